using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>The centre of a sphere, in either spelling.</summary>
public sealed class SphereCentreTests
{
    // The Lane-Emden equation of index 5.
    [Fact]
    public void A_polytrope_starts_from_its_centre()
    {
        const double Tolerance = 1e-8;
        var solution = new Polytrope().Solve(tolerance: Tolerance);
        double Exact(double r) => 1 / Sqrt(1 + r * r / 3);

        new Promise(Tolerance, Size: 1).Holds(Exact, r => solution.U(r), Grid(0, 10));
    }

    [Fact]
    public void A_puff_spreads_from_the_centre()
    {
        const double Tolerance = 1e-8;
        var solution = new CentralPuff().Solve(until: 0.05, tolerance: Tolerance);
        double Exact(double r, double t) => Pow(1 + 10000 * t, -1.5) * Exp(-r * r / (0.0004 + 4 * t));

        new Promise(Tolerance, Size: 1).Holds(Exact, (r, t) => solution.C(r, t),
            [.. Grid(0, 0.1), .. Grid(0, 3)], [0, 1e-5, 0.0001, 0.001, 0.01, 0.05]);
    }
}

[Equation("u'' + 2/r*u' + u^5 = 0")]
[Domain("r in [0, 10]")]
[Boundary("r = 0", "u = 1")]
[Boundary("r = 0", "u' = 0")]
public partial class Polytrope;

[Equation("c_t = diff(r^2*c_r, r)/r^2")]
[Domain("r in [0, 3]")]
[Initial("c = exp(-r^2/4e-4)")]
[Boundary("r = 0", "c_r = 0")]
[Boundary("r = 3", "c = 0")]
public partial class CentralPuff;
