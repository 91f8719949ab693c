using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Published;

/// <summary>Time-dependent equations from the literature.</summary>
public sealed class EvolutionBenchmarkTests
{
    // Jiwari and Mittal (2011), A higher order numerical scheme for singularly perturbed Burger-Huxley equation, example 3. The values
    // are by Chebyshev collocation at two degrees, which agree to 1e-10.
    [Fact]
    public void The_data_clash_at_a_corner()
    {
        const double Tolerance = 1e-6;
        var solution = new ClashingHuxley().Solve(until: 0.9, tolerance: Tolerance);

        new Promise(Tolerance, Size: 0.46).Holds((x, t) => solution.U(x, t),
        [
            (0.25, 0.1, 0.0157899138), (0.5, 0.1, 0.0641120064), (0.75, 0.1, 0.1544497904), (0.95, 0.1, 0.2638763721),
            (0.99, 0.1, 0.1509232483), (0.75, 0.3, 0.0441673651), (0.9, 0.3, 0.0715542591),
        ]);
        Assert.Contains(solution.Warnings, warning => warning.Kind == WarningKind.Jump);
    }

    // Jiwari and Mittal (2011), A higher order numerical scheme for singularly perturbed Burger-Huxley equation, example 2, with a
    // viscosity of 2^-11. The values are by Chebyshev collocation at two degrees, which agree to 1e-10.
    [Fact]
    public void A_thin_layer_forms_at_the_wall()
    {
        const double Tolerance = 1e-6;
        var solution = new ThinLayerBurgers().Solve(until: 0.9, tolerance: Tolerance);

        new Promise(Tolerance, Size: 0.39).Holds((x, t) => solution.U(x, t),
        [
            (0.75, 0.3, 0.3780139971), (0.5, 0.6, 0.2906724591), (0.25, 0.9, 0.1302473339), (0.9, 0.9, 0.3827056363),
            (0.99, 0.9, 0.3709707754), (0.995, 0.9, 0.352331569), (0.998, 0.9, 0.2340442008),
        ]);
    }

    // Merga and Duressa (2024), Nonpolynomial B-spline collocation method for solving singularly perturbed quasilinear Sobolev
    // equation, example 1. The values are by Chebyshev collocation at two degrees, which agree to 3e-11.
    [Fact]
    public void A_Sobolev_equation_has_an_initial_layer()
    {
        const double Tolerance = 1e-8;
        var solution = new SobolevLayer().Solve(until: 1, tolerance: Tolerance);

        new Promise(Tolerance, Size: 1).Holds((x, t) => solution.U(x, t),
        [
            (0.25, 4e-6, 0.4503036996), (0.75, 4e-6, 0.4553676475), (0.5, 1e-5, 0.3393859868), (0.5, 4e-5, 0.0587830507),
            (0.25, 0.1, 0.0323928434), (0.75, 0.1, 0.0324346481), (0.5, 1, 0.0186371434),
        ]);
    }

