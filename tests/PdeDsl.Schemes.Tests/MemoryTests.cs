using PdeDsl.Parts;

namespace PdeDsl.Schemes.Tests;

public class MemoryTests
{
    public static TheoryData<string> Spaces => [.. Catalogue.Spaces.Keys];

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.7)]
    public void The_L1_formula_has_order_two_less_the_derivatives(double a) =>
        AssertOrder(2 - a, n => new Subdiffusion(a).Solve(1, method: new(Space.Chebyshev(10), Time.L1(1.0 / 32 / n))).Error(),
            within: 0.15);

    [Fact]
    public void A_graded_mesh_restores_the_order_of_the_L1_formula() =>
        AssertOrder(1.5, n => new Relaxation().Solve(1, method: new(Time.L1(TimeMesh.Graded(64 * n, 3)))).Error(), within: 0.15);

    [Theory]
    [MemberData(nameof(Spaces))]
    public void Every_space_part_takes_fractional_derivatives_delays_and_integrals(string name)
    {
        SpacePart space = Catalogue.Spaces[name].Make(12);
        Assert.InRange(new Subdiffusion(0.5).Solve(0.5, method: new(space, Time.L1(0.025))).Error(), 0, 2e-3);
        Assert.InRange(new NonlocalHeat().Solve(0.2, method: new(space, Time.CrankNicolson(0.025))).Error(),
            0, Catalogue.Spaces[name].Order == 2 ? 1e-2 : 2e-4);
    }

    [Theory]
    [InlineData("forward Euler")]
    [InlineData("backward Euler")]
    [InlineData("Crank-Nicolson")]
    [InlineData("SSP-RK")]
    public void An_ordinary_stepper_keeps_its_order_with_a_delay(string name)
    {
        (var make, int order) = Catalogue.Steppers[name];
        AssertOrder(order, n => new DelayedLogistic().Solve(3, method: new(make(0.03 / n))).Error(), within: order > 2 ? 0.6 : 0.2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Hat_functions_have_one_order_more_than_their_degree(int degree) => AssertOrder(
        degree + 1, n => new FractionalAbel().Solve(1, method: new(Time.HatFunctions(1.0 / 16 / n, degree))).Error(), within: 0.65);

    [Fact]
    public void Hat_functions_take_other_integrals_and_delays_and_are_exact_on_a_line() =>
        Assert.InRange(new Renewal().Solve(1, method: new(Time.HatFunctions(0.25, 2))).Error(), 0, 1e-10);

    [Fact]
    public void Wavelets_converge_over_joined_cells()
    {
        static double Between(Solution solution) => Enumerable.Range(0, 98).Max(i => solution.Errors(t: solution.Until * i / 97).Max);
        AssertOrder(4, n => Between(new DelayedLogistic().Solve(2, method: new(Time.LegendreWavelets(0.125 / n, 3)))));
        AssertOrder(3, n => Between(new DelayedLogistic()
            .Solve(2, method: new(Time.LegendreWavelets(0.0625 / n, 3, WaveletPoints.Earliest)))));
        AssertOrder(5, n => Between(new DelayedSpring().Solve(2, method: new(Time.LegendreWavelets(0.125 / n, 4)))));
        Assert.InRange(Between(new Neutral().Solve(1, method: new(Time.LegendreWavelets(0.25, 8)))), 0, 1e-9);
        Assert.InRange(new NonlocalHeat().Solve(0.2, method: new(Space.Chebyshev(8), Time.LegendreWavelets(0.1, 4))).Error(), 0, 1e-6);
    }

    [Fact]
    public void The_fractional_steppers_take_an_order_above_one()
    {
        Assert.InRange(new FractionalSpring(1.5).Solve(1, method: new(Time.L1(0.005))).Error(), 0, 1e-2);
        Assert.InRange(new FractionalSpring(1.5).Solve(1, method: new(Time.HatFunctions(TimeMesh.Graded(16, 2)))).Error(), 0, 1e-5);
    }

    [Fact]
    public void The_fractional_steppers_agree_with_the_default_method_on_a_fractal_fractional_derivative()
    {
        double reference = new Fractal().Solve(1, 1e-7).Y(1);
        Assert.Equal(reference, new Fractal().Solve(1, method: new(Time.L1(0.005))).Y(1), 1e-3);
        Assert.Equal(reference, new Fractal().Solve(1, method: new(Time.HatFunctions(TimeMesh.Graded(16, 2)))).Y(1), 1e-5);
    }

    [Fact]
    public void Other_steppers_take_a_Caputo_Fabrizio_derivative_as_one_more_unknown() => Assert.All(
        [Time.CrankNicolson(0.01), Time.SspRk54(0.05), Time.LegendreWavelets(0.1, 4)],
        stepper => Assert.InRange(new FadingMemory().Solve(1, method: new(stepper)).Error(), 0, 1e-4));

    [Fact]
    public void Backward_Euler_takes_a_neutral_term() =>
        AssertOrder(1, n => new Neutral().Solve(1, method: new(Time.BackwardEuler(0.01 / n))).Error());

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_Caputo_Fabrizio_formulas_have_their_orders_on_unequal_steps(int order) =>
        AssertOrder(order, n => new FadingMemory().Solve(2, method: new(Time.CaputoFabrizio(TimeMesh.Graded(64 * n, 1.5), order))).Error());

    [Fact]
    public void Nystroms_method_converges_geometrically_between_its_nodes_too()
    {
        Assert.InRange(new Hammerstein().Solve(method: new(Space.NewtonCotes(2))).Error(), 1e-6, 1e-2);
        Assert.InRange(new Hammerstein().Solve(method: new(Space.NewtonCotes(10))).Error(), 0, 1e-9);
    }

    [Fact]
    public void Legendre_collocation_reads_the_history_unless_it_is_told_to_extrapolate()
    {
        Assert.InRange(new Shifted(past: 1).Solve(method: new(Space.LegendreCollocation(12))).Error(), 0, 1e-12);
        Assert.InRange(new Shifted(past: 0).Solve(method: new(Space.LegendreCollocation(12))).Error(), 1e-3, 1);
        Assert.InRange(new Shifted(past: 0).Solve(method: new(Space.LegendreCollocation(12, extrapolate: true))).Error(), 0, 1e-9);
    }

    [Fact]
    public void Fitting_converges_at_the_nodes_however_thin_the_layer_is()
    {
        // Outside the layer at x = 1 the solution is sin(x).
        static double Error(SpacePart space) => new OutflowLayer(1e-9).Solve(method: new(Space.ExponentiallyFitted(space))) is var solution
            ? solution.NodesAt(0).SkipLast(1).Max(x => Math.Abs(solution.U(x) - Math.Sin(x))) : double.NaN;
        AssertOrder(1, n => Error(Space.CentralDifferences(32 * n)));
        AssertOrder(1, n => Error(Space.ExtendedSpline(32 * n, mu: 0.5)));
        AssertRefused("collocated", () =>
            new OutflowLayer(1e-9).Solve(method: new(Space.ExponentiallyFitted(Space.CubicSpline(8, SplineEnds.NotAKnot)))));
    }

    [Fact]
    public void What_cannot_work_is_refused_with_the_reason()
    {
        AssertRefused("L1", () => new Relaxation().Solve(1, method: new(Time.CrankNicolson(0.1))));
        AssertRefused("wavelets", () => new Neutral().Solve(1, method: new(Time.SspRk54(0.1))));
        AssertRefused("theta", () => new DelayedLogistic().Solve(1, method: new(Time.Pade22(0.1))));
        AssertRefused("adaptive", () => new NonlocalHeat().Solve(1, method: new(Space.Chebyshev(8))));
        AssertRefused("Newton", () => new DelayedLogistic().Solve(1, method: new(Time.BackwardEuler(0.1), Nonlinear.Lagged())));
        AssertRefused("implicit", () => new Renewal().Solve(1, method: new(Time.SspRk54(0.1))));
        AssertRefused("L1", () => new Subdiffusion(0.5).Solve(1, method: new(Space.Chebyshev(8), Time.HatFunctions(0.1))));
        AssertRefused("caputo_fabrizio", () => new Riccati().Solve(1, method: new(Time.CaputoFabrizio(0.1))));
        AssertRefused("Caputo-Fabrizio", () => new FadingMemory().Solve(1, method: new(Time.HatFunctions(0.1))));
        AssertRefused("order 2", () => new DelayedSpring().Solve(1, method: new(Time.LegendreWavelets(0.1, 1))));
        AssertRefused("integral equations", () => new SteadyRobin().Solve(method: new(Space.NewtonCotes(4))));
        AssertRefused("vary in space", () => new PorousMedium().Solve(1, method: new(Space.ExponentiallyFitted(Space.CubicSpline(8)))));
    }

    [Fact]
    public void A_term_without_a_value_is_named() =>
        Assert.All([Time.BackwardEuler(0.1), Time.SspRk54(0.1), Time.LegendreWavelets(0.1, 2)], stepper =>
        Assert.Contains("later time", Assert.Throws<SolveException>(() => new LateReading(-0.5).Solve(1, method: new(stepper))).Message));

    private static void AssertRefused(string reason, Func<Solution> solve) =>
        Assert.Contains(reason, Assert.Throws<UnsuitableMethodException>(solve).Message);

    private static void AssertOrder(double expected, Func<int, double> error, double within = 0.35) =>
        Assert.InRange(Math.Log2(error(1) / error(2)), expected - within, expected + within);
}
