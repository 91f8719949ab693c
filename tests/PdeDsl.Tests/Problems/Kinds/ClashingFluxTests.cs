using static System.Math;
using static MathNet.Numerics.SpecialFunctions;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>A boundary flux that the initial value does not have.</summary>
public sealed class ClashingFluxTests
{
    // The method of images.
    [Fact]
    public void A_heater_is_switched_on()
    {
        const double Tolerance = 1e-7;
        var solution = new HeatedSlab().Solve(until: 1, tolerance: Tolerance);
        double Spread(double t) => 2 * Sqrt(t);
        double Exact(double x, double t) =>
            3 * Spread(t) * Sum(0, 7, n => IntegratedErfc((2 * n + x) / Spread(t)) + IntegratedErfc((2 * n + 2 - x) / Spread(t)));

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), [.. Grid(0, 0.1), .. Grid(0, 1)], [0.001, 0.01, 0.2, 1]);
    }

    // The solution on a half line; the far end is too far to matter.
    [Fact]
    public void A_cold_wall_meets_a_hot_stream()
    {
        const double Tolerance = 1e-7;
        var problem = new ConvectedWall();
        var solution = problem.Solve(until: 0.5, tolerance: Tolerance);
        double Depth(double x, double t) => x / (2 * Sqrt(t));
        double Exact(double x, double t) =>
            Erfc(Depth(x, t)) - Exp(problem.Biot * x + Pow(problem.Biot, 2) * t) * Erfc(Depth(x, t) + problem.Biot * Sqrt(t));

        new Promise(Tolerance, Size: 0.95).Holds(Exact, (x, t) => solution.U(x, t),
            [.. Grid(0, 0.2), .. Grid(0, 8)], [0.001, 0.01, 0.1, 0.5]);
    }
}

[Equation("u_t = u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = 0")]
[Boundary("x = 0", "u_x = -3")]
[Boundary("x = 1", "u_x = 0")]
public partial class HeatedSlab;

[Equation("u_t = u_xx")]
[Domain("x in [0, 8]")]
[Initial("u = 0")]
[Boundary("x = 0", "u_x = biot*(u - 1)")]
[Boundary("x = 8", "u = 0")]
public partial class ConvectedWall
{
    public double Biot { get; init; } = 15;
}
