using MathNet.Numerics;
using PdeDsl.Tests.Problems;
using static System.Math;
using static PdeDsl.Tests.Memory.Forms;

namespace PdeDsl.Tests.Memory;

public partial class FractionalTests
{
    private static readonly double[] Times = [0, 1e-30, 1e-12, 1e-6, 1e-3, 0.02, 0.1, 0.37, 0.7, 1];

    [Equation("caputo(u, t, alpha) = -k*u")]
    [Initial("u = 1")]
    private sealed partial class Relaxation(double alpha, double k);

    [Theory]
    [InlineData(0.05, 1e-3)]
    [InlineData(0.15, 1e-8)]
    [InlineData(0.5, 1e-11)]
    [InlineData(0.999, 1e-8)]
    [InlineData(1, 1e-8)]
    public void Relaxation_is_right_from_its_singular_start(double alpha, double tolerance) =>
        new Promise(tolerance, 1).Holds(t => Series(alpha, 1, -Pow(t, alpha)), Reader(new Relaxation(alpha, 1).Solve(1, tolerance)), Times);

    [Fact]
    public void A_long_stiff_relaxation_keeps_its_tail() => new Promise(1e-9, 1).Holds(
        t => ScaledErfc(1000 * Sqrt(t)), Reader(new Relaxation(0.5, 1000).Solve(1e6, 1e-9)), [.. Times, 1e3, 1e6]);

    [Theory]
    [InlineData(0.03, 0)]
    [InlineData(0.2, 1)]
    public void A_start_too_sharp_for_the_rounding_of_time_gives_a_warning(double alpha, double from)
    {
        Solution solution = new Relaxation(alpha, 0.5).Solve(from + 1, 1e-8, from);
        new Promise(1e-8, 1).Holds(t => Series(alpha, 1, -0.5 * Pow(t - from, alpha)), Reader(solution), [from + 0.01, from + 1]);
        Assert.Contains("singular at t", Assert.Single(solution.Warnings).Message);
    }

    [Fact]
    public void The_memory_begins_at_the_start() => new Promise(1e-7, 1).Holds(
        t => ScaledErfc(Sqrt(t - 3)), Reader(new Relaxation(0.5, 1).Solve(4, 1e-7, from: 3)), [3.001, 3.1, 3.5, 4]);

