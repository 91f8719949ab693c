using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.OverlayNG;
using PdeDsl.CompilerServices;
using PdeDsl.Regions.Geometry;
using Point = PdeDsl.Regions.Geometry.Point;

namespace PdeDsl.Schemes;

/// <summary>A plane domain as a polygon whose vertices lie on its edge, about a given spacing apart, with one at each corner.</summary>
internal sealed class RegionPolygon
{
    /// <summary>A closed curve with fewer sides than this is no likeness.</summary>
    private const int FewestSides = 8;

    private readonly STRtree<(LineSegment Side, int Group)> _sides = new();

    public RegionPolygon(Model model, double spacing)
    {
        Area = GeometryFactory.Default.CreatePolygon();
        foreach (List<(Coordinate[] Path, int Group)> ring in model.Shape.Region is null ? [BoxRing(model)] : RegionRings(model, spacing))
        {
            int fewest = (FewestSides + ring.Count - 1) / ring.Count;
            List<(Coordinate Vertex, int Group)> vertices =
                [.. ring.SelectMany(run => Resample(run.Path, spacing, fewest).Select(vertex => (vertex, run.Group)))];
            foreach ((int index, (Coordinate vertex, int group)) in vertices.Index())
            {
                LineSegment side = new(vertex, vertices[(index + 1) % vertices.Count].Vertex);
                _sides.Insert(new(side.P0, side.P1), (side, group));
                Vertices.Add(vertex);
            }

            Geometry within = GeometryFactory.Default.CreatePolygon([.. vertices.Select(static one => one.Vertex), vertices[0].Vertex]);
            Area = within.IsValid ? OverlayNGRobust.Overlay(Area, within, OverlayNG.SYMDIFFERENCE) : throw new UnsuitableMethodException(
                "The region has a part that is narrower than the spacing of the points. Use more points.");
        }

        _sides.Build();
    }

    public Geometry Area { get; }

    public List<Coordinate> Vertices { get; } = [];

    /// <summary>
    /// The group of conditions on the side that is within a distance of a place, -1 if it has none, or null if no side is.
    /// </summary>
    public int? GroupNear(Coordinate place, double distance) => _sides
        .Query(new Envelope(place.X - distance, place.X + distance, place.Y - distance, place.Y + distance))
        .Where(near => near.Side.Distance(place) <= distance).Select(static near => (int?)near.Group).FirstOrDefault();

    private static List<(Coordinate[] Path, int Group)> BoxRing(Model model)
    {
        Coordinate Corner(int x, int y) => new(model.EndOf(0, x), model.EndOf(1, y));
        AxisInfo[] axes = model.Shape.Axes;
        return
        [
            ([Corner(0, 0), Corner(1, 0)], axes[1].LowerGroup), ([Corner(1, 0), Corner(1, 1)], axes[0].UpperGroup),
            ([Corner(1, 1), Corner(0, 1)], axes[1].UpperGroup), ([Corner(0, 1), Corner(0, 0)], axes[0].LowerGroup),
        ];
    }

    /// <summary>Each closed curve of the edge, as finely sampled runs from corner to corner.</summary>
    private static IEnumerable<List<(Coordinate[] Path, int Group)>> RegionRings(Model model, double spacing)
    {
        Outline outline = Outline.Trace(new(model));
        HashSet<Arc> left = [.. outline.Arcs];
        while (left.Count > 0)
        {
            List<Arc> ring = [];
            for (Arc arc = outline.Arcs.First(left.Contains); left.Remove(arc); arc =
                outline.Arcs.MinBy(next => (next.Start - arc.End).Length)!)
            {
                ring.Add(arc);
            }

            int first = ring.FindLastIndex(arc => outline.Corners.Contains(arc.End)) + 1;
            (List<(Coordinate[], int)> runs, List<Coordinate> path) = ([], []);
            foreach ((int index, Arc arc) in ring[first..].Concat(ring[..first]).Index())
            {
                path.AddRange(Trace(outline.Levels, arc, spacing));
                if (index == ring.Count - 1 || outline.Corners.Contains(arc.End))
                {
                    runs.Add(([.. path], outline.Levels.GroupOn(arc.Level)));
                    path.Clear();
                }
            }

            yield return runs;
        }
    }

    private static IEnumerable<Coordinate> Trace(Levels levels, Arc arc, double spacing)
    {
        int count = FewestSides + (int)(16 * (levels.ToPhysical(arc.End) - levels.ToPhysical(arc.Start)).Length / spacing);
        return Enumerable.Range(0, count + 1)
            .Select(step => levels.ToPhysical(
            arc.At(arc.Along, double.Lerp(arc.Start[arc.Along], arc.End[arc.Along], (double)step / count))))
            .Select(static (Point point) => new Coordinate(point.X, point.Y));
    }

    /// <summary>Equally spaced places along a path, from its start up to but without its end.</summary>
    private static IEnumerable<Coordinate> Resample(Coordinate[] path, double spacing, int fewest)
    {
        NetTopologySuite.LinearReferencing.LengthIndexedLine line = new(new LineString(path));
        int count = Math.Max((int)Math.Round(line.EndIndex / spacing), line.EndIndex > 1.001 * path[0].Distance(path[^1]) ? fewest : 1);
        return Enumerable.Range(0, count).Select(step => line.ExtractPoint(line.EndIndex * step / count));
    }
}
