using PdeDsl.Tests.Problems;
using static System.Math;

namespace PdeDsl.Tests.Control;

public partial class ControlTests
{
    private static readonly double[] Unit = [0, 0.13, 0.37, 0.5, 0.71, 0.93, 1];

    [Theory, InlineData(1e-4, 1), InlineData(1e-9, 1), InlineData(1e-7, 1e7)]
    public void A_regulator_keeps_the_tolerance_at_any_size(double tolerance, double size)
    {
        var solution = new Regulator(size).Solve(1, tolerance);
        new Promise(tolerance, size).Holds(t => size * Cosh(1 - t) / Cosh(1), t => solution.Y(t), Unit);
        new Promise(tolerance, size * Tanh(1)).Holds(t => -size * Sinh(1 - t) / Cosh(1), t => solution.W(t), Unit);
        Assert.Equal(Tanh(1), solution.Objective / (size * size), tolerance);
    }

    [Fact]
    public void A_control_meets_its_bound_where_it_should()
    {
        // The adjoint is 2 - t whatever the control is.
        var solution = new Capped().Solve(2, 1e-7);
        new Promise(1e-7, 1).Holds(t => Min(2 - t, 0.7), t => solution.W(t), [0, 1, 1.2999, 1.3001, 1.5, 2]);
    }

    [Fact]
    public void A_state_may_be_of_second_order_with_an_end_term()
    {
        var solution = new Trolley().Solve(1, 1e-8);
        new Promise(1e-8, 0.75).Holds(t => 0.75 * (1 - t), t => solution.F(t), Unit);
        Assert.Equal(0.375, solution.Y(1, dt: 1), 1e-7);
    }

    [Fact]
    public void A_hanging_chain_is_a_catenary() => Assert.InRange(new Chain().Solve(1e-8).TrueError(), 0, 2e-8);

    [Fact]
    public void An_integral_may_be_a_constraint() => Assert.InRange(new Bulge().Solve(1e-9).TrueError(), 0, 1e-9);

    [Fact]
    public void A_beam_gets_both_natural_conditions_at_its_free_end() => Assert.InRange(new Cantilever().Solve(1e-8).TrueError(), 0, 1e-8);

    [Fact]
    public void Both_ends_of_a_controlled_path_may_be_fixed() => Assert.InRange(new Transfer().Solve(1e-8).TrueError(), 0, 1e-7);

    [Fact]
    public void A_nested_integral_gives_the_published_minimum() => Assert.Equal(0.526459162437, new Nested().Solve(1e-9).Objective, 1e-9);

    [Fact]
    public void A_nonlinear_running_integral_is_the_same_as_one_more_state()
    {
        var (remembering, plain) = (new Remembering().Solve(2, 1e-8), new Unrolled().Solve(2, 1e-8));
        new Promise(2e-8, 1).Holds(t => plain.W(t), t => remembering.W(t), [0, 0.4, 1.1, 2]);
    }

    [Fact]
    public void Fractional_dynamics_have_a_right_sided_adjoint()
    {
        // The cost is linear in y, so the control is the right-sided integral of 1.
        var solution = new Creep().Solve(1, 1e-4);
        new Promise(1e-4, 1).Holds(t => Pow(1 - t, 0.8) / MathNet.Numerics.SpecialFunctions.Gamma(1.8), t => solution.W(t), Unit[..^1]);
    }

    [Fact]
    public void A_distributed_control_follows_the_riccati_solution_of_its_mode()
    {
        // With k^2 = a^2 + 1, the mode's amplitude is k*cosh(k*(1 - t)) + a*sinh(k*(1 - t)), over its value at the start.
        (double k, var solution) = (Sqrt(2), new Heated().Solve(1, 1e-6));
        double start = (k * Cosh(k)) + Sinh(k);
        new Promise(1e-6, 0.4).Holds((x, t) => -Sin(x) * Sinh(k * (1 - t)) / start, (x, t) => solution.W(x, t), [0.3, 1.5, 3], Unit);
    }

    [Fact]
    public void A_control_may_act_through_a_condition()
    {
        // The heat content grows by the flux alone, so the best flux is constant.
        var solution = new Fed().Solve(1, 1e-3);
        new Promise(1e-3, 0.5).Holds(_ => 0.5, t => solution.Q(t), Unit);
    }

    [Fact]
    public void A_complex_control_turns_with_its_state()
    {
        var solution = new Turning().Solve(1, 1e-8);
        Assert.InRange((solution.W(0.4) + (Sinh(0.6) / Cosh(1) * System.Numerics.Complex.Exp(new(0, 1.2)))).Magnitude, 0, 1e-8);
    }

    [Fact]
    public void It_leaves_a_maximum_for_a_minimum() => Assert.Equal(1, Abs(new Wells().Solve(1).W(0.5)), 1e-6);

