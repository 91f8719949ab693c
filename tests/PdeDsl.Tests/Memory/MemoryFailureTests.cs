namespace PdeDsl.Tests.Memory;

public partial class MemoryFailureTests
{
    [Equation("u' = -u(t - tau)")]
    [Initial("u = 1")]
    private sealed partial class Forgetful(double tau);

    [Theory]
    [InlineData(1, "before the start")]
    [InlineData(-1, "later time")]
    public void A_delay_that_a_parameter_makes_unreadable_is_explained(double tau, string cause) =>
        Fails(() => new Forgetful(tau).Solve(2), FailureReason.IllPosed, "u(t - tau)", cause);

    [Equation("u' = -u(t^2)")]
    [Initial("u = 1")]
    private sealed partial class Overtaking;

    [Fact]
    public void An_argument_that_overtakes_the_time_ends_the_solve_there() =>
        Assert.Equal(1, Fails(() => new Overtaking().Solve(2), FailureReason.IllPosed, "later time").PartialSolution!.Until, 1e-3);

    [Equation("u = 1 + 0.1*u(x + shift)")]
    [Domain("x in [0, 1]")]
    [Unknowns("u")]
    private sealed partial class Outside(double shift);

    [Fact]
    public void A_shift_out_of_the_domain_asks_for_a_history() =>
        Fails(() => new Outside(0.5).Solve(), FailureReason.IllPosed, "[History(");

    [Equation("u' = integral(u(s)*(t - s)^(-beta), s, 0, t)")]
    [Initial("u = 1")]
    private sealed partial class Singular(double beta);

    [Theory]
    [InlineData(1)]
    [InlineData(1.5)]
    public void A_kernel_that_a_parameter_makes_too_singular_is_explained(double beta) =>
        Fails(() => new Singular(beta).Solve(1), FailureReason.NotANumber, "not integrable");

    [Equation("u' = -1 + 0.01*integral(sqrt(u(s)), s, 0, t)")]
    [Initial("u = 1")]
    private sealed partial class Draining;

    [Fact]
    public void A_root_of_a_negative_value_under_an_integral_is_explained() =>
        Fails(() => new Draining().Solve(3), FailureReason.NotANumber, "negative");

    [Equation("integral(exp(x*s)*u(s), s, 0, 1) = (exp(x)*(x - 1) + 1)/x^2")]
    [Domain("x in [0, 1]")]
    [Unknowns("u")]
    private sealed partial class Blurred;

    [Fact]
    public void A_smooth_kernel_of_the_first_kind_is_ill_posed() =>
        Fails(() => new Blurred().Solve(), FailureReason.IllPosed, "Regularise");

    [Equation("integral(u(s), s, 0, t) = sin(t)")]
    [Unknowns("u")]
    private sealed partial class FirstKindInTime;

    [Fact]
    public void An_equation_of_the_first_kind_in_time_is_refused() =>
        Fails(() => new FirstKindInTime().Solve(1), FailureReason.IllPosed, "Differentiate");

    [Equation("caputo(u, t, 0.7) = u^2")]
    [Initial("u = 1")]
    private sealed partial class Runaway;

    [Fact]
    public void A_fractional_blow_up_is_reported() => Fails(() => new Runaway().Solve(2, 1e-4), FailureReason.BlowUp, "blows up");

    [Equation("caputo(u, t, 0.7) = -u_xx")]
    [Domain("x in [0, 1]")]
    [Initial("u = x*(1 - x)")]
    [Boundary("u = 0")]
    private sealed partial class Backward;

    [Fact]
    public void Backward_subdiffusion_is_ill_posed() => Fails(() => new Backward().Solve(1, 1e-3), FailureReason.IllPosed, "backward");

    [Equation("caputo(u, t, alpha) = -u")]
    [Initial("u = 1")]
    private sealed partial class OneValue(double alpha);

    [Equation("caputo(u, t, alpha) = -u")]
    [Initial("u = 1")]
    [Initial("u' = 0")]
    private sealed partial class TwoValues(double alpha);

    [Fact]
    public void The_order_must_suit_the_initial_values()
    {
        Assert.Contains("one more [Initial]", Assert.Throws<ArgumentException>(() => new OneValue(1.5).Solve(1)).Message);
        Assert.Contains("above 0", Assert.Throws<ArgumentException>(() => new OneValue(0).Solve(1)).Message);
        Assert.Contains("remove the highest [Initial]", Assert.Throws<ArgumentException>(() => new TwoValues(0.5).Solve(1)).Message);
    }

    private static SolveException Fails(Func<Solution> solve, FailureReason reason, params string[] words)
    {
        SolveException failure = Assert.Throws<SolveException>(solve);
        Assert.All(words, word => Assert.Contains(word, failure.Message));
        Assert.Equal(reason, failure.Reason);
        return failure;
    }
}
