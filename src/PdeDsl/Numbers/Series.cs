using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>
/// A truncated power series in one variable. Run on these, a kernel gives its own Taylor coefficients. All the series of one
/// computation have the same length, except constants, which hold no array.
/// </summary>
internal readonly partial struct Series : IKernelNumber<Series>
{
    private readonly double[]? _terms;

    public Series(double[] terms) => (_terms, Value) = (terms.Length > 1 ? terms : null, terms[0]);

    private Series(double value) => Value = value;

    public double Value { get; }

    private int Length => _terms?.Length ?? 1;

    /// <summary>The coefficient of one power.</summary>
    public double this[int power] => power == 0 ? Value : power < Length ? _terms![power] : 0;

    /// <summary>The variable itself, about a value, kept up to some power.</summary>
    public static Series Variable(double value, int degree)
    {
        double[] terms = new double[degree + 1];
        terms[0] = value;
        terms.AsSpan(1, Math.Min(degree, 1)).Fill(1);
        return new(terms);
    }

    public static implicit operator Series(double value) => new(value);

    public static Series operator +(Series left, Series right) => Combine(left, 1, right);

    public static Series operator -(Series left, Series right) => Combine(left, -1, right);

    public static Series operator -(Series value) => Combine(0, -1, value);

    public static Series operator *(Series left, Series right)
    {
        if (left._terms is null || right._terms is null)
        {
            return left._terms is null ? Combine(0, left.Value, right) : Combine(0, right.Value, left);
        }

        double[] product = new double[Math.Max(left.Length, right.Length)];
        for (int i = 0; i < left.Length; i++)
        {
            for (int j = 0; j < right.Length && i + j < product.Length; j++)
            {
                product[i + j] += left._terms[i] * right._terms[j];
            }
        }

        return new(product);
    }

    public static Series operator /(Series left, Series right)
    {
        if (left._terms is null && right._terms is null)
        {
            return left.Value / right.Value;
        }

        double[] quotient = new double[Math.Max(left.Length, right.Length)];
        for (int k = 0; k < quotient.Length; k++)
        {
            double rest = left[k];
            for (int j = 1; j <= k && j < right.Length; j++)
            {
                rest -= right[j] * quotient[k - j];
            }

            quotient[k] = rest / right.Value;
        }

        return new(quotient);
    }

    public static Series Square(Series x) => x * x;

    public static Series Abs(Series x) => x.Value < 0 ? -x : x;

    public static Series Min(Series x, Series y) => x.Value <= y.Value || double.IsNaN(x.Value) ? x : y;

    public static Series Max(Series x, Series y) => x.Value >= y.Value || double.IsNaN(x.Value) ? x : y;

    public static Series Less(Series x, Series y) => x.Value < y.Value ? 1 : 0;

    public static Series LessOrEqual(Series x, Series y) => x.Value <= y.Value ? 1 : 0;

    public static Series Both(Series first, Series second) => first.Value * second.Value;

    public static Series Either(Series first, Series second) => first.Value + second.Value;

    public static Series Choose(Series condition, Series whenTrue, Series whenFalse) => condition.Value != 0 ? whenTrue : whenFalse;

    /// <summary>A derivative by the variable, at the point of expansion.</summary>
    public double Derivative(int order) => this[order] * MathNet.Numerics.SpecialFunctions.Factorial(order);

    private static Series Combine(Series first, double factor, Series second)
    {
        if (first._terms is null && second._terms is null)
        {
            return first.Value + (factor * second.Value);
        }

        double[] sum = new double[Math.Max(first.Length, second.Length)];
        for (int k = 0; k < sum.Length; k++)
        {
            sum[k] = first[k] + (factor * second[k]);
        }

        return new(sum);
    }
}