    [Fact]
    public void It_says_why_there_is_no_minimum()
    {
        Assert.Contains("No minimum", Assert.Throws<SolveException>(() => new Bottomless().Solve(1)).Message);
        Assert.Contains("all the time", Assert.Throws<ArgumentException>(() => new Regulator(1).Solve(0.5)).Message);
    }

    [Fact]
    public void The_conditions_can_be_printed()
    {
        Assert.Contains("By y: 2*y - diff(lambda1, t) = 0\nBy y at t = 1: lambda1 = 0\n", Regulator.OptimalityConditions);
        Assert.Contains("integral((r - x)*p1(r), r, x, 2)", Nested.OptimalityConditions.Replace("(-x + r)", "(r - x)"));
        Assert.Contains("By y at x = 2: y_x = 0", Nested.OptimalityConditions);
    }

    [Equation("y' = w"), Initial("y = size"), Control("w"), Minimize("integral(y^2 + w^2, t, 0, 1)")]
    private sealed partial class Regulator(double size);

    [Equation("y' = w"), Initial("y = 0"), Control("w in [0, 0.7]"), Minimize("integral(w(s)^2/2 - y(s), s, 0, 2)")]
    private sealed partial class Capped;

    [Equation("y'' = f"), Initial("y = 0"), Initial("y' = 0"), Control("f"), Minimize("(y(1) - 1)^2 + integral(f(s)^2, s, 0, 1)")]
    private sealed partial class Trolley;

    [Minimize("integral(y*sqrt(1 + y'^2), x, -0.5, 0.5)"), Domain("x in [-0.5, 0.5]"), Boundary("y = cosh(0.5)"), Guess("y = 1"),
        Exact("y = cosh(x)")]
    private sealed partial class Chain;

    [Minimize("integral(y'^2, x, 0, 1)"), Equation("integral(y, x, 0, 1) = 1"), Domain("x in [0, 1]"), Boundary("y = 0"),
        Exact("y = 6*x*(1 - x)")]
    private sealed partial class Bulge;

    [Minimize("integral(y''^2/2, x, 0, 1) - y(1)"), Domain("x in [0, 1]"), Boundary("x = 0", "y = 0"), Boundary("x = 0", "y' = 0")]
    [Exact("y = x^2*(3 - x)/6")]
    private sealed partial class Cantilever;

    [Equation("y'' = f"), Control("f"), Minimize("integral(f^2, x, 0, 1)"), Domain("x in [0, 1]"), Boundary("y = x"), Boundary("y' = 0")]
    [Exact("y = x^2*(3 - 2*x)"), Exact("f = 6 - 12*x")]
    private sealed partial class Transfer;

    [Minimize("integral(y'(s)^2 + integral((s - r)*y(r), r, 0, s)^2, s, 0, 2)/2"), Domain("x in [0, 2]"), Boundary("x = 0", "y = 1")]
    private sealed partial class Nested;

    [Equation("y' = w + integral(exp(s - t)*y(s)^2, s, 0, t)"), Initial("y = 1"), Control("w"), Minimize("integral(y^2 + w^2, t, 0, 2)")]
    private sealed partial class Remembering;

    [Equation("y' = w + z"), Equation("z' = y^2 - z"), Initial("y = 1"), Initial("z = 0"), Control("w"),
        Minimize("integral(y^2 + w^2, t, 0, 2)")]
    private sealed partial class Unrolled;

    [Equation("caputo(y, t, 0.8) = w"), Initial("y = 0"), Control("w"), Minimize("integral(w^2/2 - y, t, 0, 1)")]
    private sealed partial class Creep;

    [Equation("u_t = u_xx + w"), Domain("x in [0, pi]"), Initial("u = sin(x)"), Boundary("u = 0"), Control("w")]
    [Minimize("integral(integral(u^2 + w^2, x, 0, pi), t, 0, 1)")]
    private sealed partial class Heated;

    [Equation("u_t = u_xx"), Domain("x in [0, 1]"), Initial("u = (x^2 - 1/3)/4"), Boundary("x = 0", "u_x = 0"),
        Boundary("x = 1", "u_x = q")]
    [Control("q(t)"), Minimize("(integral(u(r, 1), r, 0, 1) - 1)^2 + integral(q(s)^2, s, 0, 1)")]
    private sealed partial class Fed;

    [Equation("z' = 3*i*z + w"), Unknowns("z", Complex = true), Initial("z = 1"), Control("w"),
        Minimize("integral(abs(z)^2 + abs(w)^2, t, 0, 1)")]
    private sealed partial class Turning;

    [Equation("y' = w"), Initial("y = 0"), Control("w"), Minimize("integral((w^2 - 1)^2, t, 0, 1)")]
    private sealed partial class Wells;

    [Equation("y' = w"), Initial("y = 0"), Control("w"), Minimize("integral(y - w^2, t, 0, 1)")]
    private sealed partial class Bottomless;
}
