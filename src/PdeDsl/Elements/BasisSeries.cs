using System.Runtime.CompilerServices;

namespace PdeDsl.Elements;

/// <summary>Builds the Legendre series of the functions of an <see cref="ElementBasis"/>.</summary>
internal static class BasisSeries
{
    /// <summary>A derivative of a Legendre polynomial at 1.</summary>
    [MethodImpl(Jit.Hot)]
    public static double AtRightEnd(int degree, int derivative)
    {
        double value = 1;
        for (int i = 0; i < derivative; i++)
        {
            value *= (degree - i) * (degree + i + 1) / (2.0 * (i + 1));
        }

        return value;
    }

    /// <summary>
    /// Writes a row of <paramref name="series"/> for each function, and a row of <paramref name="lifts"/> for each end function.
    /// </summary>
    public static void Build(int terms, int shared, Span<double> series, Span<double> lifts)
    {
        int ends = 2 * shared;
        for (int function = ends; function < terms; function++)
        {
            Bubble(function, shared, series.Slice(function * terms, terms));
        }

        if (shared == 0)
        {
            return;
        }

        Hermite(terms, shared, series);
        series[..terms].Clear();
        series[0] = 1;
        Span<double> rest = stackalloc double[terms];
        for (int function = 0; function < ends; function++)
        {
            series.Slice(function * terms, terms).CopyTo(rest);
            for (int bubble = ends; bubble < terms; bubble++)
            {
                double factor = lifts[(function * terms) + bubble] = -rest[bubble - ends] / series[(bubble * terms) + bubble - ends];
                for (int degree = 0; degree < terms; degree++)
                {
                    rest[degree] += factor * series[(bubble * terms) + degree];
                }
            }
        }
    }

    /// <summary>A Legendre polynomial integrated <paramref name="shared"/> times, and scaled to a last coefficient of 1.</summary>
    private static void Bubble(int degree, int shared, Span<double> series)
    {
        series[degree - shared] = 1;
        Span<double> integrand = stackalloc double[series.Length];
        for (int integration = 0; integration < shared; integration++)
        {
            series.CopyTo(integrand);
            series.Clear();
            for (int n = 1; n < degree; n++)
            {
                series[n + 1] += integrand[n] / ((2 * n) + 1);
                series[n - 1] -= integrand[n] / ((2 * n) + 1);
            }
        }

        for (int n = 0; n <= degree; n++)
        {
            series[n] /= series[degree];
        }
    }

    /// <summary>Combines the lowest polynomials until each has one end derivative of 1 and the others 0.</summary>
    private static void Hermite(int terms, int shared, Span<double> series)
    {
        int ends = 2 * shared;
        double[][] rows = new double[ends][];
        for (int degree = 0; degree < ends; degree++)
        {
            rows[degree] = new double[2 * ends];
            rows[degree][ends + degree] = 1;
            for (int derivative = 0; derivative < shared; derivative++)
            {
                double value = rows[degree][shared + derivative] = AtRightEnd(degree, derivative);
                rows[degree][derivative] = (degree + derivative) % 2 == 0 ? value : -value;
            }
        }

        // Interpolation at the left end and then the right is unisolvent at every stage, so no pivot vanishes.
        for (int pivot = 0; pivot < ends; pivot++)
        {
            for (int row = 0; row < ends; row++)
            {
                double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
                for (int column = 0; column < 2 * ends; column++)
                {
                    rows[row][column] -= factor * rows[pivot][column];
                }
            }
        }

        for (int function = 0; function < ends; function++)
        {
            for (int degree = 0; degree < ends; degree++)
            {
                series[(function * terms) + degree] = rows[function][ends + degree] / rows[function][function];
            }
        }
    }
}
