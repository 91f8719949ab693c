using PdeDsl.Tests.Problems;
using static System.Math;
using static PdeDsl.Tests.Memory.Forms;

namespace PdeDsl.Tests.Memory;

public partial class DelayTests
{
    [Equation("u' = -u(t - 1)")]
    [History("u = 1")]
    private sealed partial class Feedback;

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-10)]
    public void A_constant_delay_follows_the_method_of_steps(double tolerance) =>
        new Promise(tolerance, 1).Holds(t => Steps(-1, 1, t + 1), Reader(new Feedback().Solve(10, tolerance)), Grid(0, 10, 97));

    [Fact]
    public void Steps_end_on_the_discontinuities()
    {
        IReadOnlyList<double> times = new Feedback().Solve(4.5).Times;
        Assert.All([1, 2, 3, 4], echo => Assert.Contains(times, time => Abs(time - echo) < 1e-13));
    }

    [Equation("u' = -0.9*u'(t - 0.1)")]
    [History("u = t")]
    private sealed partial class Neutral;

    [Fact]
    public void A_neutral_term_carries_its_kinks_on_for_ever() => new Promise(1e-9, 0.09).Holds(
        t => Enumerable.Range(0, 50).Sum(n => Pow(-0.9, n + 1) * Clamp(t - (0.1 * n), 0, 0.1)), Reader(new Neutral().Solve(5, 1e-9)),
            Grid(0, 5, 97));

    [Equation("u' = 0.9*u'(t/2) + cos(t) - 0.9*cos(t/2)")]
    [Initial("u = 0")]
    private sealed partial class Pantograph;

    [Fact]
    public void A_strong_neutral_term_may_read_within_the_step() =>
        new Promise(1e-9, 1).Holds(Sin, Reader(new Pantograph().Solve(5, 1e-9)), Grid(0, 5));

    [Equation("u' = u(t - u^2) - sin(t - sin(t)^2) + cos(t)")]
    [Initial("u = 0")]
    private sealed partial class Vanishing;

    [Fact]
    public void A_delay_that_depends_on_the_state_may_vanish() =>
        new Promise(1e-8, 1).Holds(Sin, Reader(new Vanishing().Solve(5, 1e-8)), Grid(0, 5));

    [Equation("u = -0.5*u(t - 1)")]
    [History("u = 1")]
    private sealed partial class Difference;

    [Fact]
    public void A_constraint_with_a_delay_jumps_for_ever() =>
        new Promise(1e-9, 0.5).Holds(t => Pow(-0.5, Ceiling(t)), Reader(new Difference().Solve(12, 1e-9)), Grid(0.05, 11.95, 119));

    [Equation("u' = u*u(ln(u))/t")]
    [History("u = 1")]
    private sealed partial class Logarithmic;

    // Neves and Feldstein, 1984, Characterization of jump discontinuities for state dependent delay differential equations.
    [Fact]
    public void A_delay_may_depend_on_the_state() => new Promise(1e-9, 1).Holds(
        t => t < E ? t : t < E * E ? Exp(t / E) : Pow(E / (3 - Log(t)), E), Reader(new Logarithmic().Solve(10, 1e-9, from: 1)),
            Grid(1, 10));

    [Equation("u' = u(u(t))")]
    [Initial("u = 1")]
    [History("u = 0.5")]
    private sealed partial class Iterated;

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-9)]
    public void A_delay_that_depends_on_the_state_finds_the_jump_at_the_start(double tolerance) => new Promise(tolerance, 1).Holds(
        t => t < 4 ? t / 2 : t < 4 + Log(4) ? 2 * Exp((t / 2) - 2) : 4 - (2 * Log(5 + Log(4) - t)),
        Reader(new Iterated().Solve(5.5, tolerance, from: 2)), Grid(2, 5.5));

    [Equation("u' = -1000*(u(t - 1e-4) - sin(t - 1e-4)) + cos(t)")]
    [History("u = sin(t)")]
    private sealed partial class Brief;

    [Fact]
    public void A_stiff_delay_far_shorter_than_a_step_does_not_shorten_the_steps()
    {
        Solution solution = new Brief().Solve(20, 1e-8);
        new Promise(1e-8, 1).Holds(Sin, Reader(solution), Grid(0, 20));
        Assert.InRange(solution.Statistics.Steps, 1, 200);
    }

    [Equation("u' = if(t < 1, 0, -u(t - 1))")]
    [Initial("u = 1")]
    private sealed partial class SwitchedOn;

    [Fact]
    public void A_delay_that_waits_for_its_past_needs_no_history() =>
        new Promise(1e-8, 1).Holds(t => Steps(-1, 1, t), Reader(new SwitchedOn().Solve(5, 1e-8)), Grid(0, 5));

    [Equation("u' = u(t - 1)")]
    [Initial("u = 0")]
    [History("u = if(t > -0.5 and t < -0.499, 1000, 0)")]
    private sealed partial class Pulsed;

    [Fact]
    public void A_pulse_in_the_history_is_not_missed() =>
        new Promise(1e-8, 1).Holds(Reader(new Pulsed().Solve(2, 1e-8)), [(0.4, 0), (1, 1), (2, 1.4995)]);

    [Equation("u' = -integral(u(s), s, t - 1, t)")]
    [History("u = 1")]
    private sealed partial class Distributed;

    [Fact]
    public void An_integral_may_reach_into_the_history() => new Promise(1e-9, 1).Holds(
        t => t < 1 ? 1 - Sin(t) : 1 + (((0.5 * (t - 1)) - Sin(1)) * Cos(t - 1)) - ((Cos(1) + 0.5) * Sin(t - 1)),
        Reader(new Distributed().Solve(2, 1e-9)), Grid(0, 2));

    [Equation("u_t = u_xx + u - v(x, t - 1)")]
    [Equation("v_t = 2*v_xx + 2*v - u(x, t - 1)")]
    [Domain("x in [0, pi]")]
    [History("u = 2*sin(x)")]
    [History("v = 0")]
    [Boundary("u = 0")]
    [Boundary("v = 0")]
    private sealed partial class Pair;

    [Fact]
    public void A_reaction_diffusion_system_takes_delays()
    {
        Pair.Solution solution = new Pair().Solve(4, 1e-7);
        new Promise(1e-7, 1).Holds((x, t) => Sin(x) * (Steps(-1, 1, t + 1) + Steps(1, 1, t + 1)), (x, t) => solution.U(x, t),
            Grid(0, PI, 7), Grid(0, 4, 13));
        new Promise(1e-7, 1).Holds((x, t) => Sin(x) * (Steps(-1, 1, t + 1) - Steps(1, 1, t + 1)), (x, t) => solution.V(x, t),
            Grid(0, PI, 7), Grid(0, 4, 13));
    }

    [Equation("u_t = u_xx")]
    [Domain("x in [0, 1]")]
    [Boundary("x = 0", "u = exp(-0.5)*u(1, t - 0.5)*cos(1)^(-1)")]
    [Boundary("x = 1", "u_x = -tan(1)*u")]
    [History("u = exp(-t)*cos(x)")]
    private sealed partial class Recycled;

    [Fact]
    public void A_condition_may_read_another_end_at_an_earlier_time()
    {
        Recycled.Solution solution = new Recycled().Solve(2, 1e-7);
        new Promise(1e-7, 1).Holds((x, t) => Exp(-t) * Cos(x), (x, t) => solution.U(x, t), Grid(0, 1, 7), Grid(0, 2, 13));
    }

    [Equation("u' = -u(x - 0.3)")]
    [Domain("x in [0, 2]")]
    [Boundary("x = 0", "u = 1")]
    [History("u = 0")]
    private sealed partial class Shifted;

    [Fact]
    public void A_shift_in_space_puts_nodes_at_its_kinks() =>
        new Promise(1e-9, 1).Holds(x => Steps(-0.3, 1, x / 0.3), Reader(new Shifted().Solve(1e-9)), Grid(0, 2, 97));

    [Equation("u' = i*u(t - 1)")]
    [Unknowns("u", Complex = true)]
    [History("u = 1")]
    [Let("past = u(t - 0.5)")]
    private sealed partial class Turning;

    [Fact]
    public void A_complex_delay_can_be_read_from_the_solution()
    {
        Solution solution = new Turning().Solve(2, 1e-9);
        new Promise(1e-9, 1).Holds(t => solution.Evaluate("re(past)", t), [(0.2, 1), (2, 0.875)]);
        new Promise(1e-9, 1).Holds(t => solution.Evaluate("im(past)", t), [(0.2, 0), (2, 1.5)]);
    }

    private static Func<double, double> Reader(Solution solution) => at => solution.Evaluate("u", at);
}
