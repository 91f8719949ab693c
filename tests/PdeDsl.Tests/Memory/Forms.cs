using MathNet.Numerics;

namespace PdeDsl.Tests.Memory;

/// <summary>Closed forms that several tests share.</summary>
internal static class Forms
{
    public static double[] Grid(double from, double to, int count = 40) => Generate.LinearSpaced(count + 1, from, to);

    /// <summary><c>exp(z^2)*erfc(z)</c>, which is the Mittag-Leffler function of order 1/2 at <c>-z</c>.</summary>
    public static double ScaledErfc(double z)
    {
        double fraction = z;
        for (int level = 60; level > 0; level--)
        {
            fraction = z + (0.5 * level / fraction);
        }

        return z < 4 ? Math.Exp(z * z) * SpecialFunctions.Erfc(z) : 1 / (Math.Sqrt(Math.PI) * fraction);
    }

    /// <summary>The Mittag-Leffler function by its series, for a small argument.</summary>
    public static double Series(double a, double b, double z) =>
        Enumerable.Range(0, (int)(100 / a)).Sum(j => Math.Pow(z, j) / SpecialFunctions.Gamma((a * j) + b));

    /// <summary>By the method of steps, the solution of <c>caputo(u, t, order) = rate*u(t - 1)</c> from 1, with a history of 0.</summary>
    public static double Steps(double rate, double order, double t) =>
        Enumerable.Range(0, (int)t + 1).Sum(k => Math.Pow(rate, k) * Math.Pow(t - k, k * order) / SpecialFunctions.Gamma((k * order) + 1));
}
