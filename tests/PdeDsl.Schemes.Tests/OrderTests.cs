namespace PdeDsl.Schemes.Tests;

public class OrderTests
{
    public static TheoryData<string> PiecewiseSpaces => [.. Catalogue.Spaces.Where(part => part.Value.Order > 0).Select(part => part.Key)];

    public static TheoryData<string> Steppers => [.. Catalogue.Steppers.Keys];

    [Theory]
    [MemberData(nameof(PiecewiseSpaces))]
    public void A_space_part_has_its_order_on_a_steady_problem(string name)
    {
        (var make, int order) = Catalogue.Spaces[name];
        AssertOrder(order, n => new SteadyRobin().Solve(method: new(make((order == 6 ? 32 : 64) * n))));
    }

    [Theory]
    [MemberData(nameof(PiecewiseSpaces))]
    public void A_space_part_has_its_order_under_the_adaptive_stepper(string name)
    {
        (var make, int order) = Catalogue.Spaces[name];
        AssertOrder(order, n => new PorousMedium().Solve(0.5, 1e-11, method: new(make((order == 6 ? 16 : 32) * n))));
    }

    [Fact]
    public void Global_polynomials_converge_geometrically()
    {
        double[] graded = [0, 0.04, 0.15, 0.3, 0.5, 0.7, 0.85, 0.96, 1];
        Assert.InRange(new SteadyRobin().Solve(method: new(Space.Chebyshev(8))).Error(), 1e-9, 1e-5);
        Assert.InRange(new SteadyRobin().Solve(method: new(Space.Chebyshev(16))).Error(), 0, 1e-11);
        Assert.InRange(new SteadyRobin().Solve(method: new(Space.DifferentialQuadrature(9))).Error(), 1e-8, 1e-3);
        Assert.InRange(new SteadyRobin().Solve(method: new(Space.DifferentialQuadrature(17))).Error(), 0, 1e-7);
        Assert.InRange(new SteadyRobin().Solve(method: new(Space.DifferentialQuadrature(graded))).Error(), 0, 1e-5);
    }

    [Fact]
    public void Elements_keep_their_order_on_a_graded_mesh()
    {
        static IEnumerable<double> Nodes(int n) => Enumerable.Range(0, n + 1).Select(j => (Math.Exp((double)j / n) - 1) / (Math.E - 1));
        AssertOrder(2, n => new SteadyRobin().Solve(method: new(Space.LinearElements(Nodes(16 * n)))));
        AssertOrder(2, n => new SteadyRobin().Solve(method: new(Space.LinearElements(Nodes(16 * n), lumped: true))));
        AssertOrder(4, n => new SteadyRobin().Solve(method: new(Space.CubicHermite(Nodes(8 * n)))));
        AssertOrder(6, n => new SteadyRobin().Solve(method: new(Space.QuinticHermite(Nodes(4 * n)))));
    }

    [Theory]
    [MemberData(nameof(Steppers))]
    public void A_stepper_has_its_order_on_a_nonlinear_equation_with_forcing(string name)
    {
        (var make, int order) = Catalogue.Steppers[name];
        AssertOrder(order, n => new Riccati().Solve(1, method: new(make(1.0 / 32 / n))));
    }

    [Theory]
    [MemberData(nameof(Steppers))]
    public void A_stepper_keeps_its_order_with_a_constraint_and_a_mass_that_varies(string name)
    {
        (var make, int order) = Catalogue.Steppers[name];
        AssertOrder(order, n => new Constrained().Solve(1, method: new(make(1.0 / 16 / n))), atLeast: true);
    }

    [Fact]
    public void A_multistep_method_keeps_its_order_on_unequal_steps() => AssertOrder(3, n => new Riccati().Solve(1, method: new(
        Time.SecondDerivativeCollocation(TimeMesh.Through(Enumerable.Range(0, 32 * n).Select(j => Math.Pow(j / (32.0 * n), 1.2))), 2, 1))));

    [Fact]
    public void One_Newton_step_keeps_order_two_and_lagging_has_order_one()
    {
        static Func<int, Solution> With(Parts.NonlinearSolver solver) => n =>
            new PorousMedium().Solve(0.5, method: new(Space.Chebyshev(14), Time.CrankNicolson(0.005 / n), solver));
        AssertOrder(2, With(Nonlinear.Newton()));
        AssertOrder(2, With(Nonlinear.OneNewtonStep()));
        AssertOrder(1, With(Nonlinear.Lagged()));
        AssertOrder(1, With(Nonlinear.Lagged(LaggedReaction.Whole)));
    }

    [Fact]
    public void The_solution_is_read_between_steps_at_the_steppers_order()
    {
        var solution = new Riccati().Solve(1, method: new(Time.Pade22(0.02)));
        Assert.Equal(2 + Math.Sin(0.513), solution.Y(0.513), 1e-8);
        Assert.Equal(Math.Cos(0.513), solution.Evaluate("y_t", 0.513), 1e-6);
    }

    private static void AssertOrder(int expected, Func<int, Solution> solve, bool atLeast = false) =>
        Assert.InRange(Math.Log2(solve(1).Error() / solve(2).Error()), expected - 0.35, atLeast
            ? 20 : expected + (expected > 2 ? 0.9 : 0.35));
}
