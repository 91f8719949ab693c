using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Failures;

/// <summary>A value that is not a number is traced to the term that made it.</summary>
public sealed class NotANumberTests
{
    [Fact]
    public void A_forcing_runs_out_of_its_domain()
    {
        SolveException failure = Failure.Of(FailureReason.NotANumber, () => new ExpiringForcing().Solve(until: 2, tolerance: 1e-8));

        Assert.Equal(1, Assert.NotNull(failure.Time), 1e-3);
        Assert.Contains("sqrt", failure.Message);
        Failure.LeftBehind(failure, "y", t => Exp(-t) * (1 - Pow(1 - t, 1.5)) * 2 / 3, Grid(0, 0.95));
    }

    [Fact]
    public void An_unknown_rises_out_of_the_domain_of_a_function()
    {
        SolveException failure = Failure.Of(FailureReason.NotANumber, () => new RisingSine().Solve(until: 2, tolerance: 1e-8));

        Assert.Equal(1, Assert.NotNull(failure.Time), 1e-2);
        Assert.Equal(0.4, Assert.Single(failure.Place), 0.1);
        Assert.Contains("asin", failure.Message);
        Failure.LeftBehind(failure, "u", (x, t) => t - Pow(x - 0.4, 2), Grid(0, 1), Grid(0, 0.95));
    }
}

[Equation("y' = -y + exp(-t)*sqrt(1 - t)")]
[Initial("y = 0")]
public partial class ExpiringForcing;

[Equation("u_t = u_xx/2 + 2")]
[Equation("v_t = asin(u) - v")]
[Domain("x in [0, 1]")]
[Initial("u = -(x - 0.4)^2")]
[Initial("v = 0")]
[Boundary("u_x = -2*(x - 0.4)")]
public partial class RisingSine;
