using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Steady systems whose unknowns differ by many orders. Neither may be taken for rounding, or for a singularity.</summary>
public sealed class SteadyScalingTests
{
    [Fact]
    public void A_trace_drives_a_bulk_quantity()
    {
        var solution = new TraceHeating().Solve(tolerance: 1e-8);

        new Promise(1e-8, Size: 1e-15).Holds(x => 1e-15 * Cosh(x), x => solution.C(x), Grid(0, 1));
        new Promise(1e-8, Size: 1).Holds(x => 300 + Cosh(1) - Cosh(x), x => solution.Theta(x), Grid(0, 1));
    }

    // The Poisson-Boltzmann layer, whose Newton steps need damping.
    [Fact]
    public void A_nonlinear_trace_converges_beside_a_large_unknown()
    {
        var solution = new TraceLayer().Solve(tolerance: 1e-7);

        new Promise(1e-7, Size: 1e-11).Holds(x => 4e-12 * Atanh(Tanh(2.5) * Exp(-30 * x)), x => solution.C(x), Grid(0, 1));
    }

    [Fact]
    public void An_unknown_that_is_only_rounding_counts_as_zero()
    {
        var solution = new IdleSpecies().Solve(tolerance: 1e-8);

        new Promise(1e-8, Size: 1).Holds(_ => 0, x => solution.W(x), Grid(0, 1));
        new Promise(1e-8, Size: 1).Holds(Cosh, x => solution.U(x), Grid(0, 1));
    }

    [Fact]
    public void Nonlinear_fluxes_that_cannot_balance_have_no_solution() =>
        Assert.Contains("no solution", Assert.Throws<SolveException>(() => new SealedSource().Solve()).Message);
}

[Equation("c'' = c")]
[Equation("theta'' = -1e15*c")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "c' = 0")]
[Boundary("x = 0", "theta' = 0")]
[Boundary("x = 1", "c = 1e-15*cosh(1)")]
[Boundary("x = 1", "theta = 300")]
public partial class TraceHeating;

[Equation("c'' = 900e-12*sinh(1e12*c)")]
[Equation("p'' = 0")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "c = 1e-11")]
[Boundary("x = 1", "c = 0")]
[Boundary("p = 1e5*(1 + x)")]
public partial class TraceLayer;

[Equation("u'' = u")]
[Equation("w'' = exp(ln(u)) - u")]
[Domain("x in [0, 1]")]
[Boundary("u = cosh(x)")]
[Boundary("w = 0")]
public partial class IdleSpecies;

[Equation("diff((1 + u^2)*u', x) = 1")]
[Domain("x in [0, 1]")]
[Boundary("u' = 0")]
public partial class SealedSource;
