using static System.Math;

namespace PdeDsl.Tests.Runs;

public partial class RunTests
{
    [Fact]
    public void Every_crossing_of_a_long_oscillation_is_timed()
    {
        var solution = new Swing().Solve(2000, 1e-8, plan: new() { Events = [SolveEvent.Crossing("y", 0)], Keep = [777] });
        Assert.Equal(636, solution.Events.Count);
        Assert.All(solution.Events.Index(), one => Assert.Equal((one.Index + 1) * PI, one.Item.Time, 1e-8));
        Assert.Equal(CrossingDirection.Falling, solution.Events[0].Direction);
        Assert.Equal([777, 2000], solution.Times);
        Assert.InRange(solution.TrueError(), 0, 1e-8);
        Assert.Contains("was not kept", Assert.Throws<ArgumentOutOfRangeException>(() => solution.Y(778)).Message);
    }

    [Fact]
    public void Two_crossings_within_one_step_are_both_found()
    {
        var found = new Swing().Solve(3, 1e-9, plan: new() { Events = [SolveEvent.Crossing("y", 0.99999)] }).Events;
        Assert.Equal([Round(Asin(0.99999), 6), Round(PI - Asin(0.99999), 6)], found.Select(one => Round(one.Time, 6)));
    }

    [Fact]
    public void A_stop_comes_before_a_blow_up()
    {
        var solution = new Runaway().Solve(100, 1e-8, plan: new() { Events = [SolveEvent.Crossing("y", 1000) with { Stops = true }] });
        Assert.Equal(0.999, solution.Until, 1e-8);
        Assert.Equal(2, solution.Y(0.5), 3e-8);
        var failure = Assert.Throws<SolveException>(() => new Runaway().Solve(3, plan: new() { Events = [SolveEvent.Crossing("y", 2)] }));
        Assert.Equal(FailureReason.BlowUp, failure.Reason);
        Assert.Equal(0.5, Assert.Single(failure.PartialSolution!.Events).Time, 1e-6);
    }

    [Fact]
    public void An_event_may_be_any_expression_and_have_a_direction()
    {
        SolveEvent half = new("half", (solution, t) =>
            solution.Integral("u", t) - 1)
        { Stops = true, Direction = CrossingDirection.Falling };
        Assert.Equal(Log(2), new Rod(1).Solve(5, 1e-8, plan: new() { Events = [half] }).Until, 1e-8);
        Assert.Equal(5, new Rod(1).Solve(5, plan: new() { Events = [half with { Direction = CrossingDirection.Rising }] }).Until);
    }

    [Fact]
    public void Events_work_with_a_delay_and_restarts_are_refused()
    {
        Assert.Equal(1, new Lagging().Solve(9, plan: new() { Events = [SolveEvent.Crossing("y", 0) with { Stops = true }] }).Until, 1e-6);
        Assert.Contains("delays", Assert.Throws<ArgumentException>(() => new Lagging().Solve(9, plan: new() { Keep = [1] })).Message);
    }

    [Fact]
    public void A_run_stops_at_a_steady_state_and_not_at_a_turning_point()
    {
        var solution = new Rod(1).Solve(1e4, plan: new() { SteadyRate = 1e-4 });
        Assert.InRange(solution.Until, Log(1e4) - 0.01, 3 * Log(1e4));
        Assert.Equal("steady state", Assert.Single(solution.Events).Name);
        Assert.Equal(50, new Swing().Solve(50, plan: new() { SteadyRate = 1e-2 }).Until);
    }

    [Fact]
    public void A_run_goes_on_with_changed_parameters()
    {
        var later = new Rod(3).Solve(1, 1e-8, plan: new() { Start = new Rod(1).Solve(0.5, 1e-9) });
        Assert.Equal(0.5, later.From);
        Assert.Equal(Exp(-2), later.U(PI / 2, 1), 1e-8);
        Assert.Contains("Swing", Assert.Throws<ArgumentException>(() =>
            new Rod(1).Solve(9, plan: new() { Start = new Swing().Solve(1) })).Message);
    }

