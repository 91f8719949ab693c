using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Steady problems with more than one solution, among which the guess chooses.</summary>
public sealed class SeveralSolutionsTests
{
    // The constants in this test and the next are the roots of 4*z = sqrt(2)*cosh(z).
    [Fact]
    public void A_low_guess_finds_the_cool_branch()
    {
        const double Tolerance = 1e-8;
        var solution = new Bratu().Solve(tolerance: Tolerance);
        double Exact(double x) => 2 * Log(Cosh(0.3792911497626886) / Cosh(0.3792911497626886 * (2 * x - 1)));

        new Promise(Tolerance, Size: 0.15).Holds(Exact, x => solution.U(x), Grid(0, 1));
    }

    [Fact]
    public void A_high_guess_finds_the_hot_branch()
    {
        const double Tolerance = 1e-8;
        var solution = new Bratu { Height = 3.5 }.Solve(tolerance: Tolerance);
        double Exact(double x) => 2 * Log(Cosh(2.7346756930305265) / Cosh(2.7346756930305265 * (2 * x - 1)));

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), Grid(0, 1));
    }

    [Fact]
    public void A_straight_guess_finds_the_shallow_solution()
    {
        const double Tolerance = 1e-8;
        var solution = new QuadraticSag().Solve(tolerance: Tolerance);
        double Exact(double x) => 4 / Pow(1 + x, 2);

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), Grid(0, 1));
    }

    // Shooting with mpmath's Taylor series method in 20 digits, which gives u'(0) = -35.8585488249.
    [Fact]
    public void A_sagging_guess_finds_the_deep_solution()
    {
        const double Tolerance = 1e-8;
        var solution = new QuadraticSag { Sag = 12 }.Solve(tolerance: Tolerance);

        new Promise(Tolerance, Size: 1).Holds(x => solution.U(x),
        [
            (0, 4), (0.1, 0.4789094589129), (0.2, -3.008114551731), (0.3, -6.330998640312), (0.4, -9.038571767502),
            (0.5, -10.53622620864), (0.6, -10.41019293117), (0.7, -8.697582865264), (0.8, -5.860895344627), (0.9, -2.491614170857),
            (1, 1),
        ]);
    }

    // Zero is a solution too.
    [Fact]
    public void A_guess_that_is_the_solution_is_accepted()
    {
        const double Tolerance = 1e-8;
        var solution = new GuessedPulse().Solve(tolerance: Tolerance);
        double Exact(double x) => Sech(x);

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), Grid(0, 6));
    }

    // The unstable one of three uniform states.
    [Fact]
    public void A_guess_with_no_residual_at_all_is_accepted()
    {
        const double Tolerance = 1e-8;
        var solution = new BalancedState().Solve(tolerance: Tolerance);
        double Exact(double x) => 0.5;

        new Promise(Tolerance, Size: 0.5).Holds(Exact, x => solution.U(x), Grid(0, 1));
    }
}

[Equation("u'' + heat*exp(u) = 0")]
[Domain("x in [0, 1]")]
[Boundary("u = 0")]
[Guess("u = height*sin(pi*x)")]
public partial class Bratu
{
    public double Heat { get; init; } = 1;

    public double Height { get; init; } = 1;
}

[Equation("u'' = 1.5*u^2")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u = 4")]
[Boundary("x = 1", "u = 1")]
[Guess("u = 4 - 3*x - 4*sag*x*(1 - x)")]
public partial class QuadraticSag
{
    public double Sag { get; init; }
}

[Equation("u'' = u - 2*u^3")]
[Domain("x in [0, 6]")]
[Boundary("x = 0", "u' = 0")]
[Boundary("x = 6", "u' = -tanh(6)*u")]
[Guess("u = sech(x)")]
public partial class GuessedPulse;

[Equation("u'' = 30*u*(u - 1)*(u - 0.5)")]
[Domain("x in [0, 1]")]
[Boundary("u' = 0")]
[Guess("u = 0.5")]
public partial class BalancedState;
