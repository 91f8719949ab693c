using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Forms;

/// <summary>Fourth order in space, second order in time, and mixed derivatives.</summary>
public sealed class HighOrderTests
{
    // The solution on a half line; the free end is too far to matter.
    [Fact]
    public void A_beam_rests_on_an_elastic_bed()
    {
        const double Tolerance = 1e-8;
        var problem = new BeddedBeam();
        var solution = problem.Solve(tolerance: Tolerance);
        double Exact(double x) => 1 - Exp(-problem.B * x) * (Cos(problem.B * x) + Sin(problem.B * x));

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), [.. Grid(0, 0.2), .. Grid(0, 1)]);
    }

    [Fact]
    public void A_hinged_beam_vibrates()
    {
        const double Tolerance = 1e-7;
        var solution = new HingedBeam().Solve(until: 0.5, tolerance: Tolerance);
        double Exact(double x, double t) => Sin(PI * x) * Cos(PI * PI * t) + Sin(3 * PI * x) * Sin(9 * (PI * PI) * t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 1), Grid(0, 0.5));
    }

    [Fact]
    public void A_Kuramoto_Sivashinsky_front_travels()
    {
        const double Tolerance = 1e-7;
        var solution = new FlameFront().Solve(until: 4, tolerance: Tolerance);
        double k = Sqrt(11.0 / 19);
        double S(double x, double t) => Tanh(k / 2 * (x - 2 * t + 5));
        double Front(double x, double t) => 2 + 15.0 / 19 * k * (11 * Pow(S(x, t), 3) - 9 * S(x, t));
        double Exact(double x, double t) => Front(x, t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(-20, 20), Grid(0, 4));
    }

    [Fact]
    public void A_forced_Cahn_Hilliard_mixture_follows_its_target()
    {
        const double Tolerance = 1e-6;
        var solution = new ForcedMixture().Solve(until: 1, tolerance: Tolerance);
        double Target(double x, double t) => Tanh(2 * Sin(x - t));
        double Exact(double x, double t) => Target(x, t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 6.28), Grid(0, 1));
    }

    // D'Alembert's solution, with images.
    [Fact]
    public void A_pulse_reflects_from_a_fixed_and_a_free_end()
    {
        const double Tolerance = 1e-6;
        var solution = new PluckedString().Solve(until: 2, tolerance: Tolerance);
        double Right(double x, double t) =>
            Sum(-2, 2, n => Cos(PI * n) * (Exp(-200 * Pow(x - t - 2 * n - 0.5, 2)) - Exp(-200 * Pow(x - t - 2 * n + 0.5, 2))));
        double Left(double x, double t) =>
            Sum(-2, 2, n => Cos(PI * n) * (Exp(-200 * Pow(x + t - 2 * n - 0.5, 2)) - Exp(-200 * Pow(x + t - 2 * n + 0.5, 2))));
        double Exact(double x, double t) => (Left(x, t) + Right(x, t)) / 2;

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 1), Grid(0, 2));
    }

    [Fact]
    public void A_mixed_derivative_slows_the_fine_modes()
    {
        const double Tolerance = 1e-8;
        var solution = new FissuredRock().Solve(until: 2, tolerance: Tolerance);
        double Exact(double x, double t) => Sin(x) * Exp(-t / 1.1) + Sin(7 * x) * Exp(-49 * t / 5.9);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 3.14), Grid(0, 2));
    }
}

[Equation("diff(u, x, 4) = 4*b^4*(1 - u)")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 0", "u_x = 0")]
[Boundary("x = 1", "u_xx = 0")]
[Boundary("x = 1", "u_xxx = 0")]
public partial class BeddedBeam
{
    public double B { get; init; } = 40;
}

[Equation("u_tt + u_xxxx = 0")]
[Domain("x in [0, 1]")]
[Initial("u = sin(pi*x)")]
[Initial("u_t = 9*pi^2*sin(3*pi*x)")]
[Boundary("u = 0")]
[Boundary("u_xx = 0")]
public partial class HingedBeam;

[Let("k = sqrt(11/19)")]
[Let("s = tanh(k/2*(x - 2*t + 5))")]
[Let("front = 2 + 15/19*k*(11*s^3 - 9*s)")]
[Equation("u_t + u*u_x + u_xx + u_xxxx = 0")]
[Domain("x in [-20, 20]")]
[Initial("u = front")]
[Boundary("u = front")]
[Boundary("u_x = diff(front, x)")]
public partial class FlameFront;

[Let("target = tanh(2*sin(x - t))")]
[Let("forcing = diff(target, t) - diff(target^3 - target - 0.5*diff(target, x, 2), x, 2)")]
[Equation("u_t = diff(u^3 - u - 0.5*u_xx, x, 2) + forcing")]
[Domain("x in [0, 2*pi]", Periodic = true)]
[Initial("u = target")]
public partial class ForcedMixture;

[Equation("u_tt = u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = exp(-200*(x - 0.5)^2)")]
[Initial("u_t = 0")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u_x = 0")]
public partial class PluckedString;

[Equation("u_t - 0.1*u_xxt = u_xx")]
[Domain("x in [0, pi]")]
[Initial("u = sin(x) + sin(7*x)")]
[Boundary("u = 0")]
public partial class FissuredRock;
