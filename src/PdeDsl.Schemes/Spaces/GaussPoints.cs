using MathNet.Numerics.Integration;

namespace PdeDsl.Schemes;

/// <summary>The Gauss-Legendre points.</summary>
internal static class GaussPoints
{
    private static readonly Lock Gate = new();

    /// <summary>The points of an interval, rising.</summary>
    public static double[] Between(double left, double right, int count)
    {
        // The library keeps its last rule in a shared field.
        lock (Gate)
        {
            return count <= 1 ? [.. Enumerable.Repeat(0.5 * (left + right), count)]
                : [.. new GaussLegendreRule(left, right, count).Abscissas.Order()];
        }
    }
}
