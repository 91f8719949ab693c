using PdeDsl.Numbers;

namespace PdeDsl.Tests.Numbers;

public sealed class ScalarTests
{
    // The functions' values are from mpmath.
    [Theory]
    [InlineData("sqrt", 2.5, 0, 1.5811388300841898)]
    [InlineData("exp", -3.5, 0, 0.0301973834223185)]
    [InlineData("log", 0.25, 0, -1.3862943611198906)]
    [InlineData("sin", 100, 0, -0.5063656411097588)]
    [InlineData("cos", 100, 0, 0.8623188722876839)]
    [InlineData("Tan", 1.5, 0, 14.101419947171719)]
    [InlineData("Sinh", 1e-05, 0, 1.0000000000166668e-05)]
    [InlineData("Cosh", 3, 0, 10.067661995777765)]
    [InlineData("Tanh", -0.25, 0, -0.24491866240370913)]
    [InlineData("Asin", 0.75, 0, 0.848062078981481)]
    [InlineData("Acos", 0.75, 0, 0.7227342478134157)]
    [InlineData("Atan", 9, 0, 1.460139105621001)]
    [InlineData("Asinh", -4, 0, -2.0947125472611012)]
    [InlineData("Acosh", 4, 0, 2.0634370688955603)]
    [InlineData("Atanh", 0.75, 0, 0.9729550745276566)]
    [InlineData("Erf", 0.5, 0, 0.5204998778130465)]
    [InlineData("Erfc", 12, 0, 1.3562611692059042e-64)]
    [InlineData("Gamma", 4.5, 0, 11.631728396567448)]
    [InlineData("Gamma", -2.5, 0, -0.9453087204829419)]
    [InlineData("Gamma", 171.5, 0, 9.4833675668248e+307)]
    [InlineData("Sign", -3, 0, -1.0)]
    [InlineData("sum", 3, 4, 7)]
    [InlineData("difference", 3, 4, -1)]
    [InlineData("product", 3, 4, 12)]
    [InlineData("quotient", 3, 4, 0.75)]
    [InlineData("negative", 3, 0, -3)]
    [InlineData("square", -3, 0, 9)]
    [InlineData("abs", -3, 0, 3)]
    [InlineData("min", 3, 4, 3)]
    [InlineData("max", 3, 4, 4)]
    [InlineData("min", 3, double.NaN, double.NaN)]
    [InlineData("max", double.NaN, 3, double.NaN)]
    [InlineData("pow", 16, 0.75, 8)]
    [InlineData("atan2", 1, -1, 2.356194490192345)]
    [InlineData("less", 1, 2, 3)]
    [InlineData("less", 2, 2, 0)]
    [InlineData("both", 2, 2, 2)]
    [InlineData("both", -1, 2, 7)]
    [InlineData("both", 3, 2, 7)]
    [InlineData("either", -1, -2, -2)]
    [InlineData("either", -2, -2, -5)]
    [InlineData("either", 3, 2, -5)]
    [InlineData("Gamma", -2, 0, double.NaN)]
    public void An_operation_has_its_known_value(string name, double x, double y, double expected) =>
        Digits.Agree(expected, Operations.Of<Scalar>()[name](x, y).Value, 2e-13);

    [Fact]
    public void Powers_have_the_values_of_the_framework()
    {
        foreach (double exponent in Operations.Exponents)
        {
            foreach (double x in Digits.Awkward)
            {
                double expected = Math.Pow(x, exponent), actual = Scalar.Pow(x, exponent).Value;
                Digits.Agree(expected, actual, 2e-15, $"{x}^{exponent}", absolute: 1e-307);
                Assert.True(double.IsNaN(expected) || double.IsNegative(expected) == double.IsNegative(actual), $"sign of {x}^{exponent}");
            }
        }
    }
}
