using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Tests.Numbers;

public sealed class KernelMathTests
{
    // The value and four derivatives, from mpmath.
    [Theory]
    [InlineData(0.7, 0.5, 0, new[] { 0.83666002653408, 0.5976143046672, -0.42686736047657, 0.91471577244979, -3.2668420444635 })]
    [InlineData(-0.02, 0.25, 0.03, new[] { -0.24171368454408, 9.2966801747723, 300.35428256957, 5858.5588083624, -1008903.4914293 })]
    [InlineData(0, 1.5, 0.5, new[] { 0, 0.70710678118655, 0, 4.2426406871193, 0 })]
    [InlineData(2, 2.3, 1, new[] { 5.6932531942515, 5.8071182581366, 3.6117998264332, 0.62880842879869, -0.31532788779758 })]
    [InlineData(-1.5, 4, 0.1, new[] { 5.0625, -13.5, 27, -36, 24 })]
    [InlineData(-3, 1, 0.1, new[] { -3.0, 1, 0, 0 })]
    [InlineData(-3, 2, 0.1, new[] { 9.0, -6, 2, 0 })]
    [InlineData(2, -1.5, 0.1, new[] { 0.35355339059327, -0.26516504294496, 0.33145630368119, -0.58004853144209, 1.3051091957447 })]
    public void A_power_has_its_known_derivatives(double b, double exponent, double floor, double[] expected)
    {
        for (int order = 0; order < expected.Length; order++)
        {
            Digits.Agree(expected[order], KernelMath.Power<Scalar>(b, exponent, floor, order).Value, 1e-13, $"derivative {order}");
        }
    }

    [Fact]
    public void A_power_of_a_vanishing_base_is_finite_and_never_denormal()
    {
        double[] bases = [0, .. Enumerable.Range(0, 324).Select(digits => Math.Pow(10, -digits))];
        foreach (double exponent in new[] { 0.1, 0.5, 1.5, 2, 2.1, 3, 7, 10.5 })
        {
            foreach (double floor in new[] { 0, 1e-200, 1e-30, 1e-8 })
            {
                foreach (int order in Enumerable.Range(0, 5).Where(order => exponent - order != 1))
                {
                    Assert.All(bases, b => Assert.True(
                        KernelMath.Power<Scalar>(b, exponent, floor, order).Value is var value && (value == 0 || double.IsNormal(value)),
                        $"derivative {order} of {b}^{exponent} with floor {floor}"));
                }
            }
        }
    }

    [Theory]
    [InlineData(1e-12, 2.5)]
    [InlineData(1e-12, 6)]
    [InlineData(0.9, 700.5)]
    public void A_small_power_keeps_its_digits(double b, double exponent) =>
        Digits.Agree(Math.Pow(b, exponent), KernelMath.Power<Scalar>(b, exponent, 0, 0).Value, 1e-14);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3.5)]
    public void The_extra_diffusivity_has_no_integral_over_the_unknown(double exponent) =>
        Assert.Equal(0, MathNet.Numerics.Integrate.GaussLegendre(
        u => KernelMath.ExtraDiffusivity<Scalar>(Math.Pow(u, exponent), 0.01, exponent, 0).Value, 0, 2, 256), 1e-12);

    [Theory]
    [InlineData(0.3)]
    [InlineData(-0.3)]
    public void The_extra_diffusivity_has_consistent_derivatives(double d)
    {
        static double Extra(double d, int order) => KernelMath.ExtraDiffusivity<Scalar>(d, 0.2, 2, order).Value;
        Digits.Agree(d > 0 ? 0.3 - 0.1 * Math.Exp(-0.75) : 0.35, d + Extra(d, 0), 1e-15);
        for (int order = 0; order < 4; order++)
        {
            Digits.Agree((Extra(d + 1e-6, order) - Extra(d - 1e-6, order)) / 2e-6, Extra(d, order + 1), 1e-8);
        }
    }
}
