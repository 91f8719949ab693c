using PdeDsl.Elements;

namespace PdeDsl.Regions.Geometry;

/// <summary>
/// A smooth part of a region's edge, with the region on its left. It is monotone in both coordinates, and a graph over one of them
/// with a slope of about 1 at most. Its points only bracket the curve: every place that it gives is a root of the level itself.
/// </summary>
internal sealed class Arc(Levels levels, int level, Point[] points)
{
    public int Level { get; } = level;

    public Point Start => points[0];

    public Point End => points[^1];

    /// <summary>The axis over which it is a gentle graph.</summary>
    public int Along => Math.Abs(End.X - Start.X) >= Math.Abs(End.Y - Start.Y) ? 0 : 1;

    /// <summary>Its point with a given coordinate, or the nearer end.</summary>
    public Point At(int axis, double coordinate)
    {
        int last = SegmentAt(axis, coordinate);
        (Point from, Point to) = (points[last - 1], points[last]);
        double share = (coordinate - from[axis]) / (to[axis] - from[axis]);
        if (!(share > 0 && share < 1))
        {
            return share >= 1 ? to : from;
        }

        (Point first, Point second) = (Point.On(axis, coordinate, from[1 - axis]), Point.On(axis, coordinate, to[1 - axis]));
        Point reach = Point.On(axis, 0, 0.1 * (to - from).Length);
        return levels.Crossing(Level, first, second) ?? levels.Crossing(Level, first - reach, first + reach) ?? first.Toward(second, share);
    }

    /// <summary>The outward unit normal at one of its points.</summary>
    public Point NormalAt(Point point)
    {
        int last = SegmentAt(Along, point[Along]);
        Point chord = points[last] - points[last - 1];
        Point rough = (chord.Length > 100 * Point.Snap ? chord : End - Start).Right.Unit;
        Point normal = levels.Slope(Level, point).Unit;

        // The slope says nothing where the level changes sign by a jump, as atan2 does.
        return normal.Dot(rough) > 0.6 ? normal : rough;
    }

    /// <summary>The part in a rectangle, if any. One that runs along a side belongs to the rectangle that has the region.</summary>
    public Stretch? Within(Rectangle area)
    {
        (Point from, Point to) = (Start, End);
        for (int axis = 0; axis < 2; axis++)
        {
            (double low, double high) = (area.Low[axis], area.High[axis]);
            double inward = Math.Abs(to[axis] - from[axis]) <= Point.Snap ? -3 * Point.Snap * Math.Sign((End - Start).Right[axis]) : 0;
            if (Math.Max(from[axis], to[axis]) + inward <= low + Point.Snap || Math.Min(from[axis], to[axis]) + inward >= high - Point.Snap)
            {
                return null;
            }

            Point Clip(Point end) => inward != 0 ? end : end[axis] < low - Point.Snap ? At(axis, low) : end[axis] > high + Point.Snap
                ? At(axis, high) : end;
            (from, to) = (Clip(from), Clip(to));
        }

        return (to - from).Length > 2 * Point.Snap ? new(this, from, to) : null;
    }

    private int SegmentAt(int axis, double coordinate)
    {
        (int low, int high, bool rises) = (0, points.Length - 1, End[axis] > Start[axis]);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = points[middle][axis] < coordinate == rises ? (middle, high) : (low, middle);
        }

        return high;
    }
}

/// <summary>The part of an arc between two of its points.</summary>
internal sealed record Stretch(Arc Arc, Point From, Point To)
{
    public Point Middle => Arc.At(Arc.Along, 0.5 * (From + To)[Arc.Along]);

    public bool Spans(int axis, double coordinate) => From[axis] < coordinate != To[axis] < coordinate;

    /// <summary>How far it is from being steep as a graph over an axis: 1 if flat, 0 if it has an upright tangent.</summary>
    public double Flatness(int axis) => Math.Min(Math.Abs(Arc.NormalAt(From)[1 - axis]), Math.Abs(Arc.NormalAt(To)[1 - axis]));

    /// <summary>A Gauss rule for integrals by length.</summary>
    public IEnumerable<Node> Rule(int count)
    {
        int axis = Arc.Along;
        foreach ((double coordinate, double weight) in Gauss.Between(From[axis], To[axis], count))
        {
            Point place = Arc.At(axis, coordinate);
            Point normal = Arc.NormalAt(place);
            yield return new(place, weight / Math.Max(Math.Abs(normal[1 - axis]), 0.1), normal);
        }
    }
}
