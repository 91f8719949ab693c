namespace PdeDsl.Schemes.Tests;

public partial class MemoryRefusalTests
{
    [Equation("u' = -u(t - 1)")]
    [History("u = 1")]
    private sealed partial class Delayed;

    [Fact]
    public void Parts_that_cannot_compute_a_term_with_memory_name_it() => Assert.Contains(
        "u(t - 1)", Assert.Throws<UnsuitableMethodException>(() => new Delayed().Solve(2, method: new(Time.Pade22(0.1)))).Message);

    [Equation("u' = 1")]
    [Initial("u = 0")]
    [Let("area = integral(u(s), s, 0, t)")]
    private sealed partial class Ramp;

    [Fact]
    public void A_name_with_memory_can_be_read_from_the_answer_of_any_parts() =>
        Assert.Equal(2, new Ramp().Solve(2, method: new(Time.ForwardEuler(0.1))).Evaluate("area", 2), 1e-10);
}
