namespace PdeDsl.Regions.Geometry;

/// <summary>The whole edge of a region: its arcs, its corners and the rectangle that it fills.</summary>
internal sealed class Outline
{
    private Outline(Levels levels, int depth)
    {
        Levels = levels;
        Arcs = [.. new Contours(levels, depth).Chains().SelectMany(found => new ArcTracer(levels, found.Level).Trace(found.Chain))];
        foreach (Arc arc in Arcs)
        {
            Arc next = Arcs.MinBy(other => (other.Start - arc.End).Length)!;
            if ((next.Start - arc.End).Length > 3e-6)
            {
                LooseEnd = arc.End;
            }
            else if (next.Level != arc.Level || next.NormalAt(next.Start).Dot(arc.NormalAt(arc.End)) < 0.995)
            {
                Corners.Add(arc.End);
            }
        }
    }

    public Levels Levels { get; }

    public Arc[] Arcs { get; }

    /// <summary>Where the edge has a kink or passes to another inequality. A solution may be singular there.</summary>
    public List<Point> Corners { get; } = [];

    public Rectangle Bounds => Rectangle.Around([.. Arcs.SelectMany(static arc => (Point[])[arc.Start, arc.End])]);

    /// <summary>The end of an arc that no other continues, which shows that a crossing of two edges was missed.</summary>
    private Point? LooseEnd { get; }

    /// <exception cref="ArgumentException">The region is empty, or has a part too thin to follow.</exception>
    public static Outline Trace(Levels levels)
    {
        Outline outline = new(levels, 5);
        outline = outline.LooseEnd is null && outline.Arcs.Length > 0 ? outline : new(levels, 10);
        return outline.LooseEnd is Point end ? throw RegionFailures.TooThin(levels, end)
            : outline.Arcs.Length == 0 ? throw RegionFailures.Empty(levels) : outline;
    }
}
