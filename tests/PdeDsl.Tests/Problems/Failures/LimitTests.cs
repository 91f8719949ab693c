using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Failures;

/// <summary>A limit on steps, elements or memory is named, and what was found before it is kept.</summary>
public sealed class LimitTests
{
    [Fact]
    public void An_oscillator_runs_out_of_steps()
    {
        SolveException failure = Failure.Of(FailureReason.StepLimit,
            () => new Oscillator().Solve(until: 1e4, tolerance: 1e-8, limits: new() { MaxSteps = 50 }));

        double reached = Assert.NotNull(failure.Time);
        Assert.InRange(reached, 1e-9, 1e3);
        Assert.Contains("MaxSteps", failure.Message);
        Failure.LeftBehind(failure, "y", Cos, Grid(0, reached));
    }

    [Fact]
    public void A_circling_wave_runs_out_of_steps()
    {
        SolveException failure = Failure.Of(FailureReason.StepLimit,
            () => new CirclingWave().Solve(until: 1e3, tolerance: 1e-8, limits: new() { MaxSteps = 40 }));

        double reached = Assert.NotNull(failure.Time);
        Assert.InRange(reached, 1e-9, 200);
        Assert.Contains("MaxSteps", failure.Message);
        Failure.LeftBehind(failure, "u", (x, t) => Sin(2 * PI * (x - t)), Grid(0, 1), Grid(0, reached));
    }

    [Fact]
    public void A_rapid_oscillation_runs_out_of_elements()
    {
        SolveException failure = Failure.Of(FailureReason.ElementLimit,
            () => new RapidOscillation().Solve(tolerance: 1e-8, limits: new() { MaxElements = 20 }));

        Assert.Null(failure.Time);
        Assert.Contains("MaxElements", failure.Message);
    }

    [Fact]
    public void A_winding_pattern_runs_out_of_elements()
    {
        SolveException failure = Failure.Of(FailureReason.ElementLimit,
            () => new WindingPattern().Solve(until: 2000, tolerance: 1e-8, limits: new() { MaxElements = 30 }));

        double reached = Assert.NotNull(failure.Time);
        Assert.InRange(reached, 1, 1999);
        Assert.Contains("MaxElements", failure.Message);
        Failure.LeftBehind(failure, "u", (x, t) => Sin(x * t), Grid(0, 1), Grid(0, 1));
    }

    [Fact]
    public void An_oscillator_runs_out_of_memory()
    {
        SolveException failure = Failure.Of(FailureReason.MemoryLimit,
            () => new Oscillator().Solve(until: 1e5, tolerance: 1e-8, limits: new() { MaxBytes = 100_000 }));

        double reached = Assert.NotNull(failure.Time);
        Assert.InRange(reached, 1e-9, 5e4);
        Assert.Contains("MaxBytes", failure.Message);
        Failure.LeftBehind(failure, "y", Cos, Grid(0, Min(reached, 10)));
    }

    [Fact]
    public void A_circling_wave_runs_out_of_memory()
    {
        SolveException failure = Failure.Of(FailureReason.MemoryLimit,
            () => new CirclingWave().Solve(until: 1e4, tolerance: 1e-8, limits: new() { MaxBytes = 1_000_000 }));

        double reached = Assert.NotNull(failure.Time);
        Assert.InRange(reached, 1e-9, 5e3);
        Assert.Contains("MaxBytes", failure.Message);
        Failure.LeftBehind(failure, "u", (x, t) => Sin(2 * PI * (x - t)), Grid(0, 1), Grid(0, Min(reached, 2)));
    }
}

[Equation("y'' = -y")]
[Initial("y = 1")]
[Initial("y_t = 0")]
public partial class Oscillator;

[Equation("u_t + u_x = 0")]
[Domain("x in [0, 1]", Periodic = true)]
[Initial("u = sin(2*pi*x)")]
public partial class CirclingWave;

[Equation("u'' = -1e6*sin(1000*x)")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = sin(1000)")]
public partial class RapidOscillation;

[Equation("u_t = x*v + 1e-9*(u_xx + t^2*u)")]
[Equation("v_t = -x*u")]
[Domain("x in [0, 1]")]
[Initial("u = 0")]
[Initial("v = 1")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = sin(t)")]
public partial class WindingPattern;
