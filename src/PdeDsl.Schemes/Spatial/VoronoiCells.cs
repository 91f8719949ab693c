using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Triangulate;
using Place = PdeDsl.Regions.Geometry.Point;

namespace PdeDsl.Schemes;

/// <summary>One straight side of a cell.</summary>
/// <param name="Middle">Its midpoint.</param>
/// <param name="Normal">Its outward unit normal.</param>
/// <param name="Length">Its length.</param>
/// <param name="Neighbour">The cell beyond it, or -1 on the boundary.</param>
/// <param name="Group">On the boundary, the group of conditions there.</param>
internal readonly record struct CellFace(Place Middle, Place Normal, double Length, int Neighbour, int Group);

/// <summary>The part of a domain that is nearest to one point, with its area, its centroid and its second moments about that.</summary>
internal sealed class VoronoiCell(Place point, Polygon shape)
{
    public Place Point { get; } = point;

    public Polygon Shape { get; } = shape;

    public double Area { get; } = shape.Area;

    public Place Centroid { get; } = new(shape.Centroid.X, shape.Centroid.Y);

    public List<CellFace> Faces { get; } = [];

    /// <summary>The sides, with the cell on their left.</summary>
    public IEnumerable<(Place From, Place To)> Sides => Shape.Holes.Prepend(Shape.Shell).SelectMany(ring =>
    {
        Place[] corners = Array.ConvertAll(ring.Coordinates, static corner => new Place(corner.X, corner.Y));
        corners = Orientation.IsCCW(ring.Coordinates) == (ring == Shape.Shell) ? corners : [.. Enumerable.Reverse(corners)];
        return corners.Zip(corners.Skip(1));
    });

    /// <summary>
    /// Three points of equal weight that integrate quadratics exactly, and the matrix that whitens offsets from the centroid.
    /// </summary>
    public (Place[] Points, Func<Place, Place> Whiten) Rule()
    {
        (double xx, double xy, double yy) = (0, 0, 0);
        foreach ((Place a, Place b) in Sides.Select(side => (side.From - Centroid, side.To - Centroid)))
        {
            double share = ((a.X * b.Y) - (a.Y * b.X)) / (12 * Area);
            xx += share * ((a.X * a.X) + (a.X * b.X) + (b.X * b.X));
            yy += share * ((a.Y * a.Y) + (a.Y * b.Y) + (b.Y * b.Y));
            xy += share * ((a.X * a.Y) + (b.X * b.Y) + (0.5 * ((a.X * b.Y) + (b.X * a.Y))));
        }

        (double first, double mixed) = (Math.Sqrt(xx), xy / Math.Sqrt(xx));
        double second = Math.Sqrt(yy - (mixed * mixed));
        Place[] points = [.. Enumerable.Range(0, 3).Select(static corner => double.SinCosPi((2 * corner / 3.0) + (1 / 12.0)))
            .Select(turn => Centroid + (Math.Sqrt(2) * new Place(first * turn.CosPi, (mixed * turn.CosPi) + (second * turn.SinPi))))];
        return (points, offset => new(offset.X / first, (offset.Y - (mixed * offset.X / first)) / second));
    }
}

/// <summary>
/// The Voronoi cells of some points, clipped to a polygon. A piece that a notch cuts off from its point gets a point of its own.
/// </summary>
internal sealed class VoronoiCells
{
    private readonly STRtree<int> _tree = new();
    private readonly double _spacing;

    public VoronoiCells(RegionPolygon polygon, IEnumerable<Coordinate> inner, double spacing)
    {
        _spacing = spacing;
        IPreparedGeometry area = PreparedGeometryFactory.Prepare(polygon.Area);
        VoronoiDiagramBuilder builder = new() { ClipEnvelope = polygon.Area.EnvelopeInternal, Tolerance = 1e-6 * spacing };
        builder.SetSites([.. polygon.Vertices, .. inner]);
        foreach (Geometry whole in builder.GetSubdivision().GetVoronoiCellPolygons(GeometryFactory.Default))
        {
            // Four points on one circle, as on any grid, leave a corner that rounding may have twisted.
            (Geometry convex, Point site) = (whole.ConvexHull(), new((Coordinate)whole.UserData));
            Geometry clipped = area.ContainsProperly(convex)
                ? convex : OverlayNGRobust.Overlay(convex, polygon.Area, OverlayNG.INTERSECTION);
            Polygon[] pieces = [.. PolygonExtracter.GetPolygons(clipped).Cast<Polygon>()
                .Where(piece => piece.Area > 1e-10 * spacing * spacing).OrderBy(site.Distance)];
            foreach (Polygon piece in pieces)
            {
                Point point = piece == pieces[0] ? site : piece.InteriorPoint;
                _tree.Insert(piece.EnvelopeInternal, Cells.Count);
                Cells.Add(new(new(point.X, point.Y), piece));
            }
        }

        _tree.Build();
        for (int index = 0; index < Cells.Count; index++)
        {
            AddFaces(index, polygon);
        }
    }

    public List<VoronoiCell> Cells { get; } = [];

    /// <summary>The cell that holds a place, or else the nearest.</summary>
    public int Locate(Place place, int except = -1)
    {
        Point point = new(place.X, place.Y);
        for (double reach = 1e-6 * _spacing; ; reach *= 8)
        {
            int[] near = [.. _tree.Query(new Envelope(place.X - reach, place.X + reach, place.Y - reach, place.Y + reach))
                .Where(cell => cell != except)];
            if (near.Length > 0 && near.MinBy(cell => Cells[cell].Shape.Distance(point)) is var best
                && Cells[best].Shape.Distance(point) <= reach)
            {
                return best;
            }
        }
    }

    private void AddFaces(int index, RegionPolygon polygon)
    {
        foreach ((Place from, Place to) in Cells[index].Sides.Where(side => (side.To - side.From).Length > 1e-8 * _spacing))
        {
            Place middle = from.Toward(to, 0.5);
            int? group = polygon.GroupNear(new(middle.X, middle.Y), 1e-10 * (_spacing + (1e-3 * middle.Length)));
            Cells[index].Faces.Add(new(middle, (to - from).Right.Unit, (to - from).Length, group is null
                ? Locate(middle, index) : -1, group ?? -1));
        }
    }
}