    [Fact]
    public void A_narrow_pulse_survives_every_restart() =>
        Assert.InRange(new Pulse().Solve(20, 1e-5, plan: new() { Keep = [3, 11] }).TrueError(), 0, 2e-5);

    [Fact]
    public void An_error_that_grows_across_segments_is_held_to_the_tolerance()
    {
        var solution = new Unstable().Solve(12, 1e-4, plan: new() { Keep = [6] });
        Assert.InRange(solution.TrueError(), 0, 2e-4);
        Assert.Empty(solution.Warnings);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-8)]
    public void An_error_in_space_that_grows_ahead_of_a_front_is_held_too(double tolerance) =>
        Assert.InRange(new Invasion().Solve(4, tolerance, plan: new() { Keep = [2] }).TrueError(), 0, 2 * tolerance);

    [Fact]
    public void Chaos_is_reported() => Assert.Equal(
        FailureReason.ToleranceNotMet, Assert.Throws<SolveException>(() => new Lorenz().Solve(100, plan: new() { Keep = [] })).Reason);

    [Fact]
    public void Keeping_few_times_fits_where_the_whole_does_not()
    {
        SolveLimits small = new() { MaxBytes = 100_000 };
        Assert.Equal(FailureReason.MemoryLimit, Assert.Throws<SolveException>(() => new Swing().Solve(5000, limits: small)).Reason);
        Assert.Equal(Sin(5000), new Swing().Solve(5000, plan: new() { Keep = [] }, limits: small).Y(5000), 2e-6);
    }

    [Fact]
    public void Boxes_and_regions_are_thinned_and_stopped_too()
    {
        RunPlan plan = new() { Keep = [0.1], Events = [SolveEvent.Crossing("u", 0.5, 0, 0) with { Stops = true }] };
        foreach (Solution solution in new Solution[] { new Plate().Solve(2, 1e-5, plan: plan), new Disc().Solve(2, 1e-4, plan: plan) })
        {
            Assert.Equal(Log(2) / 2, solution.Until, 1e-4);
            Assert.InRange(solution.TrueError(), 0, 1e-4);
        }
    }

    [Equation("y'' = -y"), Exact("y = sin(t)")]
    private sealed partial class Swing;

    [Equation("u_t = u_xx + 6*u*(1 - u)"), Domain("x in [-10, 30]"), Exact("u = (1 + exp(x - 5*t))^-2")]
    private sealed partial class Invasion;

    [Equation("y' = y^2"), Initial("y = 1")]
    private sealed partial class Runaway;

    [Equation("y' = y - sin(t) + cos(t)"), Exact("y = sin(t)")]
    private sealed partial class Unstable;

    [Equation("y' = -y(t - 1)"), Initial("y = 1"), History("y = 1")]
    private sealed partial class Lagging;

    [Equation("a' = 10*(b - a)"), Equation("b' = a*(28 - c) - b"), Equation("c' = a*b - 8*c/3"), Initial("a = 1"), Initial("b = 1"),
        Initial("c = 1")]
    private sealed partial class Lorenz;

    [Equation("u_t = d*u_xx"), Domain("x in [0, pi]"), Initial("u = sin(x)"), Boundary("u = 0")]
    private sealed partial class Rod(double d);

    [Equation("u_t + u_x = 1e-4*u_xx"), Domain("x in [-50, 50]"), Exact("u = exp(-(x - t)^2/(4e-4*(t + 10)))*sqrt(10/(t + 10))")]
    private sealed partial class Pulse;

    [Equation("u_t = laplacian(u)"), Domain("x in [-1, 1]"), Domain("y in [-1, 1]"), Exact("u = exp(-2*t)*cos(x)*cos(y)")]
    private sealed partial class Plate;

    [Equation("u_t = laplacian(u)"), Domain("x in [-1, 1]"), Domain("y in [-1, 1]"), Region("x^2 + y^2 <= 1"),
        Exact("u = exp(-2*t)*cos(x)*cos(y)")]
    private sealed partial class Disc;
}
