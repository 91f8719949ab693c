using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

// Each function y(x) follows term by term from its differential equation, y' = slope*x'.
internal readonly partial struct Series
{
    /// <summary>Differences of a function that is known only by its values give no more derivatives than this.</summary>
    private const int MostDifferences = 3;

    public static Series Sqrt(Series x) => x.Length == 1 ? Math.Sqrt(x.Value) : Pow(x, 0.5);

    public static Series Exp(Series x)
    {
        double[] terms = new double[x.Length];
        terms[0] = Math.Exp(x.Value);
        for (int k = 1; k < terms.Length; k++)
        {
            terms[k] = ChainTerm(new(terms), x, k);
        }

        return new(terms);
    }

    public static Series Log(Series x) => Chain(Math.Log(x.Value), 1 / x, x);

    public static Series Sin(Series x) => Pair(x, Math.Sin(x.Value), Math.Cos(x.Value), -1).Odd;

    public static Series Cos(Series x) => Pair(x, Math.Sin(x.Value), Math.Cos(x.Value), -1).Even;

    public static Series Pow(Series x, double exponent)
    {
        if (x.Length == 1 || exponent == 0)
        {
            return Math.Pow(x.Value, exponent);
        }

        if (exponent > 0 && double.IsInteger(exponent))
        {
            Series half = Pow(x, Math.Floor(exponent / 2));
            return double.IsOddInteger(exponent) ? half * half * x : half * half;
        }

        double[] terms = new double[x.Length];
        terms[0] = Math.Pow(x.Value, exponent);
        for (int k = 1; k < terms.Length; k++)
        {
            for (int j = 1; j <= k; j++)
            {
                terms[k] += ((exponent * j) - (k - j)) * x[j] * terms[k - j];
            }

            // About zero, the terms below the exponent vanish and the rest do not exist.
            terms[k] = x.Value == 0 && k < exponent ? 0 : terms[k] / (k * x.Value);
        }

        return new(terms);
    }

    public static Series Pow(Series x, Series exponent) => exponent.Length == 1 ? Pow(x, exponent.Value) : Exp(exponent * Log(x));

    public static Series Atan2(Series y, Series x)
    {
        Series square = (x * x) + (y * y);
        return Chain(Math.Atan2(y.Value, x.Value), x / square, y) - Chain(0, y / square, x);
    }

    public static Series Apply(BuiltInFunction kind, Series x)
    {
        double value = KernelMath.Apply(kind, x.Value);
        return x.Length == 1 ? value : kind switch
        {
            BuiltInFunction.Tan => Sin(x) / Cos(x),
            BuiltInFunction.Sinh => Pair(x, value, Math.Cosh(x.Value), 1).Odd,
            BuiltInFunction.Cosh => Pair(x, Math.Sinh(x.Value), value, 1).Even,
            BuiltInFunction.Tanh => Tanh(x, value),
            BuiltInFunction.Asin => Chain(value, Pow(1 - (x * x), -0.5), x),
            BuiltInFunction.Acos => Chain(value, -Pow(1 - (x * x), -0.5), x),
            BuiltInFunction.Atan => Chain(value, 1 / (1 + (x * x)), x),
            BuiltInFunction.Asinh => Chain(value, Pow((x * x) + 1, -0.5), x),
            BuiltInFunction.Acosh => Chain(value, Pow((x * x) - 1, -0.5), x),
            BuiltInFunction.Atanh => Chain(value, 1 / (1 - (x * x)), x),
            BuiltInFunction.Erf => Chain(value, 2 / Math.Sqrt(Math.PI) * Exp(-(x * x)), x),
            BuiltInFunction.Erfc => Chain(value, -2 / Math.Sqrt(Math.PI) * Exp(-(x * x)), x),
            BuiltInFunction.Gamma => value * Exp(Chain(0, Invoke(ExternalFunction.Digamma, x.Shortened()), x)),
            _ => value,
        };
    }

    public static Series Invoke(ExternalFunction callee, params ReadOnlySpan<Series> arguments)
    {
        Series[] all = [.. arguments];
        Series result = callee.At([.. all.Select(static argument => argument.Value)]);
        for (int index = 0; index < all.Length; index++)
        {
            if (all[index].Length > MostDifferences + 1)
            {
                throw new UnsuitableMethodException("The method needs many derivatives of a function that is known only by its values: " +
                    "a C# function, gamma or a Bessel function. Write the function as an expression, or choose Newton's method.");
            }

            if (all[index].Length > 1)
            {
                result += Chain(0, Invoke(callee.Derivative(index), [.. all.Select(static argument => argument.Shortened())]), all[index]);
            }
        }

        return result;
    }

    private static Series Chain(double value, Series slope, Series x)
    {
        double[] terms = new double[x.Length];
        for (int k = 0; k < terms.Length; k++)
        {
            terms[k] = k == 0 ? value : ChainTerm(slope, x, k);
        }

        return new(terms);
    }

    private static double ChainTerm(Series slope, Series x, int power)
    {
        double sum = 0;
        for (int j = 1; j <= power; j++)
        {
            sum += j * x[j] * slope[power - j];
        }

        return sum / power;
    }

    /// <summary>The sine and cosine for a sign of -1, and their hyperbolic kin for 1.</summary>
    private static (Series Odd, Series Even) Pair(Series x, double oddValue, double evenValue, double sign)
    {
        (double[] odd, double[] even) = (new double[x.Length], new double[x.Length]);
        (odd[0], even[0]) = (oddValue, evenValue);
        for (int k = 1; k < odd.Length; k++)
        {
            (odd[k], even[k]) = (ChainTerm(new(even), x, k), sign * ChainTerm(new(odd), x, k));
        }

        return (new(odd), new(even));
    }

    /// <summary>By the addition theorem, since the quotient of the hyperbolic sine and cosine would overflow.</summary>
    private static Series Tanh(Series x, double value)
    {
        (Series odd, Series even) = Pair(x, 0, 1, 1);
        return ((value * even) + odd) / (even + (value * odd));
    }

    private Series Shortened() => _terms is null ? this : new(_terms[..^1]);
}
