namespace PdeDsl.Tests.Problems.Failures;

/// <summary>Linear problems whose data no solution can fit.</summary>
public sealed class SingularTests
{
    // Only a slope of -1 at the surface would balance the source.
    [Fact]
    public void A_sphere_loses_less_than_it_makes()
    {
        SolveException failure = Failure.Of(FailureReason.Singular, () => new LeakySphere().Solve());

        Assert.Null(failure.Time);
    }

    // sin(pi*x) solves the unforced problem, and the load is not orthogonal to it.
    [Fact]
    public void A_string_is_forced_at_resonance()
    {
        SolveException failure = Failure.Of(FailureReason.Singular, () => new ResonantString().Solve());

        Assert.Null(failure.Time);
    }
}

[Equation("diff(r^2*u_r, r)/r^2 = -3")]
[Domain("r in [0, 1]")]
[Boundary("r = 0", "u_r = 0")]
[Boundary("r = 1", "u_r = -0.9")]
public partial class LeakySphere;

[Equation("u'' + pi^2*u = 1")]
[Domain("x in [0, 1]")]
[Boundary("u = 0")]
public partial class ResonantString;
