using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Boundary fluxes that are nonlinear in the unknown.</summary>
public sealed class NonlinearFluxTests
{
    [Fact]
    public void A_heated_panel_radiates_to_space()
    {
        const double Tolerance = 1e-8;
        var problem = new SpacePanel();
        var solution = problem.Solve(tolerance: Tolerance);
        double Exact(double x) =>
            Pow(problem.Q * 0.02 / problem.Sigma + Pow(3, 4), 0.25) + problem.Q * (Pow(0.02, 2) - x * x) / (2 * problem.K);

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), Grid(0, 0.02));
    }

    // Chebyshev collocation of degree 48 with SciPy's Radau at 1e-11; degree 32 agrees to 1e-9.
    [Fact]
    public void A_slab_cools_by_radiation()
    {
        const double Tolerance = 1e-7;
        var solution = new RadiatingSlab().Solve(until: 5, tolerance: Tolerance);

        new Promise(Tolerance, Size: 1).Holds((x, t) => solution.U(x, t),
        [
            (0, 0.01, 0.9900000000003), (0.4, 0.01, 0.9100000036161), (0.8, 0.01, 0.6701670731597), (0.95, 0.01, 0.5407222976599),
            (1, 0.01, 0.4938387173106), (0, 0.05, 0.9500083481191), (0.4, 0.05, 0.8703500246968), (0.8, 0.05, 0.6386734463347),
            (0.95, 0.05, 0.5206745951843), (1, 0.05, 0.4789882288453), (0, 0.3, 0.7316225983506), (0.4, 0.3, 0.6760342463286),
            (0.8, 0.3, 0.5245069081524), (0.95, 0.3, 0.4507628900553), (1, 0.3, 0.424923703619), (0, 1, 0.4364881273493),
            (0.4, 1, 0.4177741188608), (0.8, 1, 0.3655191618164), (0.95, 1, 0.3392768340027), (1, 1, 0.3299288880042),
            (0, 5, 0.1863729173761), (0.4, 5, 0.1850175704094), (0.8, 5, 0.1810231323635), (0.95, 5, 0.1788833521685),
            (1, 5, 0.1780964984094),
        ]);
    }
}

[Equation("k*u_xx = -q")]
[Domain("x in [0, 0.02]")]
[Boundary("x = 0", "u_x = 0")]
[Boundary("x = 0.02", "-k*u_x = sigma*(u^4 - 3^4)")]
[Guess("u = 100")]
public partial class SpacePanel
{
    public double K { get; init; } = 0.5;

    public double Q { get; init; } = 2e6;

    public double Sigma { get; init; } = 5.67e-8;
}

[Equation("u_t = u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = 1 - x^2/2")]
[Boundary("x = 0", "u_x = 0")]
[Boundary("x = 1", "u_x = -16*u^4")]
public partial class RadiatingSlab;
