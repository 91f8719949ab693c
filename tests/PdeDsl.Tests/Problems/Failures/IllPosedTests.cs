using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Failures;

/// <summary>Backward diffusion and a condition at the outflow, from the start or from a later time.</summary>
public sealed class IllPosedTests
{
    [Fact]
    public void A_negative_diffusivity_is_refused_at_the_start()
    {
        SolveException failure = Failure.Of(FailureReason.IllPosed, () => new FadingDiffusion { Start = -0.1 }.Solve(until: 1));

        Assert.Equal(0, Assert.NotNull(failure.Time), 1e-3);
    }

    [Fact]
    public void A_diffusivity_that_turns_negative_ends_the_solve_there()
    {
        SolveException failure = Failure.Of(FailureReason.IllPosed, () => new FadingDiffusion().Solve(until: 3, tolerance: 1e-8));

        Assert.Equal(1, Assert.NotNull(failure.Time), 0.05);
        Failure.LeftBehind(failure, "u", (x, t) => Sin(PI * x) * Exp(-0.1 * PI * PI * (t - t * t / 2)), Grid(0, 1), Grid(0, 0.9));
    }

    [Fact]
    public void A_condition_at_the_outflow_is_refused_at_the_start()
    {
        SolveException failure = Failure.Of(FailureReason.IllPosed, () => new TidalChannel { Speed = -1 }.Solve(until: 1));

        Assert.Equal(0, Assert.NotNull(failure.Time), 1e-3);
    }

    [Fact]
    public void A_flow_that_reverses_ends_the_solve_there()
    {
        SolveException failure = Failure.Of(FailureReason.IllPosed, () => new TidalChannel().Solve(until: 3, tolerance: 1e-8));

        Assert.Equal(PI / 2, Assert.NotNull(failure.Time), 0.05);
        Failure.LeftBehind(failure, "u", (x, t) => Sin(3 * (x - Sin(t))), Grid(0, 1), Grid(0, 1.5));
    }
}

[Equation("u_t = (start - 0.1*t)*u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = sin(pi*x)")]
[Boundary("u = 0")]
public partial class FadingDiffusion
{
    public double Start { get; init; } = 0.1;
}

[Equation("u_t + speed*cos(t)*u_x = 0")]
[Domain("x in [0, 1]")]
[Initial("u = sin(3*x)")]
[Boundary("x = 0", "u = -sin(3*speed*sin(t))")]
public partial class TidalChannel
{
    public double Speed { get; init; } = 1;
}
