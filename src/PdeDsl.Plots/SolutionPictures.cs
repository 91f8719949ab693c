using PdeDsl.CompilerServices;
using ScottPlot;
using static System.FormattableString;
using Generate = MathNet.Numerics.Generate;

namespace PdeDsl.Plots;

/// <summary>Pictures of a solution. A name is any that <see cref="Solution.Evaluate"/> takes; null means the first unknown.</summary>
public static class SolutionPictures
{
    private const int Pixels = 400;

    /// <summary>
    /// The natural picture: curves in one variable, profiles in one coordinate and time, a field in two coordinates, a slice in three.
    /// </summary>
    /// <param name="solution">The solution.</param>
    /// <param name="name">The quantity. In one variable, null means all unknowns.</param>
    public static Picture Plot(this Solution solution, string? name = null) => ShapeOf(solution) switch
    {
        { Variables: [] } => throw new ArgumentException("This solution has no variable to draw it against.", nameof(solution)),
        { Variables: [_] } shape => Curves(solution, name is null ? [.. shape.Quantities] : [name]),
        { Axes: [] } => solution.PlotProfiles(name),
        { Axes: [_, _] } => solution.PlotField(name),
        _ => solution.PlotSlice(name),
    };

    /// <summary>A quantity along the coordinate, at several times.</summary>
    /// <param name="solution">A solution with one coordinate and time.</param>
    /// <param name="name">The quantity.</param>
    /// <param name="times">The times; none for six, or for those that were kept.</param>
    public static Picture PlotProfiles(this Solution solution, string? name = null, params double[] times)
    {
        ModelShape shape = Require(solution, 1, needsTime: true);
        name ??= shape.Quantities.First();
        times = times is [_, ..] ? times : solution.Data.Trajectory.HasGaps
            ? [.. solution.Times] : Generate.LinearSpaced(6, solution.From, solution.Until);
        Picture picture = new(shape.Name, shape.Coordinate!, name);
        foreach ((int index, double time) in times.Index())
        {
            double[] places = Through(solution.NodesAt(time));
            string label = times.Length <= 12 || index % (1 + (times.Length / 12)) == 0 ? Invariant($"t = {time:G4}") : "";
            picture.Curve(places, places.Select(x => solution.Evaluate(name, x, time)), label, Picture.Ordered(index, times.Length));
        }

        return picture.WithLegend();
    }

    /// <summary>A quantity as colours over the coordinate and time.</summary>
    /// <param name="solution">A solution with one coordinate and time.</param>
    /// <param name="name">The quantity.</param>
    public static Picture PlotMap(this Solution solution, string? name = null) =>
        Colours(solution, name, Require(solution, 1, needsTime: true).Name, [null, null]);

    /// <summary>A quantity as colours over a rectangle or a region.</summary>
    /// <param name="solution">A solution with two coordinates.</param>
    /// <param name="name">The quantity.</param>
    /// <param name="t">The time; null for the last.</param>
    public static Picture PlotField(this Solution solution, string? name = null, double? t = null) =>
        Colours(solution, name, Require(solution, 2).Name, [null, null, t ?? solution.Until]);

    /// <summary>A quantity as colours over a plane through a box.</summary>
    /// <param name="solution">A solution with three coordinates.</param>
    /// <param name="name">The quantity.</param>
    /// <param name="across">The coordinate that is held; null for the last.</param>
    /// <param name="at">Its value; null for the middle.</param>
    /// <param name="t">The time; null for the last.</param>
    public static Picture PlotSlice(this Solution solution, string? name = null, string? across = null, double? at = null, double? t = null)
    {
        (ModelShape shape, Model model) = (Require(solution, 3), solution.Data.Model);
        int axis = Array.IndexOf(shape.Coordinates, across ?? shape.Coordinates[2]) is >= 0 and int found ? found
            : throw new ArgumentException($"There is no coordinate {across}. Choose among {string.Join(", ", shape.Coordinates)}.",
                nameof(across));
        double?[] held = [null, null, null, t ?? solution.Until];
        held[axis] = at ?? 0.5 * (model.EndOf(axis, 0) + model.EndOf(axis, 1));
        return Colours(solution, name, shape.Name, held);
    }

    /// <summary>The nodes of the mesh over time.</summary>
    /// <param name="solution">A solution with one coordinate and time.</param>
    public static Picture PlotMesh(this Solution solution)
    {
        ModelShape shape = Require(solution, 1, needsTime: true);
        Picture picture = new($"{shape.Name}: the mesh", shape.Coordinate!, "t");
        (double X, double Time)[] nodes = [.. solution.Times.Where((_, step) => step % (1 + (solution.Times.Count / 300)) == 0)
            .SelectMany(time => solution.NodesAt(time).Select(x => (x, time)))];
        picture.Dots(nodes.Select(static node => node.X), nodes.Select(static node => node.Time), "", Picture.Ordered(1, 4), size: 3);
        picture.Plot.HideGrid();
        return picture;
    }

