using static System.Math;

namespace PdeDsl.Tests.Problems.Failures;

/// <summary>A steady problem with no solution is told apart from a poor guess.</summary>
public sealed class NoSolutionTests
{
    // Solutions exist up to a heat of 3.5138.
    [Fact]
    public void A_slab_past_ignition_has_no_steady_state()
    {
        SolveException failure = Failure.Of(FailureReason.NoSolution, () => new IgnitingSlab { Heat = 4 }.Solve());

        Assert.Null(failure.Time);
        Assert.NotNull(failure.PartialSolution);
        Assert.True(double.IsFinite(failure.PartialSolution.Evaluate("u", 0.5)));
    }

    // The solution is an arc of a circle, which spans the gap only up to a curvature of 2.
    [Fact]
    public void A_drop_too_wide_for_its_curvature_has_no_shape()
    {
        SolveException failure = Failure.Of(FailureReason.NoSolution, () => new CurvedFilm { Curvature = 2.5 }.Solve());

        Assert.Null(failure.Time);
        Assert.NotNull(failure.PartialSolution);
        Assert.True(double.IsFinite(failure.PartialSolution.Evaluate("u", 0.5)));
    }

    // The two solutions have u(0.5) = 2*ln(cosh(z)), where 4*z = sqrt(2)*cosh(z).
    [Fact]
    public void A_guess_far_too_hot_does_not_deny_the_solutions() =>
        AssertSolvedOrNotConverged(() => new IgnitingSlab { Height = 40 }.Solve(tolerance: 1e-8).U(0.5), 0.1405392144, 4.0914672462);

    [Fact]
    public void A_wildly_wavy_guess_does_not_deny_the_arc() =>
        AssertSolvedOrNotConverged(() => new CurvedFilm { Height = 30 }.Solve(tolerance: 1e-8).U(0.5), 1 - Sqrt(0.75));

    private static void AssertSolvedOrNotConverged(Func<double> solve, params double[] solutions)
    {
        try
        {
            double found = solve();
            Assert.Contains(solutions, value => Abs(found - value) < 1e-6);
        }
        catch (SolveException failure)
        {
            Assert.Equal(FailureReason.NotConverged, failure.Reason);
            Assert.Contains("Guess", failure.Message);
        }
    }
}

[Equation("u'' + heat*exp(u) = 0")]
[Domain("x in [0, 1]")]
[Boundary("u = 0")]
[Guess("u = height*sin(pi*x)")]
public partial class IgnitingSlab
{
    public double Heat { get; init; } = 1;

    public double Height { get; init; }
}

[Equation("u'' + curvature*(1 + u'^2)^(3/2) = 0")]
[Domain("x in [0, 1]")]
[Boundary("u = 0")]
[Guess("u = height*sin(3*pi*x)")]
public partial class CurvedFilm
{
    public double Curvature { get; init; } = 1;

    public double Height { get; init; }
}
