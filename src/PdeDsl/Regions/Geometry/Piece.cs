using PdeDsl.Elements;

namespace PdeDsl.Regions.Geometry;

/// <summary>A connected part of the region within a rectangle, as strips whose tops and bottoms may be curved.</summary>
internal sealed class Piece(Rectangle frame, List<Strip> strips)
{
    /// <summary>The rectangle that it was cut from.</summary>
    public Rectangle Frame { get; } = frame;

    public List<Strip> Strips { get; } = strips;

    /// <summary>Its share of the region's edge.</summary>
    public List<Stretch> Edges { get; } = [];

    public double Area { get; } = strips.Sum(static strip => strip.Rule(2).Sum(static node => node.Weight));

    /// <summary>The pieces of a rectangle, given all the edges that cross it.</summary>
    public static Piece[] Cut(Levels levels, Rectangle frame, Stretch[] edges)
    {
        double Flatness(int axis) => edges.Where(edge => Math.Abs((edge.To - edge.From)[axis]) > Point.Snap)
            .Select(edge => edge.Flatness(axis)).Append(1).Min();
        List<List<Strip>> groups = [];
        foreach (Strip strip in Slice(levels, frame, edges, Flatness(0) >= Flatness(1) ? 0 : 1))
        {
            List<List<Strip>> joined = groups.FindAll(group => group.Exists(strip.Continues));
            groups = [.. groups.Except(joined), [.. joined.SelectMany(static group => group), strip]];
        }

        Piece[] pieces = [.. groups.Select(group => new Piece(frame, group))];
        foreach (Stretch edge in edges)
        {
            Nearest(pieces, edge.Middle)?.Edges.Add(edge);
        }

        return pieces;
    }

    public static Piece? Nearest(IReadOnlyList<Piece> pieces, Point point) =>
        pieces.Count == 1 ? pieces[0] : pieces.MinBy(piece => piece.Strips.Min(strip => strip.DistanceTo(point)));

    /// <summary>The intervals into which some places divide a range, but for those too short to count.</summary>
    public static IEnumerable<(double From, double To)> Intervals(double low, double high, IEnumerable<double> places)
    {
        foreach (double place in places.Where(place => place < high - (4 * Point.Snap)).Order().Append(high))
        {
            if (place > low + (4 * Point.Snap))
            {
                yield return (low, place);
                low = place;
            }
        }
    }

    private static IEnumerable<Strip> Slice(Levels levels, Rectangle frame, Stretch[] edges, int axis)
    {
        IEnumerable<double> ends = edges.SelectMany(edge => (double[])[edge.From[axis], edge.To[axis]]);
        foreach ((double from, double to) in Intervals(frame.Low[axis], frame.High[axis], ends))
        {
            double middle = 0.5 * (from + to);
            Stretch?[] layers = [null, .. edges.Where(edge => edge.Spans(axis, middle))
                .OrderBy(edge => edge.Arc.At(axis, middle)[1 - axis]), null];
            for (int layer = 1; layer < layers.Length; layer++)
            {
                Strip strip = new(frame, axis, from, to, layers[layer - 1], layers[layer]);
                (double bottom, double top) = strip.RangeAt(middle);
                if (top - bottom > 2 * Point.Snap && levels.Contains(Point.On(axis, middle, double.Lerp(bottom, top, 0.4871))))
                {
                    yield return strip;
                }
            }
        }
    }
}

/// <summary>The area over an interval of one axis between two edges; where one is null, the side of the frame takes its place.</summary>
internal sealed record Strip(Rectangle Frame, int Axis, double From, double To, Stretch? Bottom, Stretch? Top)
{
    public (double Bottom, double Top) RangeAt(double along) =>
        ((Bottom?.Arc.At(Axis, along) ?? Frame.Low)[1 - Axis], (Top?.Arc.At(Axis, along) ?? Frame.High)[1 - Axis]);

    public bool Continues(Strip earlier)
    {
        ((double Bottom, double Top) own, (double Bottom, double Top) other) = (RangeAt(From), earlier.RangeAt(From));
        return earlier.To == From && Math.Min(own.Top, other.Top) - Math.Max(own.Bottom, other.Bottom) > 1e-5 * Frame.Size;
    }

    /// <summary>Zero within it, and otherwise about the distance.</summary>
    public double DistanceTo(Point point)
    {
        double along = Math.Clamp(point[Axis], From, To);
        (double bottom, double top) = RangeAt(along);
        return Math.Abs(along - point[Axis]) + Math.Max(0, Math.Max(bottom - point[1 - Axis], point[1 - Axis] - top));
    }

    /// <summary>
    /// A rule with positive weights and inner points, about as good as a Gauss rule of some points each way on a rectangle.
    /// </summary>
    public IEnumerable<Node> Rule(int count)
    {
        double flatness = Math.Min(Bottom?.Flatness(Axis) ?? 1, Top?.Flatness(Axis) ?? 1);
        foreach ((double along, double width) in flatness < 0.3 ? Gauss.Clustered(From, To, 2 * count)
            : Gauss.Between(From, To, flatness < 1 ? count + 2 : count))
        {
            (double bottom, double top) = RangeAt(along);
            foreach ((double across, double height) in Gauss.Between(bottom, top, count))
            {
                yield return new(Point.On(Axis, along, across), width * height);
            }
        }
    }
}
