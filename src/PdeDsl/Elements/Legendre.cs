using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>Series of Legendre polynomials on [-1, 1].</summary>
internal static unsafe class Legendre
{
    /// <summary>No series has more terms than this.</summary>
    public const int MaxTerms = 24;

    /// <summary><c>1/n</c>, to keep divisions out of the recurrences.</summary>
    public static ReadOnlySpan<double> Reciprocals =>
    [
        0, 1.0 / 1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5, 1.0 / 6, 1.0 / 7, 1.0 / 8, 1.0 / 9,
        1.0 / 10, 1.0 / 11, 1.0 / 12, 1.0 / 13, 1.0 / 14, 1.0 / 15, 1.0 / 16, 1.0 / 17, 1.0 / 18, 1.0 / 19,
        1.0 / 20, 1.0 / 21, 1.0 / 22, 1.0 / 23, 1.0 / 24, 1.0 / 25, 1.0 / 26, 1.0 / 27, 1.0 / 28, 1.0 / 29,
        1.0 / 30, 1.0 / 31, 1.0 / 32, 1.0 / 33, 1.0 / 34, 1.0 / 35, 1.0 / 36, 1.0 / 37, 1.0 / 38, 1.0 / 39,
        1.0 / 40, 1.0 / 41, 1.0 / 42, 1.0 / 43, 1.0 / 44, 1.0 / 45, 1.0 / 46, 1.0 / 47, 1.0 / 48, 1.0 / 49,
    ];

    /// <summary><c>P(n + 1)</c> from <c>x*P(n)</c> and <c>P(n - 1)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Next<T>(int degree, T timesX, T below) where T : unmanaged, IEntry<T> =>
        T.MultiplyAdd(degree * Reciprocals[degree + 1], timesX - below, timesX);

    /// <summary>Writes a derivative of each polynomial at a place, from degree 0.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Values(double place, int derivative, Span<double> values)
    {
        double below = 0;
        double value = 1;
        for (int degree = 0; degree < values.Length; degree++)
        {
            values[degree] = value;
            (below, value) = (value, Next<Real>(degree, new(place * value), new(below)).Value);
        }

        // P'(n + 1) = P'(n - 1) + (2n + 1) P(n)
        for (int order = 0; order < derivative; order++)
        {
            (below, value) = (0, 0);
            for (int degree = 0; degree < values.Length; degree++)
            {
                double above = below + (((2 * degree) + 1) * values[degree]);
                values[degree] = value;
                (below, value) = (value, above);
            }
        }
    }

    /// <summary>A derivative of a series at a place.</summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    public static double Sum(ReadOnlySpan<double> series, double place, int derivative)
    {
        Span<double> values = stackalloc double[MaxTerms];
        Values(place, derivative, values[..series.Length]);
        double sum = 0;
        for (int degree = series.Length - 1; degree >= 0; degree--)
        {
            sum += series[degree] * values[degree];
        }

        return sum;
    }

    /// <summary>The Gauss points in rising order, and their weights.</summary>
    public static (double[] Points, double[] Weights) Gauss(int count)
    {
        double[] points = new double[count];
        double[] weights = new double[count];
        Span<double> values = stackalloc double[count + 1];
        for (int i = 0; i < count; i++)
        {
            double place = -Math.Cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 0;
            for (int iteration = 0; iteration < 6; iteration++)
            {
                Values(place, 0, values);
                slope = count * (values[count - 1] - (place * values[count])) / (1 - (place * place));
                place -= values[count] / slope;
            }

            (points[i], weights[i]) = (place, 2 / ((1 - (place * place)) * slope * slope));
        }

        return (points, weights);
    }

    /// <summary>Writes, as row <c>n</c> of a lower triangle, the series of <c>P(n)(centre + radius*x)</c>.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Restriction(double centre, double radius, int terms, double* rows)
    {
        Vectors.Clear(rows, terms * terms);
        rows[0] = 1;
        for (int n = 0; n + 1 < terms; n++)
        {
            double* row = rows + (n * terms);
            double* next = row + terms;

            // x P(l) = ((l + 1) P(l + 1) + l P(l - 1))/(2l + 1)
            double fromBelow = 0;
            for (int l = 0; l <= n + 1; l++)
            {
                double fromAbove = l < n ? (l + 1) * Reciprocals[(2 * l) + 3] * row[l + 1] : 0;
                double timesX = (centre * row[l]) + (radius * (fromBelow + fromAbove));
                next[l] = Next<Real>(n, new(timesX), new(n > 0 ? row[l - terms] : 0)).Value;
                fromBelow = (l + 1) * Reciprocals[(2 * l) + 1] * row[l];
            }
        }
    }
}
