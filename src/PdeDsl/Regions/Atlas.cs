using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>A strip of an element as a polygon.</summary>
/// <param name="Frame">The cell that it was cut from.</param>
/// <param name="Element">The element.</param>
/// <param name="Axis">The axis along which it runs.</param>
/// <param name="From">Where it starts on that axis.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Heights">Its bottom and its top, at each of some evenly spaced stations.</param>
internal sealed record Chart(Rectangle Frame, int Element, int Axis, double From, double To, double[] Heights)
{
    public const int Stations = 9;

    /// <summary>Zero within it, and otherwise about the distance.</summary>
    public double DistanceTo(Point point)
    {
        (double along, double across) = (Math.Clamp(point[Axis], From, To), point[1 - Axis]);
        double station = (along - From) / (To - From) * (Stations - 1);
        int first = Math.Clamp((int)station, 0, Stations - 2);
        double Height(int side) => double.Lerp(Heights[(2 * first) + side], Heights[(2 * first) + 2 + side], station - first);
        return Math.Abs(along - point[Axis]) + Math.Max(0, Math.Max(Height(0) - across, across - Height(1)));
    }
}

/// <summary>Finds the element that holds a point from plain numbers, so that a saved answer finds the same one.</summary>
internal sealed class Atlas(Chart[] charts)
{
    public Chart[] Charts => charts;

    public static Atlas Of(Partition partition) => new(
    [
        .. from element in partition.Elements.Index()
           from piece in element.Item
           from strip in piece.Strips
           let ranges = Enumerable.Range(0, Chart.Stations)
               .Select(station => strip.RangeAt(double.Lerp(strip.From, strip.To, station / (Chart.Stations - 1.0))))
           select new Chart(piece.Frame, element.Index, strip.Axis, strip.From, strip.To,
               [.. ranges.SelectMany(static range => new[] { range.Bottom, range.Top })]),
    ]);

    /// <summary>The element of a point, which may be a rounding outside the region; null if none is near.</summary>
    public int? ElementAt(Point point)
    {
        (int? nearest, double least) = (null, double.PositiveInfinity);
        for (double margin = 0; nearest is null && margin < 1e-4; margin = Math.Max(100 * margin, Point.Snap))
        {
            foreach (Chart chart in charts)
            {
                (nearest, least) = chart.Frame.Touches(point, margin) && chart.DistanceTo(point) is var distance && distance < least
                    ? (chart.Element, distance) : (nearest, least);
            }
        }

        return nearest;
    }
}
