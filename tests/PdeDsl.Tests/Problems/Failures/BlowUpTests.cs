using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Failures;

/// <summary>Blow-up is reported with its time and place.</summary>
public sealed class BlowUpTests
{
    [Fact]
    public void A_tangent_blows_up_at_a_right_angle()
    {
        SolveException failure = Failure.Of(FailureReason.BlowUp, () => new Tangent().Solve(until: 3, tolerance: 1e-8));

        Assert.Equal(PI / 2, Assert.NotNull(failure.Time), 1e-5);
        Failure.LeftBehind(failure, "y", Tan, Grid(0, 1.5));
    }

    [Fact]
    public void A_hot_spot_blows_up_off_centre()
    {
        SolveException failure = Failure.Of(FailureReason.BlowUp, () => new HotSpot().Solve(until: 2, tolerance: 1e-8));

        Assert.Equal(1, Assert.NotNull(failure.Time), 1e-3);
        Assert.Equal(0.3, Assert.Single(failure.Place), 0.02);
        Failure.LeftBehind(failure, "u", (x, t) => 1 / (1 - t + Pow(x - 0.3, 2)), Grid(0, 1), Grid(0, 0.9));
    }
}

[Equation("y' = 1 + y^2")]
[Initial("y = 0")]
public partial class Tangent;

[Equation("u_t = u_xx + 3*u^2 - 8*(x - 0.3)^2*u^3")]
[Domain("x in [0, 1]")]
[Initial("u = 1/(1 + (x - 0.3)^2)")]
[Boundary("u_x = -2*(x - 0.3)*u^2")]
public partial class HotSpot;
