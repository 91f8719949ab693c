using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Conditions that hold a time derivative.</summary>
public sealed class DynamicConditionTests
{
    // Two modes, whose wave numbers solve k*tan(k) = 1.
    [Fact]
    public void A_rod_ends_in_a_lump()
    {
        const double Tolerance = 1e-8;
        var problem = new RodWithLump();
        var solution = problem.Solve(until: 3, tolerance: Tolerance);
        double Exact(double x, double t) =>
            Sin(problem.Slow * x) * Exp(-Pow(problem.Slow, 2) * t) + Sin(problem.Fast * x) * Exp(-Pow(problem.Fast, 2) * t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 1), [.. Grid(0, 0.05), .. Grid(0.05, 3)]);
    }

    [Fact]
    public void A_shock_leaves_through_an_open_end()
    {
        const double Tolerance = 1e-6;
        var problem = new OpenEnd();
        var solution = problem.Solve(until: 0.4, tolerance: Tolerance);
        double Shock(double x, double t) => 1 - Tanh((x - t - 0.8) / (2 * problem.Nu));
        double Exact(double x, double t) => Shock(x, t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), [.. Grid(0, 1), .. Grid(0.8, 1)], Grid(0, 0.4));
    }
}

[Equation("u_t = u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = sin(slow*x) + sin(fast*x)")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u_t = -u_x")]
public partial class RodWithLump
{
    public double Slow { get; init; } = 0.8603335890193797;

    public double Fast { get; init; } = 9.529334405361963;
}

[Let("shock = 1 - tanh((x - t - 0.8)/(2*nu))")]
[Equation("u_t + u*u_x = nu*u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = shock")]
[Boundary("x = 0", "u = shock")]
[Boundary("x = 1", "u_t + u_x = 0")]
public partial class OpenEnd
{
    public double Nu { get; init; } = 0.02;
}
