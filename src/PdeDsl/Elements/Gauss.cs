using System.Collections.Concurrent;

namespace PdeDsl.Elements;

/// <summary>Gauss rules on any interval.</summary>
internal static class Gauss
{
    private static readonly ConcurrentDictionary<int, (double[] Points, double[] Weights)> Rules = [];

    public static IEnumerable<(double Place, double Weight)> Between(double from, double to, int count)
    {
        (double[] points, double[] weights) = Rules.GetOrAdd(count, Legendre.Gauss);
        return points.Select((point, i) => (from + (0.5 * (to - from) * (1 + point)), 0.5 * Math.Abs(to - from) * weights[i]));
    }

    /// <summary>The same after a cosine substitution, which makes a square root at either end smooth.</summary>
    public static IEnumerable<(double Place, double Weight)> Clustered(double from, double to, int count) => Between(0, Math.PI, count)
        .Select(node => (from + (0.5 * (to - from) * (1 - Math.Cos(node.Place))),
        0.5 * Math.Abs(to - from) * Math.Sin(node.Place) * node.Weight));
}
