namespace PdeDsl.Tests.Numbers;

internal static class Digits
{
    /// <summary>Arguments at which functions overflow, underflow or leave their domains.</summary>
    public static readonly double[] Awkward =
    [
        0, -0.0, 1, -1, 2, -2, 0.5, Math.PI, Math.PI / 2, 709.7, 710.2, -710.2, -730, -745, -800, 1e22, -1e22, 1e-310, -1e-310,
        double.Epsilon, 1e-300, 1e300, double.MaxValue, double.MinValue, double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    public static void Agree(double expected, double actual, double relative, string what = "", double absolute = 0) => Assert.True(
        expected.Equals(actual) || (double.IsFinite(expected) && Math.Abs(actual - expected) <= relative * Math.Abs(expected) + absolute),
        $"{what}: expected {expected:R}, found {actual:R}");
}
