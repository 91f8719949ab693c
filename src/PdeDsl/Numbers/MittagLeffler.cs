using System.Numerics;
using MathNet.Numerics;

namespace PdeDsl.Numbers;

/// <summary>
/// The Mittag-Leffler function <c>E(a, b, z)</c>, the sum over <c>j</c> of <c>z^j/gamma(a*j + b)</c>, for <c>a &gt; 0</c> and real
/// <c>z</c>.
/// </summary>
internal static class MittagLeffler
{
    private const int MostTerms = 200_000;

    public static double At(double a, double b, double z)
    {
        if (!(a > 0) || !double.IsFinite(a + b) || double.IsNaN(z))
        {
            return double.NaN;
        }

        if (a == 1 && b == 1)
        {
            return Math.Exp(z);
        }

        // The series cancels on the negative axis once its terms begin by growing.
        return z >= -0.9 * Math.Pow(Math.Max(b, 1), a) ? Series(a, b, z) : Asymptotic(a, b, z) ?? Contour(a, b, z);
    }

    private static double OverGamma(double x) => x <= 0 && double.IsInteger(x) ? 0 : 1 / SpecialFunctions.Gamma(x);

    private static double Series(double a, double b, double z)
    {
        double sum = OverGamma(b);
        for (int j = 1; j < MostTerms && z != 0 && double.IsFinite(sum); j++)
        {
            double argument = (a * j) + b;
            double term = argument < 150 && Math.Pow(z, j) is double power && double.IsFinite(power)
                ? power * OverGamma(argument)
                : Math.Pow(Math.Sign(z), j) * Math.Exp((j * Math.Log(Math.Abs(z))) - SpecialFunctions.GammaLn(argument));
            sum += term;
            if (argument > 2 && Math.Abs(term) <= 1e-18 * Math.Abs(sum))
            {
                return sum;
            }
        }

        return z == 0 || double.IsInfinity(sum) ? sum : double.NaN;
    }

    /// <summary>The sum of <c>-z^(-j)/gamma(b - a*j)</c>, where it reaches full precision.</summary>
    private static double? Asymptotic(double a, double b, double z)
    {
        if (a >= 1 || Math.Pow(-z, 1 / a) < 60 + (4 * Math.Abs(b)))
        {
            return null;
        }

        double sum = 0;
        double power = -1;
        for (int j = 1; j <= 60; j++)
        {
            power /= z;
            sum += power * OverGamma(b - (a * j));

            // A term may vanish at a pole of gamma, so the test is on its envelope.
            if (Math.Abs(power) * SpecialFunctions.Gamma(Math.Max((a * j) - b + 1, 1)) <= 1e-17 * Math.Abs(sum))
            {
                return sum;
            }
        }

        return null;
    }

    /// <summary>
    /// Inverts the Laplace transform <c>s^(a - b)/(s^a - z)</c> by the trapezoidal rule on a parabola (Weideman and Trefethen, 2007,
    /// Parabolic and hyperbolic contours for computing the Bromwich integral). The poles are taken out first, and inverted exactly.
    /// </summary>
    private static double Contour(double a, double b, double z)
    {
        List<(Complex Place, Complex Residue)> poles = [];
        double sum = 0;
        for (int turn = 1; turn < a; turn += 2)
        {
            Complex place = Complex.FromPolarCoordinates(Math.Pow(-z, 1 / a), Math.PI * turn / a);
            poles.Add((place, Complex.Pow(place, 1 - b) / a));
            sum += 2 * (poles[^1].Residue * Complex.Exp(place)).Real;
        }

        double vertex = Math.Max(b, 1.5);
        double spacing = 0.12 * Math.Min(1, Math.Sqrt(4 / vertex));
        for (double along = 0.5 * spacing; vertex * along * along < 50 + (4 * Math.Abs(b)); along += spacing)
        {
            Complex root = new(1, along);
            Complex s = vertex * root * root;
            Complex log = Complex.Log(s);
            Complex value = Complex.Exp(s + ((a - b) * log)) / (Complex.Exp(a * log) - z);
            foreach ((Complex place, Complex residue) in poles)
            {
                value -= Complex.Exp(s) * ((residue / (s - place)) + (Complex.Conjugate(residue) / (s - Complex.Conjugate(place))));
            }

            sum += 2 * vertex * spacing / Math.PI * (value * root).Real;
        }

        return sum;
    }
}