    [Equation("caputo(u, t, 0.5) = u_xx")]
    [Domain("x in [0, 1]")]
    [Initial("u = 4*x*(1 - x)")]
    [Boundary("u = 0")]
    private sealed partial class Subdiffusion;

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-7)]
    public void Subdiffusion_from_smooth_data_is_not_smooth_at_the_start(double tolerance)
    {
        Subdiffusion.Solution solution = new Subdiffusion().Solve(1, tolerance);
        new Promise(tolerance, 1).Holds(
            (x, t) => Enumerable.Range(0, 4000).Select(n => ((2 * n) + 1) * PI)
                .Sum(k => 32 / (k * k * k) * Sin(k * x) * ScaledErfc(k * k * Sqrt(t))),
            (x, t) => solution.U(x, t), [0.003, 0.1, 0.5, 0.98], Times);
    }

    [Equation("caputo(u, t, 0.5) = u_xx")]
    [Domain("x in [0, 1]")]
    [Initial("u = if(x < edge, 1, 0)")]
    [Boundary("u = 0")]
    private sealed partial class Slab(double edge);

    [Theory]
    [InlineData(1, 1e-8)]
    [InlineData(0.4, 1e-5)]
    public void Subdiffusion_remembers_data_that_jump_on_any_later_mesh(double edge, double tolerance)
    {
        Slab.Solution solution = new Slab(edge).Solve(1, tolerance);
        new Promise(tolerance, 1).Holds(
            (x, t) => Enumerable.Range(1, 20_000).Select(n => n * PI)
                .Sum(k => 2 / k * (1 - Cos(k * edge)) * Sin(k * x) * ScaledErfc(k * k * Sqrt(t))),
            (x, t) => solution.U(x, t), [0.1, 0.45, 0.9], [1e-3, 0.1, 1]);
    }

    [Equation("caputo(u, t, 0.5) = u_xx")]
    [Domain("x in [0, 1]")]
    [Initial("u = 0")]
    [Boundary("u = heaviside(t - 0.5)")]
    private sealed partial class Quenched;

    [Fact]
    public void A_later_jump_of_a_condition_enters_the_memory()
    {
        Quenched.Solution solution = new Quenched().Solve(1);
        new Promise(1e-6, 1).Holds(
            (x, t) => 1 - Enumerable.Range(0, 4000).Select(n => ((2 * n) + 1) * PI)
                .Sum(k => 4 / k * Sin(k * x) * ScaledErfc(k * k * Sqrt(t - 0.5))),
            (x, t) => solution.U(x, t), [0.1, 0.5], [0.501, 0.6, 1]);
    }

    [Equation("caputo(u, t, alpha) = u_xx")]
    [Domain("x in [0, pi]")]
    [Initial("u = sin(x)")]
    [Initial("u_t = 2*sin(x)")]
    [Boundary("u = 0")]
    private sealed partial class DiffusionWave(double alpha);

    [Theory]
    [InlineData(1.2)]
    [InlineData(1.8)]
    public void An_order_above_one_takes_two_initial_values(double alpha)
    {
        DiffusionWave.Solution solution = new DiffusionWave(alpha).Solve(3, 1e-7);
        new Promise(1e-7, 1).Holds(
            (x, t) => Sin(x) * (Series(alpha, 1, -Pow(t, alpha)) + (2 * t * Series(alpha, 2, -Pow(t, alpha)))),
            (x, t) => solution.U(x, t), Grid(0, PI, 5), [.. Times, 2, 3]);
    }

    [Equation("u'' + caputo(u, t, alpha) + u^2 = 2 + 2*t^(2 - alpha)/gamma(3 - alpha) + t^4")]
    [Initial("u = 0")]
    [Initial("u' = 0")]
    [Let("damping = caputo(u, t, alpha)")]
    private sealed partial class Plate(double alpha);

    [Theory]
    [InlineData(0.5)]
    [InlineData(1.5)]
    public void A_lower_fractional_term_may_have_either_order(double alpha)
    {
        Solution solution = new Plate(alpha).Solve(2, 1e-8);
        new Promise(1e-8, 1).Holds(t => t * t, Reader(solution), Grid(0, 2));
        new Promise(1e-6, 1)
            .Holds(t => 2 * Pow(t, 2 - alpha) / SpecialFunctions.Gamma(3 - alpha), t => solution.Evaluate("damping", t), Grid(0, 2, 4));
    }

    [Equation("caputo(u, t, alpha) = -u(t - 1)")]
    [Initial("u = 1")]
    [History("u = 0")]
    private sealed partial class Delayed(double alpha);

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.7)]
    public void A_delay_brings_the_singular_start_back(double alpha) =>
        new Promise(1e-7, 1)
            .Holds(t => Steps(-1, alpha, t), Reader(new Delayed(alpha).Solve(3.5, 1e-7)), [0.5, 1.0001, 1.5, 2.001, 2.5, 3.5]);

    [Equation("caputo(u^2, t, 0.5) = -u^2")]
    [Equation("v = caputo(u^2, t, 0.25)")]
    [Unknowns("u", "v")]
    [Initial("u = 1")]
    private sealed partial class OfSquare;

    [Fact]
    public void The_operand_may_be_any_expression() =>
        new Promise(1e-6, 1).Holds(t => Sqrt(ScaledErfc(Sqrt(t))), Reader(new OfSquare().Solve(1, 1e-6)), Times);

    [Equation("u_t = u_xx + 2*t - 2")]
    [Domain("x in [0, 1]")]
    [Initial("u = x^2")]
    [Boundary("x = 0", "u_x = 0")]
    [Boundary("x = 1", "caputo(u, t, 0.5) + u_x = 2 + 2*t^1.5/gamma(2.5)")]
    private sealed partial class Coated;

    [Fact]
    public void A_condition_may_be_fractional()
    {
        Coated.Solution solution = new Coated().Solve(1, 1e-8);
        new Promise(1e-8, 1).Holds((x, t) => (x * x) + (t * t), (x, t) => solution.U(x, t), Grid(0, 1, 5), Times);
    }

    [Equation("caputo(u, t, alpha) - eps*u_xx + u_x = t^2 + 2*t^(2 - alpha)/gamma(3 - alpha)*(x - layer)")]
    [Let("layer = exp((x - 1)/eps)")]
    [Domain("x in [0, 1]")]
    [Initial("u = 0")]
    [Boundary("u = 0")]
    private sealed partial class Swept(double alpha, double eps);

    [Theory]
    [InlineData(0.5, 1e-9)]
    [InlineData(1, 1e-6)]
    public void A_very_thin_layer_may_grow_from_nothing(double alpha, double eps)
    {
        Swept.Solution solution = new Swept(alpha, eps).Solve(1);
        new Promise(1e-6, 1).Holds(
            (x, t) => t * t * (x - Exp((x - 1) / eps)), (x, t) => solution.U(x, t), [0.3, 0.99, 1 - (8 * eps), 1 - eps], Times);
        Assert.InRange(solution.Statistics.Elements, 1, 100);
    }

    [Equation("u = t^n")]
    [Equation("v = fractal_fractional(u, t, 0.75, 0.25)")]
    [Unknowns("u", "v")]
    private sealed partial class Fractal(double n);

    [Theory]
    [InlineData(0, 1.8778001879493)]
    [InlineData(2, 1.0899289484937)]
    public void The_fractal_fractional_derivative_of_a_power_is_its_series(double n, double expected) =>
        new Promise(1e-9, 1).Holds(t => new Fractal(n).Solve(t, 1e-9).V(t), [(0.5, expected)]);

    [Equation("caputo_fabrizio(u, t, 0.5) = -u")]
    [Initial("u = 1")]
    private sealed partial class Bounded;

    [Fact]
    public void An_initial_value_that_a_bounded_kernel_overrules_gives_a_warning()
    {
        Solution solution = new Bounded().Solve(2, 1e-8);
        new Promise(1e-8, 1).Holds(t => Exp(-t / 3) / 1.5, Reader(solution), Grid(0, 2));
        Assert.Contains("jumps at the start", Assert.Single(solution.Warnings).Message);
    }

    private static Func<double, double> Reader(Solution solution) => at => solution.Evaluate("u", at);
}
