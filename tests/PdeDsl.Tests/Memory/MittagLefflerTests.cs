using PdeDsl.Numbers;

namespace PdeDsl.Tests.Memory;

public class MittagLefflerTests
{
    // The defining series, or far out the asymptotic one, summed in 40 digits or more with mpmath.
    [Theory]
    [InlineData(0.25, 1, -0.3333333333333333, 0.7268440244187506)]
    [InlineData(0.75, 1, -3, 0.12585513691184153)]
    [InlineData(0.8, 1, -4, 0.07704867993034475)]
    [InlineData(0.1, 1, -0.95, 0.49843670727551553)]
    [InlineData(0.1, 1, -1.4, 0.4023655350451316)]
    [InlineData(0.3, 0.3, -2, 0.032062399218847494)]
    [InlineData(0.6, 0.6, -10000.0, 2.705151308675272e-09)]
    [InlineData(0.9, 1, -30, 0.003713707698459852)]
    [InlineData(0.99, 1, -20, 0.000561623483674953)]
    [InlineData(0.75, 5, -3, 0.021186561351302306)]
    [InlineData(0.75, 5, -12, 0.008284467791955451)]
    [InlineData(0.5, 20, -8, 2.9204212253840884e-18)]
    [InlineData(1, 2, -15, 0.06666664627317863)]
    [InlineData(1.01, 1, -9, -0.001386216542565353)]
    [InlineData(1.5, 1, -20, 0.019595747930187507)]
    [InlineData(1.8, 2, -300, 7.216413113872249e-06)]
    [InlineData(2, 1, -100, -0.8390715290764524)]
    [InlineData(2.5, 1, -50, -0.5673191251949516)]
    [InlineData(0.7, -0.5, -5, 0.023113621188413012)]
    [InlineData(0.6, 1, 7, 222004967329.51056)]
    [InlineData(0.4, 0, -0.5, -0.09898982014924891)]
    public void It_matches_a_sum_in_high_precision(double a, double b, double z, double expected) =>
        Assert.Equal(expected, MittagLeffler.At(a, b, z), 2e-12 * Math.Abs(expected));

    [Fact]
    public void It_is_accurate_over_the_whole_negative_axis() => Assert.All(
        Forms.Grid(-3, 8, 220).Select(exponent => Math.Pow(10, exponent)),
        z => Assert.Equal(1, MittagLeffler.At(0.5, 1, -z) / Forms.ScaledErfc(z), 1e-13));
}
