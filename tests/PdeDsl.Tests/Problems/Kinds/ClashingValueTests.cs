using static System.Math;
using static MathNet.Numerics.SpecialFunctions;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Initial and boundary values that disagree.</summary>
public sealed class ClashingValueTests
{
    // The solution on a half line; the far end is too far to matter.
    [Fact]
    public void A_tracer_enters_a_clean_column()
    {
        const double Tolerance = 1e-7;
        var problem = new TracerColumn();
        var solution = problem.Solve(until: 2, tolerance: Tolerance);
        double Spread(double t) => 2 * Sqrt(problem.D * t);
        double Exact(double x, double t) =>
            (Erfc((x - problem.V * t) / Spread(t)) + Exp(problem.V * x / problem.D) * Erfc((x + problem.V * t) / Spread(t))) / 2;

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.C(x, t),
            [.. Grid(0, 0.1), .. Grid(0, 8)], [0.001, 0.01, 0.1, 0.7, 2]);
        Assert.Contains(solution.Warnings, warning => warning.Kind == WarningKind.Jump);
    }

    // The method of images, for r*u.
    [Fact]
    public void A_hot_sphere_is_quenched()
    {
        const double Tolerance = 1e-7;
        var solution = new QuenchedSphere().Solve(until: 0.3, tolerance: Tolerance);
        double Spread(double t) => 2 * Sqrt(t);
        double Exact(double r, double t) =>
            1 - Sum(0, 4, n => Erfc((2 * n + 1 - r) / Spread(t)) - Erfc((2 * n + 1 + r) / Spread(t))) / r;

        new Promise(Tolerance, Size: 1).Holds(Exact, (r, t) => solution.U(r, t),
            [.. Grid(0.001, 1), .. Grid(0.9, 1)], [0.001, 0.01, 0.05, 0.3]);
        Assert.Contains(solution.Warnings, warning => warning.Kind == WarningKind.Jump);
    }
}

[Equation("c_t = d*c_xx - v*c_x")]
[Domain("x in [0, 8]")]
[Initial("c = 0")]
[Boundary("x = 0", "c = 1")]
[Boundary("x = 8", "c = 0")]
public partial class TracerColumn
{
    public double D { get; init; } = 0.05;

    public double V { get; init; } = 1;
}

[Equation("u_t = u_rr + 2/r*u_r")]
[Domain("r in [0, 1]")]
[Initial("u = 1")]
[Boundary("r = 0", "u_r = 0")]
[Boundary("r = 1", "u = 0")]
public partial class QuenchedSphere;
