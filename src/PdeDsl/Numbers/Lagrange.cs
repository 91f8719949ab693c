namespace PdeDsl.Numbers;

/// <summary>Polynomial interpolation on a few points.</summary>
internal static class Lagrange
{
    /// <summary>The weights that give a derivative of the polynomial through values at some points.</summary>
    public static double[] Weights(ReadOnlySpan<double> points, double at, int order)
    {
        double[] weights = new double[points.Length];
        Span<double> derivatives = stackalloc double[order + 1];
        for (int j = 0; j < points.Length; j++)
        {
            derivatives.Clear();
            derivatives[0] = 1;
            for (int other = 0; other < points.Length; other++)
            {
                // Leibniz's rule, for one more factor (x - x_other)/(x_j - x_other).
                for (int k = order; k >= 0 && other != j; k--)
                {
                    derivatives[k] = ((derivatives[k] * (at - points[other])) + (k > 0
                        ? k * derivatives[k - 1] : 0)) / (points[j] - points[other]);
                }
            }

            weights[j] = derivatives[order];
        }

        return weights;
    }
}
