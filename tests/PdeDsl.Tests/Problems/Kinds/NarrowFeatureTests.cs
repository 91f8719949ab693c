using static System.Math;
using static MathNet.Numerics.SpecialFunctions;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Narrow features in space, with nothing else to see.</summary>
public sealed class NarrowFeatureTests
{
    [Fact]
    public void A_thin_wire_heats_a_slab()
    {
        const double Tolerance = 1e-8;
        var problem = new BuriedWire();
        var solution = problem.Solve(tolerance: Tolerance);
        double Z(double x) => (x - 0.618) / problem.W;
        double Exact(double x) => (0.618 * (1 - x) + 0.382 * x - problem.W * (Z(x) * Erf(Z(x)) + Exp(-Z(x) * Z(x)) / Sqrt(PI))) / 2;

        new Promise(Tolerance, Size: 0.24).Holds(Exact, x => solution.U(x), [.. Grid(0, 1), .. Grid(0.6177, 0.6183)]);
    }

    // The solution on the whole line; the ends are too far to matter.
    [Fact]
    public void A_thin_stripe_spreads()
    {
        const double Tolerance = 1e-7;
        var problem = new ThinStripe();
        var solution = problem.Solve(until: 1, tolerance: Tolerance);
        double Spread(double t) => 2 * Sqrt(problem.D * t);
        double Exact(double x, double t) => (Erf((x - 0.4371 + problem.W) / Spread(t)) - Erf((x - 0.4371 - problem.W) / Spread(t))) / 2;

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t),
            [.. Grid(0, 1), .. Grid(0.4341, 0.4401)], [0.001, 0.01, 0.1, 1]);
    }
}

[Equation("-u'' = exp(-((x - 0.618)/w)^2)/(w*sqrt(pi))")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = 0")]
public partial class BuriedWire
{
    public double W { get; init; } = 0.0001;
}

[Equation("u_t = d*u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = if(abs(x - 0.4371) < w, 1, 0)")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = 0")]
public partial class ThinStripe
{
    public double D { get; init; } = 0.001;

    public double W { get; init; } = 0.0001;
}