    /// <summary>Places between some breaks, so that a thin layer is drawn as well as the rest.</summary>
    internal static double[] Through(IReadOnlyList<double> breaks)
    {
        int each = Math.Clamp(8 * Pixels / breaks.Count, 1, 12);
        return [.. breaks.Zip(breaks.Skip(1)).SelectMany(piece => Generate.LinearSpaced(each + 1, piece.First, piece.Second))
            .Concat(Generate.LinearSpaced(Pixels, breaks[0], breaks[^1])).Distinct().Order()];
    }

    private static ModelShape ShapeOf(Solution solution) =>
        (solution ?? throw new ArgumentNullException(nameof(solution))).Data.Model.Shape;

    private static ModelShape Require(Solution solution, int coordinates, bool needsTime = false) =>
        ShapeOf(solution) is var shape && shape.Coordinates.Length == coordinates && (shape.HasTime || !needsTime)
            ? shape : throw new ArgumentException(
            $"This picture does not suit a solution in {string.Join(", ", shape.Variables)}. Plot() chooses one that does.",
                nameof(solution));

    private static Picture Curves(Solution solution, string[] names)
    {
        ModelShape shape = ShapeOf(solution);
        bool hasGaps = solution.Data.Trajectory.HasGaps;
        double[] places = hasGaps ? [.. solution.Times] : Through(shape.HasTime ? solution.Times : solution.NodesAt());
        Picture picture = new(shape.Name, shape.Variables[0], names.Length <= 6 ? string.Join(", ", names) : "");
        Array.ForEach(names, name => picture.Curve(places, places.Select(at => solution.Evaluate(name, at)), names.Length > 1
            ? name : "").MarkerSize = hasGaps ? 6 : 0);
        return names.Length > 1 ? picture.WithLegend() : picture;
    }

    /// <summary>Colours over the two variables that are not held. Each pixel shows the value at its centre.</summary>
    private static Picture Colours(Solution solution, string? name, string title, double?[] held)
    {
        (Model model, string[] variables) = (solution.Data.Model, solution.Data.Model.Shape.Variables);
        (name, held) = (name ?? model.Shape.Quantities.First(), held[..variables.Length]);
        int[] free = [.. Enumerable.Range(0, held.Length).Where(axis => held[axis] is null)];
        (double Low, double High) Range(int axis) =>
            variables[axis] == "t" ? (solution.From, solution.Until) : (model.EndOf(axis, 0), model.EndOf(axis, 1));
        double[,] values = solution.Sample([name], [.. held.Select((value, axis) => value is { } one ? [one]
            : Generate.Map(Generate.LinearSpaced(Pixels, 0.5, Pixels - 0.5), pixel =>
                double.Lerp(Range(axis).Low, Range(axis).High, pixel / Pixels)))])
            .ToMatrix(name).Transpose().ToArray();
        string where = string.Join(", ", variables.Zip(held).Where(static pair => pair.Second is not null)
            .Select(static pair => Invariant($"{pair.First} = {pair.Second:G4}")));
        Picture picture = new(where.Length == 0 ? title : $"{title}, {where}", variables[free[0]], variables[free[1]]);
        ((double left, double right), (double bottom, double top)) = (Range(free[0]), Range(free[1]));
        ScottPlot.Plottables.Heatmap map = picture.Plot.Add.Heatmap(values);
        (map.Colormap, map.FlipVertically, map.CellAlignment, map.Smooth) =
            (new ScottPlot.Colormaps.Viridis(), true, Alignment.LowerLeft, true);
        map.Rectangle = new CoordinateRect(left, right, bottom, top);
        ScottPlot.Panels.ColorBar bar = picture.Plot.Add.ColorBar(map);
        (bar.Label, bar.Axis.TickGenerator) = (name, Ticks.Plain());
        picture.Plot.HideGrid();
        picture.Plot.Axes.SetLimits(left, right, bottom, top);
        if (variables[free[1]] != "t" && (right - left) / (top - bottom) is > 0.2 and < 5)
        {
            picture.Plot.Axes.Rules.Add(new ScottPlot.AxisRules.SquareZoomOut(picture.Plot.Axes.Bottom, picture.Plot.Axes.Left));
        }

        return picture;
    }
}
