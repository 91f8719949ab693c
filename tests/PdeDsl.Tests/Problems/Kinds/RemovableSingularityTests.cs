using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Data that are 0/0 at a point take their limit.</summary>
public sealed class RemovableSingularityTests
{
    [Fact]
    public void A_sphere_starts_from_its_own_modes()
    {
        const double Tolerance = 1e-8;
        var solution = new SincSphere().Solve(until: 0.4, tolerance: Tolerance);
        double Slow(double t) => Exp(-PI * PI * t);
        double Fast(double t) => Exp(-16 * (PI * PI) * t) / 2;
        double Exact(double r, double t) =>
            r > 0 ? (Slow(t) * Sin(PI * r) - Fast(t) * Sin(4 * PI * r)) / r : PI * (Slow(t) - 4 * Fast(t));

        new Promise(Tolerance, Size: 1).Holds(Exact, (r, t) => solution.U(r, t), Grid(0, 1), [.. Grid(0, 0.02), 0.1, 0.4]);
    }

    [Fact]
    public void Both_data_are_singular_at_the_corner()
    {
        const double Tolerance = 1e-7;
        var solution = new SincSignal().Solve(until: 2, tolerance: Tolerance);
        double Exact(double x, double t) => Abs(x - t) > 0 ? Sin(10 * (x - t)) / (x - t) : 10;

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 2), Grid(0, 2));
    }
}

[Equation("u_t = u_rr + 2/r*u_r")]
[Domain("r in [0, 1]")]
[Initial("u = sin(pi*r)/r - sin(4*pi*r)/(2*r)")]
[Boundary("r = 0", "u_r = 0")]
[Boundary("r = 1", "u = 0")]
public partial class SincSphere;

[Equation("u_t + u_x = 0")]
[Domain("x in [0, 2]")]
[Initial("u = sin(10*x)/x")]
[Boundary("x = 0", "u = sin(10*t)/t")]
public partial class SincSignal;
