using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>A choice of nodes, which becomes places once the domain is known.</summary>
internal sealed class Grid(int intervals, Func<Field, double[]> lay)
{
    public int Intervals => intervals;

    public static Grid Equal(int intervals) => Mapped(intervals, static share => share);

    public static Grid Chebyshev(int intervals) => Mapped(intervals, static share => 0.5 + (0.5 * double.SinPi(share - 0.5)));

    public static Grid Given(IEnumerable<double> nodes, int leastIntervals)
    {
        double[] given = [.. nodes];
        if (given.Length <= leastIntervals || !given.Zip(given.Skip(1)).All(static pair => pair.First < pair.Second))
        {
            throw new ArgumentException(Invariant($"Give at least {leastIntervals + 1} places, rising."), nameof(nodes));
        }

        return new(given.Length - 1,
            field => Math.Abs(given[0] - field.Left)
                + Math.Abs(given[^1] - field.Right) <= 1e-12 * (Math.Abs(field.Left) + Math.Abs(field.Right))
            ? [field.Left, .. given[1..^1], field.Right]
            : throw new UnsuitableMethodException(Invariant(
                $"The given places run from {given[0]} to {given[^1]}, and the domain from {field.Left} to {field.Right}. They must begin and end with it.")));
    }

    /// <summary>
    /// The interval that holds a place, and the share of it that lies before. A place within rounding of a node starts that node's
    /// interval.
    /// </summary>
    public static (int Interval, double Share) Locate(double[] nodes, double x)
    {
        int found = Array.BinarySearch(nodes, x);
        int interval = Math.Clamp(found >= 0 ? found : ~found - 1, 0, nodes.Length - 2);
        double share = (x - nodes[interval]) / (nodes[interval + 1] - nodes[interval]);
        return share < 1e-12 ? (interval, 0) : share < 1 - 1e-12 ? (interval, share) : interval == nodes.Length - 2 ? (interval, 1)
            : (interval + 1, 0);
    }

    public double[] Over(Field field) => lay(field);

    private static Grid Mapped(int intervals, Func<double, double> map) => new(intervals, field =>
        [field.Left, .. Enumerable.Range(1, intervals - 1)
            .Select(j => field.Left + ((field.Right - field.Left) * map((double)j / intervals))), field.Right]);
}
