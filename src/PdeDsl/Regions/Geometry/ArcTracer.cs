namespace PdeDsl.Regions.Geometry;

/// <summary>
/// Breaks a chain on one level into <see cref="Arc"/>s, and keeps those that bound the region. It bisects toward every place where
/// another level changes sign, the curve has a kink, or its normal passes into another octant.
/// </summary>
internal sealed class ArcTracer(Levels levels, int level)
{
    /// <summary>The cosine of the largest turn between neighbouring points of an arc.</summary>
    private const double Straight = 0.99;
    private const int MostPoints = 200_000;

    /// <summary>The length over which two curves that touch cannot be told apart.</summary>
    private const double Touching = 2e-5;

    private readonly List<List<Point>> _runs = [];
    private int _points;

    private enum Verdict
    {
        NoEdge,
        Edge,

        /// <summary>It lies where another level touches, and is an edge only if it continues one.</summary>
        Tangent,
    }

    public IEnumerable<Arc> Trace(List<Point> chain)
    {
        Mark last = MarkAt(chain[0]);
        _runs.Add([chain[0]]);
        foreach (Point point in chain.Skip(1))
        {
            Mark next = MarkAt(point);
            Follow(last, next, 0);
            last = next;
        }

        _runs.RemoveAll(static run => (run[^1] - run[0]).Length <= 10 * Point.Snap);
        Verdict[] verdicts = [Verdict.NoEdge, .. _runs.Select(Judge), Verdict.NoEdge];
        return _runs.Where((_, i) => verdicts[i + 1] != Verdict.NoEdge && verdicts.AsSpan(i, 3).Contains(Verdict.Edge))
            .Select(run => new Arc(levels, level, [.. run]));
    }

    private void Follow(Mark from, Mark to, int depth)
    {
        if (++_points > MostPoints)
        {
            throw RegionFailures.TooThin(levels, from.Place);
        }

        if (from.Signs.AsSpan().SequenceEqual(to.Signs) && !(from.Normal.Dot(to.Normal) < Straight))
        {
            _runs[^1].Add(to.Place);
        }
        else if (depth < 60 && (to.Place - from.Place).Length > 1e-14 && Between(from.Place, to.Place) is Point place)
        {
            Mark middle = MarkAt(place);
            Follow(from, middle, depth + 1);
            Follow(middle, to, depth + 1);
        }
        else
        {
            _runs.Add([to.Place]);
        }
    }

    /// <summary>The point of the curve that is as far from one point as from the other.</summary>
    private Point? Between(Point from, Point to)
    {
        Point middle = from.Toward(to, 0.5);
        Point across = (levels.Value(level, middle) <= 0 ? 1 : -1) * (to - from).Right;
        return levels.Crossing(level, middle, middle + (0.1 * across)) ?? levels.Crossing(level, middle, middle + (0.5 * across))
            ?? levels.Crossing(level, middle, middle + (3 * across));
    }

    private Mark MarkAt(Point place)
    {
        Span<double> values = stackalloc double[levels.Count];
        Span<Point> slopes = stackalloc Point[levels.Count];
        levels.Values(place, values);
        levels.Slopes(place, slopes);
        Point normal = slopes[level].Unit;

        // Each threshold is a little off, so that rounding decides nothing along a straight edge or two that coincide.
        bool[] signs = [.. new bool[levels.Count], normal.X > 1e-13, normal.Y > 1e-13, Math.Abs(normal.X) > 1.0137 * Math.Abs(normal.Y)];
        for (int other = 0; other < levels.Count; other++)
        {
            double slope = slopes[other].Length;
            signs[other] = other != level && values[other] > (double.IsFinite(slope) ? 1e-13 * slope : 0);
        }

        return new(place, normal, signs);
    }

    /// <summary>Whether the region is on one side of a run only. Of edges that coincide, that of the first level counts.</summary>
    private Verdict Judge(List<Point> run)
    {
        int longest = Enumerable.Range(1, run.Count - 1).MaxBy(i => (run[i] - run[i - 1]).Length);
        Point middle = Between(run[longest - 1], run[longest]) ?? run[longest];
        Point step = Point.Snap * (run[longest] - run[longest - 1]).Right.Unit;
        (Point inner, Point outer) = (middle - step, middle + step);
        int[] alike = [.. Enumerable.Range(0, levels.Count)
            .Where(other => other != level && levels.Value(other, inner) <= 0 && levels.Value(other, outer) > 0)];
        return !levels.Contains(inner) || levels.Contains(outer) ? Verdict.NoEdge
            : alike.Length > 0 && (run[^1] - run[0]).Length < Touching ? Verdict.Tangent
            : alike is [var first, ..] && first < level ? Verdict.NoEdge : Verdict.Edge;
    }

    private readonly record struct Mark(Point Place, Point Normal, bool[] Signs);
}
