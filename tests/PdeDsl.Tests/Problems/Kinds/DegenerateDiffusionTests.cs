using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Diffusivities that vanish with the unknown, so that an edge moves at a finite speed.</summary>
public sealed class DegenerateDiffusionTests
{
    // The Barenblatt solution for the exponent 3. Its slope is infinite at the edges, and no sample is within 0.03 of them.
    [Fact]
    public void A_mound_spreads_with_vertical_edges()
    {
        const double Tolerance = 0.0001;
        var solution = new SpreadingMound().Solve(from: 1, until: 4.5, tolerance: Tolerance);
        double Exact(double x, double t) => Sqrt(Max(0.3 - x * x / (12 * Sqrt(t)), 0)) / Pow(t, 0.25);

        new Promise(Tolerance, Size: 0.55).Holds(Exact, (x, t) => solution.U(x, t), Grid(-4, 4), [1.5, 2.2, 3.3, 4.5]);
    }

    // The Barenblatt solution again, with the diffusivity written to be safe below zero. Its edge is at 2.96 in the end.
    [Fact]
    public void A_diffusivity_with_a_kink_at_zero_moves_its_edge()
    {
        const double Tolerance = 0.0001;
        var solution = new ClampedMound().Solve(from: 1, until: 3, tolerance: Tolerance);
        double Exact(double x, double t) => Pow(Max(1 - 3 * x * x / (14 * Pow(t, 4 / 7.0)), 0), 2 / 3.0) / Pow(t, 2 / 7.0);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), [.. Grid(-2.9, 2.9), .. Grid(3.05, 5)], [3]);
    }

    [Fact]
    public void A_population_invades_with_a_sharp_front()
    {
        const double Tolerance = 0.0001;
        var solution = new SharpInvasion().Solve(until: 5, tolerance: Tolerance);
        double Wave(double x, double t) => Max(1 - Exp(x / Sqrt(2) - t / 2), 0);
        double Exact(double x, double t) => Wave(x, t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), [.. Grid(-10, 6), .. Grid(0, 4)], [0.5, 1.5, 3, 5]);
    }
}

[Equation("u_t = diff(3*u^2*u_x, x)")]
[Domain("x in [-4, 4]")]
[Initial("u = sqrt(max(0.3 - x^2/12, 0))")]
[Boundary("u = 0")]
public partial class SpreadingMound;

[Equation("u_t = diff(max(u, 0)^m*u_x, x)")]
[Domain("x in [-5, 5]")]
[Initial("u = max(1 - 3*x^2/14, 0)^(1/m)")]
[Boundary("u_x = 0")]
public partial class ClampedMound
{
    public double M { get; init; } = 1.5;
}

[Let("wave = max(1 - exp(x/sqrt(2) - t/2), 0)")]
[Equation("u_t = diff(u*u_x, x) + u*(1 - u)")]
[Domain("x in [-10, 6]")]
[Initial("u = wave")]
[Boundary("x = -10", "u = wave")]
[Boundary("x = 6", "u = 0")]
public partial class SharpInvasion;
