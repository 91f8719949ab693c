using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Dispersive waves that go round a periodic domain more than once. The references add a solitary wave's images.</summary>
public sealed class DispersiveWaveTests
{
    [Fact]
    public void A_soliton_of_the_modified_KdV_equation_keeps_its_phase()
    {
        const double Tolerance = 1e-6;
        var solution = new ModifiedKdV().Solve(until: 75, tolerance: Tolerance);
        double Exact(double x, double t) => Sum(-1, 3, n => Sech(x - t + 50 * n));

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(-25, 25), Grid(0, 75));
    }

    [Fact]
    public void A_regularised_long_wave_makes_three_laps()
    {
        const double Tolerance = 1e-6;
        var solution = new RegularisedLongWave().Solve(until: 120, tolerance: Tolerance);
        double Exact(double x, double t) => Sum(-1, 4, n => 3 * Pow(Sech((x - 2 * t + 80 * n) / Sqrt(8)), 2));

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(-40, 40), Grid(0, 120));
    }
}

[Equation("u_t + 6*u^2*u_x + u_xxx = 0")]
[Domain("x in [-25, 25]", Periodic = true)]
[Initial("u = sech(x)")]
public partial class ModifiedKdV;

[Equation("u_t + u_x + u*u_x - u_xxt = 0")]
[Domain("x in [-40, 40]", Periodic = true)]
[Initial("u = 3*sech(x/sqrt(8))^2")]
public partial class RegularisedLongWave;
