namespace PdeDsl.Schemes;

/// <summary>
/// The Chebyshev series of <c>(1 - (1 - x^2)^b)/x</c>, which is within a precision of <c>1/x</c> from the reciprocal of a condition number
/// up to 1.
/// The coefficient of <c>T_(2*j + 1)</c> is <c>4*(-1)^j</c> times the chance of more than <c>b + j</c> heads in <c>2*b</c> tosses.
/// </summary>
internal static class InverseSeries
{
    /// <summary>The number of terms to keep.</summary>
    public static double Length(double condition, double precision)
    {
        double power = Power(condition, precision);
        return Math.Min(Math.Ceiling(Math.Sqrt(power * Math.Log(4 * power / precision))) + 1, power);
    }

    public static double[] Coefficients(double condition, double precision)
    {
        // The binomial terms follow from their ratios, and the total of 1 sets their scale.
        double power = Power(condition, precision);
        double[] tails = new double[(int)Length(condition, precision)];
        for (int j = 0; j < tails.Length; j++)
        {
            tails[j] = (j == 0 ? 1 : tails[j - 1]) * (power - j) / (power + j + 1);
        }

        for (int j = tails.Length - 2; j >= 0; j--)
        {
            tails[j] += tails[j + 1];
        }

        double total = 1 + (2 * tails[0]);
        return [.. tails.Select((tail, j) => (j % 2 == 0 ? 4 : -4) * tail / total)];
    }

    private static double Power(double condition, double precision) =>
        Math.Ceiling(condition * condition * Math.Log(condition / precision));
}
