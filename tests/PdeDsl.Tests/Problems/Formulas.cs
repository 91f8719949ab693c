using MathNet.Numerics;

namespace PdeDsl.Tests.Problems;

/// <summary>What the reference solutions need beyond <see cref="Math"/>.</summary>
internal static class Formulas
{
    /// <summary>Evenly spaced samples, both ends included.</summary>
    public static double[] Grid(double first, double last) => Generate.LinearSpaced(41, first, last);

    public static double Sum(int first, int last, Func<double, double> term) => Enumerable.Range(first, last - first + 1).Sum(n => term(n));

    public static double Sech(double x) => 1 / Math.Cosh(x);

    /// <summary>The integral of erfc from <paramref name="x"/> to infinity.</summary>
    public static double IntegratedErfc(double x) => Math.Exp(-x * x) / Math.Sqrt(Math.PI) - x * SpecialFunctions.Erfc(x);
}
