namespace PdeDsl.Studies.Tests;

public class OptimizerTests
{
    public static TheoryData<Optimizer> Populations =>
        [Optimizer.ImperialistCompetition(iterations: 100), Optimizer.ImprovedImperialistCompetition(iterations: 100), Optimizer.Genetic()];

    [Theory]
    [MemberData(nameof(Populations))]
    public void A_population_passes_over_failures_and_ignores_the_number_of_threads(Optimizer optimizer)
    {
        static double Bowl(double[] at) =>
            at[0] < -1 ? double.NaN : Math.Pow(at[0] - 0.3, 2) + Math.Pow(at[1] - 0.3, 2) + Math.Pow(at[2] - 0.3, 2);
        var (alone, shared) = ((optimizer with { Threads = 1 }).Minimize(Bowl, [-2, -2, -2], [2, 2, 2]),
            optimizer.Minimize(Bowl, [-2, -2, -2], [2, 2, 2]));
        Assert.All(shared.Point, entry => Assert.Equal(0.3, entry, 0.02));
        Assert.Equal(alone.Point, shared.Point);
        Assert.True(shared.Failures > 0);
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(false, 1.0)]
    [InlineData(true, null)]
    [InlineData(true, 1.0)]
    public void Each_gradient_variant_finds_a_minimum_on_a_bound(bool modified, double? cap)
    {
        var found = Optimizer.BarzilaiBorwein(modified, cap).Minimize(
            at => Math.Exp(at[0]) - at[0] + (10 * Math.Pow(at[1] - 3, 2)), [-5, -5], [5, 2], [1, 1], at =>
                [Math.Exp(at[0]) - 1, 20 * (at[1] - 3)]);
        Assert.True(found.Converged);
        Assert.Equal(0, found.Point[0], 2e-6);
        Assert.Equal(2, found.Point[1]);
    }

    [Fact]
    public void What_an_optimiser_lacks_is_named()
    {
        Assert.Contains("finite lower and upper bounds",
            Assert.Throws<ArgumentException>(() => Optimizer.Genetic().Minimize(at => at[0], start: [1])).Message);
        Assert.Contains("needs a gradient",
            Assert.Throws<ArgumentException>(() => Optimizer.BarzilaiBorwein().Minimize(at => at[0], start: [1])).Message);
    }
}
