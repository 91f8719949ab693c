using static System.Math;
using static MathNet.Numerics.SpecialFunctions;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Published;

/// <summary>Boundary value problems from the literature.</summary>
public sealed class SteadyBenchmarkTests
{
    // Cash and Mazzia (2006), Test Set for BVP Solvers, problem 6.
    [Fact]
    public void A_shock_layer_sits_at_a_turning_point()
    {
        const double Tolerance = 1e-7;
        var problem = new TurningPoint();
        var solution = problem.Solve(tolerance: Tolerance);
        double Exact(double x) => Cos(PI * x) + Erf(x / Sqrt(2 * problem.Eps)) / Erf(1 / Sqrt(2 * problem.Eps));

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), [.. Grid(-1, 1), .. Grid(-0.02, 0.02)]);
    }

    // Cash and Mazzia (2006), Test Set for BVP Solvers, problem 23. The values are by quadrature of the first integral.
    [Fact]
    public void Troeschs_problem_needs_no_guess()
    {
        const double Tolerance = 1e-7;
        var solution = new Troesch().Solve(tolerance: Tolerance);

        new Promise(Tolerance, Size: 1).Holds(x => solution.U(x),
        [
            (0.5, 0.0026590204904), (0.8, 0.053730329351), (0.95, 0.27626773384), (0.99, 0.5740764998), (0.999, 0.88899311816),
        ]);
    }

    // The model of Abbasbandy (2025), Numerical solution of nonlinear diffusion-reaction in porous catalysts using quantum spectral
    // successive linearization method, at a modulus so high that the reactant is used up.
    [Fact]
    public void A_catalyst_has_a_dead_core()
    {
        const double Tolerance = 1e-6;
        var problem = new DeadCore();
        var solution = problem.Solve(tolerance: Tolerance);
        double Exact(double x) =>
            Pow(Max(1 - problem.Phi * (1 - problem.M) * (1 - x) / Sqrt(2 * (problem.M + 1)), 0), 2 / (1 - problem.M));

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), [.. Grid(0, 1), .. Grid(0.56, 0.62)]);
    }

    // Roul (2016), An improved iterative technique for solving nonlinear doubly singular two-point boundary value problems, example 2.
    // The values are by Chebyshev collocation and by shooting, which agree to 1e-13.
    [Fact]
    public void A_spherical_cell_takes_up_oxygen()
    {
        const double Tolerance = 1e-8;
        var solution = new OxygenUptake().Solve(tolerance: Tolerance);

        new Promise(Tolerance, Size: 1).Holds(x => solution.Y(x),
        [
            (0, 0.8284832903597), (0.25, 0.8361264447606), (0.5, 0.8590649271692), (0.75, 0.8973247168895), (1, 0.9509457984965),
        ]);
    }
}

[Equation("eps*u'' + x*u' = -eps*pi^2*cos(pi*x) - pi*x*sin(pi*x)")]
[Domain("x in [-1, 1]")]
[Boundary("x = -1", "u = -2")]
[Boundary("x = 1", "u = 0")]
public partial class TurningPoint
{
    public double Eps { get; init; } = 1e-5;
}

[Equation("u'' = mu*sinh(mu*u)")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = 1")]
public partial class Troesch
{
    public double Mu { get; init; } = 10;
}

[Equation("u_xx = phi^2*max(u, 0)^m")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u_x = 0")]
[Boundary("x = 1", "u = 1")]
[Guess("u = 1")]
public partial class DeadCore
{
    public double Phi { get; init; } = 5;

    public double M { get; init; } = 0.25;
}

[Equation("diff(x^2*y_x, x) = x^2*k*y/(y + eta)")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "y_x = 0")]
[Boundary("x = 1", "5*y + y_x = 5")]
[Guess("y = 1")]
public partial class OxygenUptake
{
    public double K { get; init; } = 0.76129;

    public double Eta { get; init; } = 0.03119;
}