    // Shallu and Kukreja (2025), Highly accurate spline collocation technique for the numerical solution of generalized Burgers-
    // Fisher's problem, example 6.3, with the wave number corrected.
    [Fact]
    public void Errors_ahead_of_a_Fisher_front_do_not_grow_past_the_tolerance()
    {
        const double Tolerance = 1e-8;
        var problem = new FastFisher();
        var solution = problem.Solve(until: 0.004, tolerance: Tolerance);
        double Ue(double x, double t) => 1 / Pow(1 + Exp(Sqrt(problem.Alpha / 6) * x - 5 * problem.Alpha * t / 6), 2);
        double Exact(double x, double t) => Ue(x, t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 1), Grid(0, 0.004));
    }

    // Kassam and Trefethen (2005), Fourth-order time-stepping for stiff PDEs. The values are by Chebyshev collocation at two degrees,
    // which agree to 1e-7.
    [Fact]
    public void Metastable_fronts_merge_on_time()
    {
        const double Tolerance = 1e-6;
        var solution = new AllenCahn().Solve(until: 70, tolerance: Tolerance);

        new Promise(Tolerance, Size: 1).Holds((x, t) => solution.U(x, t),
        [
            (0.3, 2, -0.67449591225), (-0.4, 10, 0.41962203764), (0.1, 30, -0.51276083499), (0.4, 30, 0.15780488265),
            (0.1, 70, 0.60885936509),
        ]);
    }

    // Kaur, Arora and Bala (2023), An improvised technique of quintic Hermite splines to discretize generalized Burgers-Huxley type
    // equations, problem 1, with the wave speed corrected.
    [Fact]
    public void A_tolerance_near_rounding_is_met()
    {
        const double Tolerance = 1e-12;
        var problem = new SlowHuxley();
        var solution = problem.Solve(until: 1, tolerance: Tolerance);
        double rho = Sqrt(Pow(problem.Mu, 2) + 4 * problem.Beta * (1 + problem.Delta));
        double k = problem.Gamma * problem.Delta * (rho - problem.Mu) / (4 * (1 + problem.Delta));
        double c =
            problem.Mu * problem.Gamma / (1 + problem.Delta)
            + (1 + problem.Delta - problem.Gamma) * (rho + problem.Mu) / (2 * (1 + problem.Delta));
        double Ue(double x, double t) => Pow(problem.Gamma / 2 + problem.Gamma / 2 * Tanh(k * (x - c * t)), 1 / problem.Delta);
        double Exact(double x, double t) => Ue(x, t);

        new Promise(Tolerance, Size: 0.08).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 1), Grid(0, 1));
    }
}

[Equation("u_t - eps*u_xx + alpha*u*u_x = beta*u*(1 - u)*(u - gamma)")]
[Domain("x in [0, 1]")]
[Initial("u = 1 - cos(x)")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = 0")]
public partial class ClashingHuxley
{
    public double Eps { get; init; } = 0.0078125;

    public double Alpha { get; init; } = 3;

    public double Beta { get; init; } = 9.8;

    public double Gamma { get; init; } = 0.7;
}

[Equation("u_t - eps*u_xx + alpha*u*u_x = 0")]
[Domain("x in [0, 1]")]
[Initial("u = x*(1 - x^2)")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = 0")]
public partial class ThinLayerBurgers
{
    public double Eps { get; init; } = 0.00048828125;

    public double Alpha { get; init; } = 1;
}

[Equation("eps*u_t - eps*u_xxt - 2*u_xx + u*u_x/2 = exp(-t)*sin(pi*x)")]
[Domain("x in [0, 1]")]
[Initial("u = sin(pi*x)")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = 0")]
public partial class SobolevLayer
{
    public double Eps { get; init; } = 1.52587890625e-5;
}

[Let("ue = 1/(1 + exp(sqrt(alpha/6)*x - 5*alpha*t/6))^2")]
[Equation("u_t = u_xx + alpha*u*(1 - u)")]
[Domain("x in [0, 1]")]
[Initial("u = ue")]
[Boundary("x = 0", "u = ue")]
[Boundary("x = 1", "u = ue")]
public partial class FastFisher
{
    public double Alpha { get; init; } = 2000;
}

[Equation("u_t = eps*u_xx + u - u^3")]
[Domain("x in [-1, 1]")]
[Initial("u = 0.53*x + 0.47*sin(-1.5*pi*x)")]
[Boundary("x = -1", "u = -1")]
[Boundary("x = 1", "u = 1")]
public partial class AllenCahn
{
    public double Eps { get; init; } = 0.01;
}

[Let("rho = sqrt(mu^2 + 4*beta*(1 + delta))")]
[Let("k = gamma*delta*(rho - mu)/(4*(1 + delta))")]
[Let("c = mu*gamma/(1 + delta) + (1 + delta - gamma)*(rho + mu)/(2*(1 + delta))")]
[Let("ue = (gamma/2 + gamma/2*tanh(k*(x - c*t)))^(1/delta)")]
[Equation("u_t = u_xx - mu*u^delta*u_x + beta*u*(1 - u^delta)*(u^delta - gamma)")]
[Domain("x in [0, 1]")]
[Initial("u = ue")]
[Boundary("x = 0", "u = ue")]
[Boundary("x = 1", "u = ue")]
public partial class SlowHuxley
{
    public double Mu { get; init; } = 1;

    public double Beta { get; init; } = 1;

    public double Gamma { get; init; } = 0.001;

    public double Delta { get; init; } = 3;
}
