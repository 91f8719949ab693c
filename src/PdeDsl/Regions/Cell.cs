using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>A rectangle in the tree that covers a region. All meshes of a solve share the tree, and each is a set of its cells.</summary>
internal sealed class Cell
{
    /// <summary>The share of a small cell that goes to the part at a corner, which grades the mesh toward it.</summary>
    private const double Grading = 0.36;

    private readonly Levels _levels;

    public Cell(Outline outline)
        : this(outline.Levels, outline.Bounds, outline.Arcs, outline.Corners, 0)
    {
    }

    private Cell(Levels levels, Rectangle area, IEnumerable<Arc> arcs, IEnumerable<Point> corners, int depth)
    {
        (_levels, Area, Depth) = (levels, area, depth);
        Edges = [.. arcs.Select(arc => arc.Within(area)).OfType<Stretch>()];
        Corners = [.. corners.Where(corner => area.Touches(corner, Point.Snap))];
    }

    public Rectangle Area { get; }

    public int Depth { get; }

    public Stretch[] Edges { get; }

    public Point[] Corners { get; }

    public Piece[] Pieces => field ??= Piece.Cut(_levels, Area, Edges);

    /// <summary>Its quarters, or its halves if it is long, but for those outside the region.</summary>
    public Cell[] Children => field ??=
    [
        .. from x in Parts(0)
           from y in Parts(1)
           let child = new Cell(_levels, new(new(x.Low, y.Low), new(x.High, y.High)), Edges.Select(static edge => edge.Arc),
               Corners, Depth + 1)
           where child.Pieces.Length > 0
           select child,
    ];

    /// <summary>Adds the cells of a mesh that are in this one and touch an area.</summary>
    public void Find(HashSet<Cell> mesh, Rectangle area, double margin, List<Cell> found)
    {
        if (!Area.Touches(area, margin))
        {
            return;
        }

        if (mesh.Contains(this))
        {
            found.Add(this);
            return;
        }

        foreach (Cell child in Children)
        {
            child.Find(mesh, area, margin, found);
        }
    }

    /// <summary>Splits through a corner where it can, so that no polynomial has to reach around one.</summary>
    private (double Low, double High)[] Parts(int axis)
    {
        (double low, double high) = (Area.Low[axis], Area.High[axis]);
        if (Area.Extent[1 - axis] > 2.5 * (high - low))
        {
            return [(low, high)];
        }

        double[] shares = [.. Corners.Select(corner => (corner[axis] - low) / (high - low)).OrderBy(static share => Math.Abs(share - 0.5))];
        double cut = double.Lerp(low, high, shares switch
        {
            [> 0.2 and < 0.8 and var share, ..] => share,
            [< 0.01] when Depth > 1 => Grading,
            [> 0.99] when Depth > 1 => 1 - Grading,
            _ => 0.5,
        });
        return [(low, cut), (cut, high)];
    }
}
