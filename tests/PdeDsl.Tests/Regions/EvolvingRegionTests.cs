using MathNet.Numerics;
using static System.Math;
using static PdeDsl.Tests.Regions.RegionPromise;

namespace PdeDsl.Tests.Regions;

public sealed class EvolvingRegionTests
{
    /// <summary>The first zeros of the Bessel function J0 (Abramowitz and Stegun, 1964, table 9.5).</summary>
    private static readonly double[] Zeros =
        [2.4048255577, 5.5200781103, 8.6537279129, 11.7915344391, 14.9309177086, 18.0710639679, 21.2116366299, 24.3524715308];

    [Fact]
    public void A_hot_disc_is_quenched()
    {
        var solution = new QuenchedDisc().Solve(until: 0.3, tolerance: 1e-3);
        foreach (double t in (double[])[0.02, 0.1, 0.3])
        {
            Holds(1e-3, Sector(0, 1), (x, y) => Zeros.Sum(k => 2 * Mode(k, x, y) * Exp(-k * k * t) / (k * SpecialFunctions.BesselJ(1, k))),
                (x, y) => solution.U(x, y, t));
        }

        Assert.Equal(WarningKind.Jump, Assert.Single(solution.Warnings).Kind);
    }

    // So early, the edge is out of reach, and the centre cools as in the whole plane.
    [Fact]
    public void A_hot_patch_with_a_sharp_rim_spreads()
    {
        var solution = new HotPatch().Solve(until: 0.1, tolerance: 1e-3);

        Assert.Equal(1 - Exp(-0.09 / (4 * 0.02)), solution.U(0, 0, 0.02), 1e-3);
        Assert.Equal(WarningKind.Jump, Assert.Single(solution.Warnings).Kind);
    }

    [Fact]
    public void A_drum_keeps_its_note()
    {
        var solution = new Drum().Solve(until: 6, tolerance: 1e-5);

        Holds(1e-5, Sector(0, 1), (x, y) => Mode(Zeros[0], x, y) * Cos(Zeros[0] * 5.3), (x, y) => solution.U(x, y, 5.3));
        Assert.Empty(solution.Warnings);
    }

    // A standing wave of the right triangle, over some eight periods.
    [Fact]
    public void A_quantum_state_neither_grows_nor_fades()
    {
        var solution = new TriangularWell().Solve(until: 1, tolerance: 1e-3);
        static double State(double x, double y) => (Sin(2 * PI * x) * Sin(PI * y)) - (Sin(PI * x) * Sin(2 * PI * y));

        Holds(1e-3, Grid(0, 1, 0, 1, (x, y) => y <= x), (x, y) => State(x, y) * Cos(5 * PI * PI), (x, y) =>
            solution.Evaluate("re(u)", x, y, 1));
    }

    [Fact]
    public void A_nonlinear_system_with_a_constraint_follows_its_closed_form()
    {
        var solution = new DriftingPair().Solve(until: 1, tolerance: 1e-5);
        (double X, double Y)[] places = Grid(-2, 2, -1, 1, (x, y) => (x * x / 4) + (y * y) <= 1);
        foreach (double t in (double[])[0, 0.37, 1])
        {
            Holds(1e-5, places, (x, y) => Exp(-t) * Sin(x + y), (x, y) => solution.U(x, y, t));
            Holds(1e-5, places, (x, y) => 0.5 * Exp(-t) * Sin(x + y), (x, y) => solution.V(x, y, t));
        }
    }

    // Insulated, so the temperature stays even and is the integral of the source.
    [Fact]
    public void A_short_pulse_of_heat_is_not_skipped()
    {
        var solution = new PulsedPlate().Solve(until: 1, tolerance: 1e-6);

        Holds(1e-6, Sector(0, 1), (_, _) => 1, (x, y) => solution.U(x, y, 1));
        Assert.Equal(0.5, solution.U(0.3, 0.2, 0.6005), 1e-5);
    }

    private static double Mode(double zero, double x, double y) => SpecialFunctions.BesselJ(0, zero * double.Hypot(x, y));
}

[Equation("u_t = laplacian(u)")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1")]
[Initial("u = 1")]
[Boundary("u = 0")]
public partial class QuenchedDisc;

[Equation("u_t = laplacian(u)")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1")]
[Initial("u = if(x^2 + y^2 < 0.09, 1, 0)")]
[Boundary("u = 0")]
public partial class HotPatch;

[Equation("u_tt = laplacian(u)")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1")]
[Initial("u = besselj(0, 2.404825557695773*sqrt(x^2 + y^2))"), Initial("u_t = 0")]
[Boundary("u = 0")]
public partial class Drum;

[Unknowns("u", Complex = true)]
[Equation("i*u_t = -laplacian(u)")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]")]
[Region("y <= x")]
[Initial("u = sin(2*pi*x)*sin(pi*y) - sin(pi*x)*sin(2*pi*y)")]
[Boundary("u = 0")]
public partial class TriangularWell;

[Let("w = exp(-t)*sin(x + y)")]
[Equation("u_t + v*u_x = laplacian(u) + w + w*exp(-t)*cos(x + y)/2")]
[Equation("laplacian(v) + u = 0")]
[Domain("x in [-2, 2]"), Domain("y in [-1, 1]")]
[Region("x^2/4 + y^2 <= 1")]
[Initial("u = w")]
[Boundary("u + u^3 = w + w^3"), Boundary("v = w/2")]
public partial class DriftingPair;

[Equation("u_t = laplacian(u) + if(t > 0.6 and t < 0.601, 1000, 0)")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1")]
[Initial("u = 0")]
[Boundary("dn(u) = 0")]
public partial class PulsedPlate;
