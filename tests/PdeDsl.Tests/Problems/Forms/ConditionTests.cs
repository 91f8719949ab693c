using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Forms;

/// <summary>Periodic, dynamic and shared-out conditions, and unknowns of time alone.</summary>
public sealed class ConditionTests
{
    // By the Cole-Hopf transformation.
    [Fact]
    public void A_periodic_sawtooth_decays()
    {
        const double Tolerance = 1e-8;
        var problem = new PeriodicBurgers();
        var solution = problem.Solve(until: 5, tolerance: Tolerance);
        double Exact(double x, double t) => 2 * problem.Nu * Sin(x) / (1.02 * Exp(problem.Nu * t) + Cos(x));

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), [.. Grid(0, 6.28), .. Grid(2.9, 3.4)], Grid(0, 5));
    }

    [Fact]
    public void A_steady_ring_has_no_conditions()
    {
        const double Tolerance = 1e-8;
        var solution = new SteadyRing().Solve(tolerance: Tolerance);
        double Exact(double x) => Exp(Sin(3 * x));

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), Grid(0, 6.28));
    }

    // Two modes, whose wave numbers solve k*tan(k) = 1.
    [Fact]
    public void A_tank_is_fed_by_the_flux_from_a_pipe()
    {
        const double Tolerance = 1e-8;
        var problem = new PipeAndTank();
        var solution = problem.Solve(until: 2, tolerance: Tolerance);
        double ExactU(double x, double t) =>
            Sin(problem.Slow * x) * Exp(-Pow(problem.Slow, 2) * t) + Sin(problem.Fast * x) * Exp(-Pow(problem.Fast, 2) * t);
        double ExactW(double t) =>
            Sin(problem.Slow) * Exp(-Pow(problem.Slow, 2) * t) + Sin(problem.Fast) * Exp(-Pow(problem.Fast, 2) * t);

        new Promise(Tolerance, Size: 1).Holds(ExactU, (x, t) => solution.U(x, t), Grid(0, 1), [.. Grid(0, 0.05), .. Grid(0.05, 2)]);
        new Promise(Tolerance, Size: 0.74).Holds(ExactW, t => solution.W(t), [.. Grid(0, 0.05), .. Grid(0.05, 2)]);
    }

    [Fact]
    public void A_reacting_surface_feeds_the_bulk()
    {
        const double Tolerance = 1e-8;
        var solution = new ReactingSurface().Solve(until: 1, tolerance: Tolerance);
        double Exact(double x, double t) => Exp(4 * t - 2 * x);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 2), Grid(0, 1));
    }

    [Fact]
    public void Both_conditions_of_a_system_are_on_one_unknown()
    {
        const double Tolerance = 1e-8;
        var solution = new FirstOrderPair().Solve(tolerance: Tolerance);
        double ExactU(double x) => Sin(x) / Sin(8);
        double ExactV(double x) => Cos(x) / Sin(8);

        new Promise(Tolerance, Size: 1).Holds(ExactU, x => solution.U(x), Grid(0, 8));
        new Promise(Tolerance, Size: 1).Holds(ExactV, x => solution.V(x), Grid(0, 8));
    }
}

[Equation("u_t + u*u_x = nu*u_xx")]
[Domain("x in [0, 2*pi]", Periodic = true)]
[Initial("u = 2*nu*sin(x)/(1.02 + cos(x))")]
public partial class PeriodicBurgers
{
    public double Nu { get; init; } = 0.1;
}

[Equation("u'' - u^3 = (9*cos(3*x)^2 - 9*sin(3*x))*exp(sin(3*x)) - exp(3*sin(3*x))")]
[Domain("x in [0, 2*pi]", Periodic = true)]
[Guess("u = 1")]
public partial class SteadyRing;

[Unknowns("u", "w(t)")]
[Equation("u_t = u_xx")]
[Equation("w_t = -u_x(1, t)")]
[Domain("x in [0, 1]")]
[Initial("u = sin(slow*x) + sin(fast*x)")]
[Initial("w = sin(slow) + sin(fast)")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = w")]
public partial class PipeAndTank
{
    public double Slow { get; init; } = 0.8603335890193797;

    public double Fast { get; init; } = 9.529334405361963;
}

[Equation("u_t = u_xx")]
[Domain("x in [0, 2]")]
[Initial("u = exp(-2*x)")]
[Boundary("x = 0", "u_t = u_x + 6*u")]
[Boundary("x = 2", "u_x + 2*u = 0")]
public partial class ReactingSurface;

[Equation("u' = v")]
[Equation("v' = -u")]
[Domain("x in [0, 8]")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 8", "u = 1")]
public partial class FirstOrderPair;
