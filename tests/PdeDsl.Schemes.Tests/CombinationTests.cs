namespace PdeDsl.Schemes.Tests;

public class CombinationTests
{
    private static readonly string[] CollocatedAtEnds = ["cubic spline", "corrected spline", "trigonometric spline"];
    private static readonly string[] KeepConstraints = ["backward Euler", "theta", "Crank-Nicolson", "adaptive"];

    /// <summary>Each lowered form, and which space parts refuse it, by a word of their names.</summary>
    private static readonly Dictionary<string, (IProblem Problem, string[] RefusedBy)> Systems = new()
    {
        ["second order in time"] = (new Wave(), ["natural"]),
        ["first order in space"] = (new Advection(), ["natural"]),
        ["periodic and complex"] = (new Schroedinger(), ["Chebyshev", "quadrature", "Legendre"]),
        ["an unknown without space"] = (new PipeAndTank(), []),
        ["an elliptic constraint"] = (new EllipticConstraint(), ["natural"]),
        ["two fields"] = (new Coupled(), []),
        ["fourth order"] = (new Beam(), ["spline", "differences", "elements"]),
    };

    public static TheoryData<string> Spaces => [.. Catalogue.Spaces.Keys];

    [Theory]
    [MemberData(nameof(Spaces))]
    public void Every_space_part_works_with_every_stepper_or_is_refused(string space)
    {
        (var makeSpace, int spaceOrder) = Catalogue.Spaces[space];
        Assert.All(Catalogue.Steppers.Keys.Append("adaptive"), stepper =>
        {
            Method method = new(makeSpace(12), stepper == "adaptive" ? null : Catalogue.Steppers[stepper].Make(5e-4));
            if (CollocatedAtEnds.Contains(space) && !KeepConstraints.Contains(stepper))
            {
                Assert.Contains("not-a-knot",
                    Assert.Throws<UnsuitableMethodException>(() => new PorousMedium().Solve(0.1, method: method)).Message);
                return;
            }

            // The error in space is about (2*h)^order, and that of a first-order step about the step times the span.
            Solution solution = new PorousMedium().Solve(0.1, method: method);
            Assert.Empty(solution.Warnings);
            Assert.Null(solution.ErrorEstimate);
            Assert.InRange(solution.Error(), 0, spaceOrder == 2 ? 5e-3 : 1.5e-4);
        });
    }

    [Theory]
    [MemberData(nameof(Spaces))]
    public void Every_space_part_solves_every_form_of_system_or_refuses_it(string space) => Assert.All(Systems.Keys, form =>
    {
        ((IProblem problem, string[] refusedBy), (var make, int order)) = (Systems[form], Catalogue.Spaces[space]);
        foreach (Parts.Stepper? stepper in form == "fourth order" ? [null] : new[] { null, Time.CrankNicolson(0.005) })
        {
            Solution Solve() => Study.Solve(problem, 0.25, method: new(make(24), stepper));
            if (refusedBy.Any(space.Contains))
            {
                Assert.Throws<UnsuitableMethodException>(Solve);
            }
            else
            {
                Assert.InRange(Solve().Error(), 0, order == 2 ? 6e-3 : 4e-4);
            }
        }
    });

    [Fact]
    public void Hermite_elements_keep_a_flux_continuous_and_nodal_parts_say_that_they_cannot()
    {
        Assert.Equal(4, new TwoLayers().Solve(method: new(Space.CubicHermite(4))).U(0.5), 1e-12);
        Assert.Contains("flux",
            Assert.Throws<UnsuitableMethodException>(() => new TwoLayers().Solve(method: new(Space.CentralDifferences(8)))).Message);
    }

    [Fact]
    public void An_equation_that_is_singular_at_an_end_needs_a_part_that_avoids_the_end()
    {
        Assert.Equal(1, new Sphere().Solve(method: new(Space.Chebyshev(12))).U(0), 1e-10);
        Assert.Equal(1, new Sphere().Solve(method: new(Space.QuinticHermite(8))).U(0), 1e-8);
        Assert.Contains("x = 0", Assert.Throws<UnsuitableMethodException>(() =>
            new Sphere().Solve(method: new(Space.CubicSpline(8)))).Message);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0.3)]
    public void The_adaptive_stepper_passes_a_jump_in_the_boundary_data(double start)
    {
        double elapsed = 0.4 - Math.Max(start, 0);
        double exact = 1 - Enumerable.Range(0, 40)
            .Sum(k => 4 / Math.PI * Math.Pow(-1, k) / ((2 * k) + 1) * Math.Exp(-Math.Pow(((2 * k) + 1) * Math.PI, 2) * elapsed));
        Assert.All([Space.CorrectedSpline(40), Space.QuinticHermite(8), Space.Chebyshev(24)], space =>
            Assert.Equal(exact, new Quench(start).Solve(0.4, 1e-8, method: new(space)).U(0.5, 0.4), 1e-3));
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-9)]
    public void The_adaptive_stepper_meets_its_tolerance_between_steps_too(double tolerance) =>
        Assert.InRange(new PorousMedium().Solve(6, tolerance, method: new(Space.Chebyshev(20))).TrueError(), 0, 3 * tolerance);

    [Fact]
    public void Series_differentiate_every_function_twice()
    {
        // Order 4 needs the constraint's first and second derivatives in time; the default method needs neither.
        double reference = new ManyFunctions().Solve(1, 1e-12).Y(1);
        Assert.Equal(reference, new ManyFunctions().Solve(1, method: new(Time.SecondDerivativeCollocation(0.01, 3, 0.8))).Y(1), 1e-6);
    }
}
