using PdeDsl.Tests.Problems;
using static System.Math;
using static PdeDsl.Tests.Memory.Forms;

namespace PdeDsl.Tests.Memory;

public partial class IntegralTests
{
    [Equation("u = 1 - integral(u(s)*(t - s)^(-beta), s, 0, t)/gamma(1 - beta)")]
    [Unknowns("u")]
    private sealed partial class Abel(double beta);

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.5)]
    [InlineData(0.7)]
    public void A_weakly_singular_equation_in_time_has_a_singular_start(double beta) => new Promise(1e-7, 1).Holds(
        t => Series(1 - beta, 1, -Pow(t, 1 - beta)), Reader(new Abel(beta).Solve(1, 1e-7)), [0, 1e-20, 1e-6, 0.01, 0.3, 1]);

    [Equation("u = x^2 - (x^3*ln(x) + (1 - x^3)*ln(1 - x) - 1/3 - x/2 - x^2)/3 + integral(ln(abs(x - t))*u(t), t, 0, 1)")]
    [Domain("x in [0, 1]")]
    [Unknowns("u")]
    private sealed partial class Logarithmic;

    [Fact]
    public void A_kernel_may_be_singular_within_its_limits() =>
        new Promise(1e-9, 1).Holds(x => x * x, Reader(new Logarithmic().Solve(1e-9)), Grid(0, 1));

    [Equation("u = 1 + x^2 + pi/2 + pi*x^2/4 - integral(u(s)/sqrt(x^2 - s^2), s, 0, x)")]
    [Domain("x in [0, 1]")]
    [Unknowns("u")]
    private sealed partial class Radial;

    [Fact]
    public void A_difference_of_squares_keeps_its_digits() =>
        new Promise(1e-10, 1).Holds(x => 1 + (x * x), Reader(new Radial().Solve(1e-10)), Grid(0, 1));

    [Equation("u = 1 + 0.5*integral(exp(-((x - s)/w)^2)*u(s), s, x - 1, x + 1)/(w*sqrt(pi))")]
    [Domain("x in [0, 3]", Periodic = true)]
    [Unknowns("u")]
    private sealed partial class Narrow(double w);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-7)]
    public void A_narrow_kernel_is_not_missed(double w) =>
        new Promise(1e-8, 1).Holds(_ => 2, Reader(new Narrow(w).Solve(1e-8)), Grid(0, 3));

    [Equation("u' = integral(exp(-((s - 3)/w)^2)/w, s, 0, t)")]
    [Initial("u = 0")]
    private sealed partial class Flash(double w);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    public void Both_halves_of_a_narrow_pulse_count(double w) =>
        new Promise(1e-8, 1).Holds(t => (t - 3) * Sqrt(PI), Reader(new Flash(w).Solve(10, 1e-8)), [4, 10]);

    [Equation("u' = -k*integral(exp(-k*(t - s))*u(s), s, 0, t)")]
    [Initial("u = 1")]
    private sealed partial class Fading(double k);

    [Fact]
    public void A_memory_far_shorter_than_a_step_is_not_missed() =>
        new Promise(1e-6, 1).Holds(t => Exp(-t), Reader(new Fading(1e8).Solve(5)), Grid(0, 5));

    [Equation("u_t = 0.1*u_xx + integral(u(s, t), s, x - 1, x + 1) - 2*u")]
    [Domain("x in [0, 2*pi]", Periodic = true)]
    [Initial("u = cos(x) + sin(3*x)")]
    private sealed partial class Dispersal;

    [Fact]
    public void A_nonlocal_term_wraps_round_a_periodic_domain()
    {
        Dispersal.Solution solution = new Dispersal().Solve(2, 1e-7);
        static double Rate(int k) => (-0.1 * k * k) + (2 * Sin(k) / k) - 2;
        new Promise(1e-7, 1).Holds(
            (x, t) => (Exp(Rate(1) * t) * Cos(x)) + (Exp(Rate(3) * t) * Sin(3 * x)), (x, t) =>
                solution.U(x, t), Grid(0, 6, 13), Grid(0, 2, 7));
    }

    [Equation("u_t = u_xx + u*(2 - integral(u, x, 0, pi))")]
    [Domain("x in [0, pi]")]
    [Initial("u = 0.1*sin(x)")]
    [Boundary("u = 0")]
    [Let("mass = integral(u(s, t), s, 0, pi)")]
    private sealed partial class Crowding;

    [Fact]
    public void A_population_may_feel_its_whole_mass()
    {
        Crowding.Solution solution = new Crowding().Solve(5, 1e-8);
        new Promise(1e-8, 0.5).Holds((x, t) => Sin(x) / (2 + (8 * Exp(-t))), (x, t) => solution.U(x, t), Grid(0, PI, 7), Grid(0, 5, 7));
        new Promise(1e-8, 1).Holds(t => 1 / (1 + (4 * Exp(-t))), t => solution.Evaluate("mass", 0, t), Grid(0, 5, 7));
    }

    [Equation("u_t = u_xx")]
    [Domain("x in [0, 1]")]
    [Initial("u = sin(x)")]
    [Boundary("x = 0", "u = 0")]
    [Boundary("x = 1", "integral(u(s, t), s, 0, 1) = exp(-t)*(1 - cos(1))")]
    private sealed partial class GivenMass;

    [Fact]
    public void A_condition_may_be_an_integral_alone()
    {
        GivenMass.Solution solution = new GivenMass().Solve(1, 1e-7);
        new Promise(1e-7, 0.8).Holds((x, t) => Exp(-t) * Sin(x), (x, t) => solution.U(x, t), Grid(0, 1, 7), Grid(0, 1, 7));
    }

    [Equation("u_t = integral(exp(-2*(t - s))*u_xx(x, s), s, 0, t)")]
    [Domain("x in [0, pi]")]
    [Initial("u = sin(x)")]
    [Unknowns("u")]
    [Boundary("u = 0")]
    private sealed partial class Viscoelastic;

    [Fact]
    public void All_the_diffusion_may_lie_in_the_past()
    {
        Viscoelastic.Solution solution = new Viscoelastic().Solve(5, 1e-7);
        new Promise(1e-7, 1).Holds((x, t) => (1 + t) * Exp(-t) * Sin(x), (x, t) => solution.U(x, t), Grid(0, PI, 7), Grid(0, 5, 7));
    }

    [Equation("caputo(u, t, 0.5) = u_xx + integral(integral(u(r, s)^2, r, 0, x), s, t - 1, t) + f")]
    [Let("f = 2*x*t^1.5/gamma(2.5) - x^3*(t^5 - (t - 1)^5)/15")]
    [Domain("x in [0, 1]")]
    [Exact("u = x*t^2")]
    private sealed partial class Everything;

    [Fact]
    public void The_terms_combine() => Assert.InRange(new Everything().Solve(1.2, 1e-4).TrueError(), 0, 1e-4);

    [Equation("u' = integral(heaviside(u(s) - 0.5), s, 0, t) + 1")]
    [Initial("u = 0")]
    private sealed partial class Threshold;

    [Fact]
    public void An_integrand_may_switch_on_the_unknown() =>
        new Promise(1e-8, 1).Holds(t => t + (0.5 * Pow(Max(t - 0.5, 0), 2)), Reader(new Threshold().Solve(2, 1e-8)), Grid(0, 2));

    [Equation("u = x/2 + integral(u(s), s, 0, u/2) - x^2/8 + x/2")]
    [Domain("x in [0, 1]")]
    [Unknowns("u")]
    private sealed partial class MovingLimit;

    [Fact]
    public void A_limit_may_depend_on_the_unknown() =>
        new Promise(1e-9, 1).Holds(x => x, Reader(new MovingLimit().Solve(1e-9)), Grid(0, 1));

    [Equation("integral(exp(u*s), s, 0, 1) = (exp(1 + t) - 1)/(1 + t)")]
    [Unknowns("u")]
    private sealed partial class Implicit;

    [Fact]
    public void An_integrand_may_hold_the_unknown_at_the_point_in_hand() =>
        new Promise(1e-9, 1).Holds(t => 1 + t, Reader(new Implicit().Solve(1, 1e-9)), Grid(0, 1));

    [Equation("integral(u(s)/sqrt(x - s), s, 0, x) = 2*sqrt(x) + 4/3*x^1.5")]
    [Domain("x in [0, 1]")]
    [Unknowns("u")]
    private sealed partial class FirstKind;

    [Fact]
    public void Abels_equation_of_the_first_kind_is_solved() =>
        new Promise(1e-8, 1).Holds(x => 1 + x, Reader(new FirstKind().Solve(1e-8)), Grid(0, 1));

    [Equation("diff(integral((x - s)*u(s), s, 0, x), x, 2) + integral(u(s), s, 0, x) = 1")]
    [Domain("x in [0, 1]")]
    [Unknowns("u")]
    private sealed partial class Leibniz;

    [Fact]
    public void An_integral_can_be_differentiated() =>
        new Promise(1e-9, 1).Holds(x => Exp(-x), Reader(new Leibniz().Solve(1e-9)), Grid(0, 1));

    private static Func<double, double> Reader(Solution solution) => at => solution.Evaluate("u", at);
}
