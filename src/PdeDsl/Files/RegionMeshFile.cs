using PdeDsl.Regions;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Files;

/// <summary>Writes and reads the elements of a region, in a form that needs no tracing of its edge.</summary>
internal static class RegionMeshFile
{
    public static void Write(FileWriter file, Layout layout)
    {
        FileWriter Frame(Rectangle frame) => file.Number(frame.Low.X).Number(frame.Low.Y).Number(frame.High.X).Number(frame.High.Y);
        file.List([.. layout.Bases.Zip(layout.Samples)], element => Frame(element.First.Frame).Integer(element.First.Degree)
            .Numbers(element.First.SeriesRows()).Numbers([.. element.Second.SelectMany(static point => new[] { point.X, point.Y })]));
        file.List(layout.Atlas.Charts, chart => Frame(chart.Frame).Integer(chart.Element).Integer(chart.Axis).Number(chart.From)
            .Number(chart.To).Numbers(chart.Heights));
    }

    public static Layout Read(FileReader file, int fields)
    {
        Rectangle Frame() => new(new(file.Number(), file.Number()), new(file.Number(), file.Number()));
        List<(Basis Basis, Point[] Samples)> elements = file.List(() =>
        {
            (Rectangle frame, int degree, double[] rows, double[] samples) = (Frame(), file.Integer(0, 30), file.Numbers(), file.Numbers());
            file.Require(rows.Length > 0 && rows.Length % ((degree + 1) * (degree + 2) / 2) == 0 && samples.Length % 2 == 0);
            return (new Basis(frame, degree, rows), samples.Chunk(2).Select(static pair => new Point(pair[0], pair[1])).ToArray());
        });
        List<Chart> charts = file.List(() =>
            new Chart(Frame(), file.Integer(0, elements.Count - 1), file.Integer(0, 1), file.Number(), file.Number(),
                file.Numbers(2 * Chart.Stations)));
        file.Require(charts.Count > 0);
        return new(new Atlas([.. charts]), [.. elements.Select(static element => element.Basis)],
            [.. elements.Select(static element => element.Samples)], fields);
    }
}
