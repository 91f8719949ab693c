using static System.Math;
using static MathNet.Numerics.SpecialFunctions;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>The axis of a cylinder, in either spelling.</summary>
public sealed class CylinderAxisTests
{
    // The wave numbers are zeros of J0.
    [Fact]
    public void Bessel_modes_decay()
    {
        const double Tolerance = 1e-8;
        var problem = new CoolingCylinder();
        var solution = problem.Solve(until: 0.5, tolerance: Tolerance);
        double Exact(double r, double t) =>
            BesselJ(0, problem.First * r) * Exp(-Pow(problem.First, 2) * t)
                + BesselJ(0, problem.Sixth * r) * Exp(-Pow(problem.Sixth, 2) * t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (r, t) => solution.U(r, t), Grid(0, 1), [.. Grid(0, 0.01), 0.1, 0.5]);
    }

    // The cooler of two solutions, which merge at delta = 2.
    [Fact]
    public void A_reacting_cylinder_is_close_to_runaway()
    {
        const double Tolerance = 1e-8;
        var problem = new ReactingCylinder();
        var solution = problem.Solve(tolerance: Tolerance);
        double b = (4 - problem.Delta - Sqrt(16 - 8 * problem.Delta)) / problem.Delta;
        double Exact(double r) => 2 * Log((1 + b) / (1 + b * (r * r)));

        new Promise(Tolerance, Size: 1).Holds(Exact, r => solution.U(r), Grid(0, 1));
    }
}

[Equation("u_t = u_rr + u_r/r")]
[Domain("r in [0, 1]")]
[Initial("u = besselj(0, first*r) + besselj(0, sixth*r)")]
[Boundary("r = 0", "u_r = 0")]
[Boundary("r = 1", "u = 0")]
public partial class CoolingCylinder
{
    public double First { get; init; } = 2.404825557695773;

    public double Sixth { get; init; } = 18.071063967910924;
}

[Equation("diff(r*u_r, r)/r + delta*exp(u) = 0")]
[Domain("r in [0, 1]")]
[Boundary("r = 0", "u_r = 0")]
[Boundary("r = 1", "u = 0")]
public partial class ReactingCylinder
{
    public double Delta { get; init; } = 1.98;
}
