using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Forms;

/// <summary>Problems of time alone: stiff, not stiff and constrained.</summary>
public sealed class OdeTests
{
    [Fact]
    public void A_stiff_pair_has_a_quick_start()
    {
        const double Tolerance = 1e-8;
        var solution = new StiffPair().Solve(until: 10, tolerance: Tolerance);
        double ExactY(double t) => Exp(-2 * t) + 2 * Exp(-1000000 * t);
        double ExactZ(double t) => Exp(-t);

        new Promise(Tolerance, Size: 1).Holds(ExactY, t => solution.Y(t), [.. Grid(0, 1e-5), .. Grid(0, 10)]);
        new Promise(Tolerance, Size: 1).Holds(ExactZ, t => solution.Z(t), [.. Grid(0, 1e-5), .. Grid(0, 10)]);
    }

    // p = cos(E) - 0.6 and q = 0.8*sin(E), where mpmath solves Kepler's equation E - 0.6*sin(E) = t.
    [Fact]
    public void An_eccentric_orbit_keeps_its_phase()
    {
        const double Tolerance = 1e-8;
        var solution = new KeplerOrbit().Solve(until: 30, tolerance: Tolerance);

        new Promise(Tolerance, Size: 1).Holds(t => solution.P(t),
        [
            (0.1, 0.3698267923981), (1, -0.6289481768266), (3, -1.59608300287), (6.2, 0.3789000392939), (6.3, 0.3991173658258),
            (12.5, 0.3864497225678), (20, -0.7700755784112), (25.1, 0.3966630480727), (30, -0.9877496938263),
        ]);
        new Promise(Tolerance, Size: 0.8).Holds(t => solution.Q(t),
        [
            (0.1, 0.1950359847771), (1, 0.79966473097), (3, 0.07073851066866), (6.2, -0.1634717601456), (6.3, 0.03360465972679),
            (12.5, -0.1312510750483), (20, 0.7883448169944), (25.1, -0.06530062716525), (30, -0.7374117655422),
        ]);
    }

    [Fact]
    public void A_nonlinear_constraint_needs_no_initial_value()
    {
        const double Tolerance = 1e-8;
        var solution = new ConstrainedDecay().Solve(until: 5, tolerance: Tolerance);
        double ExactY(double t) => 2 * Exp(-t) + 8 * Exp(-3 * t);
        double ExactZ(double t) => 2 * Exp(-t);

        new Promise(Tolerance, Size: 1).Holds(ExactY, t => solution.Y(t), Grid(0, 5));
        new Promise(Tolerance, Size: 1).Holds(ExactZ, t => solution.Z(t), Grid(0, 5));
    }
}

[Equation("y' = -1e6*(y - z^2) - 2*z^2")]
[Equation("z' = -z")]
[Initial("y = 3")]
[Initial("z = 1")]
public partial class StiffPair;

[Let("cube = (p^2 + q^2)^(3/2)")]
[Equation("p'' = -p/cube")]
[Equation("q'' = -q/cube")]
[Initial("p = 0.4")]
[Initial("q = 0")]
[Initial("p_t = 0")]
[Initial("q_t = 2")]
public partial class KeplerOrbit;

[Unknowns("y", "z")]
[Equation("y' = -z*(1 + 3*z^2)")]
[Equation("z + z^3 = y")]
[Initial("y = 10")]
public partial class ConstrainedDecay;
