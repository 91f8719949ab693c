using PdeDsl.CompilerServices;
using PdeDsl.Studies;
using ScottPlot;
using static System.FormattableString;

namespace PdeDsl.Plots;

/// <summary>Pictures of studies.</summary>
public static class StudyPictures
{
    /// <summary>The errors against the size, on logarithmic axes.</summary>
    /// <param name="table">The study.</param>
    public static Picture Plot(this ConvergenceTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        static string Label(string norm, double? order) => order is { } observed ? Invariant($"{norm}, order {observed:F2}") : norm;
        return Logarithmic("Convergence", "size", [
            (Label("largest", table.Rows[^1].Order), [.. table.Rows.Select(static row => ((double)row.Size, row.Errors.Max))]),
            (Label("L2", table.Rows[^1].L2Order), [.. table.Rows.Select(static row => ((double)row.Size, row.Errors.L2))])]);
    }

    /// <summary>Each method's error against its time, on logarithmic axes.</summary>
    /// <param name="study">The study.</param>
    public static Picture Plot(this WorkPrecision study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Logarithmic("Work and precision", "time (ms)", [.. study.Points.GroupBy(static point => point.Method)
            .Select(static method => (method.Key, method.Select(static point => (point.Time.TotalMilliseconds, point.Error)).ToArray()))]);
    }

    /// <summary>
    /// The measurements as dots and the fitted solution as curves, along the variable that has the most values. Scattered measurements
    /// are drawn against their fitted values.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="name">The measured quantity; null for the first.</param>
    public static Picture Plot<TProblem>(this Fit<TProblem> fit, string? name = null) where TProblem : class, IProblem
    {
        ArgumentNullException.ThrowIfNull(fit);
        name ??= fit.Residuals[0].Quantity;
        Residual[] points = fit.Residuals.Where(point => point.Quantity == name).ToArray() is [_, ..] found ? found
            : throw new ArgumentException(
                $"{name} was not measured. Choose among {string.Join(", ", fit.Residuals.Select(static point => point.Quantity).Distinct())}.", nameof(name));
        string title = string.Join(", ", fit.Estimates.Take(4).Select(static one => Invariant($"{one.Name} = {one.Value:G4}")));
        int along = Enumerable.Range(0, fit.Variables.Length).DefaultIfEmpty(-1)
            .MaxBy(axis => axis < 0 ? 0 : points.DistinctBy(point => point.At[axis]).Count());
        IGrouping<string, Residual>[] series =
            [.. points.OrderBy(point => point.At.Where((_, axis) => axis != along).FirstOrDefault()).GroupBy(point =>
            string.Join(", ", fit.Variables.Zip(point.At, static (variable, at) => Invariant($"{variable} = {at:G6}"))
                .Where((_, axis) => axis != along)))];
        if (along < 0 || series.Length > 12)
        {
            Picture parity = new(title, $"fitted {name}", $"measured {name}");
            double[] ends = [points.Min(static point => point.Fitted), points.Max(static point => point.Fitted)];
            parity.Curve(ends, ends, "", Colors.Gray);
            parity.Dots(points.Select(static point => point.Fitted), points.Select(static point => point.Measured), "",
                Picture.Ordered(1, 4), size: 5);
            return parity;
        }

        Picture picture = new(title, fit.Variables[along], name);
        double[] places = SolutionPictures.Through([points.Min(point => point.At[along]), points.Max(point => point.At[along])]);
        foreach ((int index, IGrouping<string, Residual> one) in series.Index())
        {
            Color color = Picture.Ordered(index, series.Length);
            double Fitted(double place) => one.First().At.Select((at, axis) => axis == along ? place : at).ToArray() is var where
                && Solutions.RegionTest.Contains(fit.Solution.Data.Model, where.AsSpan(0, Math.Min(2, where.Length)))
                    ? fit.Solution.Evaluate(name, where) : double.NaN;
            picture.Curve(places, places.Select(Fitted), one.Key.Length > 0 ? one.Key : "fitted", color);
            picture.Dots(one.Select(point => point.At[along]), one.Select(static point => point.Measured), one.Key.Length > 0
                ? "" : "measured", color);
        }

        return picture.WithLegend();
    }

    /// <summary>The bifurcation diagram: solid where stable, dashed where unstable, with the events marked.</summary>
    /// <param name="branch">The branch.</param>
    /// <param name="name">The quantity; null for the first unknown.</param>
    /// <param name="place">Where to read it; none for its mean over the domain.</param>
    public static Picture Plot(this Branch branch, string? name = null, params double[] place)
    {
        ArgumentNullException.ThrowIfNull(branch);
        Model model = branch.Points[0].Solution.Data.Model;
        (string quantity, bool isMean) = (name ?? model.Shape.Quantities.First(), place.Length == 0 && model.Shape.Coordinate is not null);
        double Height(BranchPoint point) =>
            isMean ? point.Solution.Integral(quantity) / (model.Right - model.Left) : point.Solution.Evaluate(quantity, place);
        Picture picture = new(model.Shape.Name, branch.ParameterName, isMean ? $"mean {quantity}" : place.Length == 0
            ? quantity : Invariant($"{quantity}({place[0]:G4})"));
        List<(bool? IsStable, List<BranchPoint> Points)> runs = [];
        foreach ((BranchPoint before, BranchPoint after) in branch.Points.Zip(branch.Points.Skip(1)))
        {
            bool? isStable = (after.Event == BranchEvent.None ? after : before).IsStable;
            runs.AddRange(runs.Count == 0 || runs[^1].IsStable != isStable ? [(isStable, [before])] : []);
            runs[^1].Points.Add(after);
        }

        foreach ((int index, (bool? isStable, List<BranchPoint> points)) in runs.Index())
        {
            picture.Curve(points.Select(static point => point.Parameter), points.Select(Height), index > 1 || isStable is null
                ? "" : isStable.Value ? "stable" : "unstable", Picture.Ordered(1, 4))
                .LinePattern = isStable == false ? LinePattern.DenselyDashed : LinePattern.Solid;
        }

        foreach (IGrouping<BranchEvent, BranchPoint> alike in branch.Events.GroupBy(static point => point.Event))
        {
            picture.Dots(alike.Select(static point => point.Parameter), alike.Select(Height), alike.Key.ToString(),
                picture.Plot.Add.Palette.GetColor((int)alike.Key), size: 10);
        }

        return picture.WithLegend();
    }

    private static Picture Logarithmic(string title, string horizontal, (string Label, (double X, double Y)[] Points)[] series)
    {
        // An error of zero has no place on these axes.
        (double X, double Y)[][] logarithms = Array.ConvertAll(series, static one =>
            one.Points.Select(static point => (Math.Log10(point.X), Math.Log10(point.Y)))
                .Where(static point => double.IsFinite(point.Item1 + point.Item2)).ToArray());
        (double X, double Y)[] all = logarithms.SelectMany(static points => points).ToArray() is [_, ..] some ? some
            : throw new ArgumentException("The study has no error above zero to draw.", nameof(series));
        Picture picture = new(title, horizontal, "error");
        foreach (((string label, _), (double X, double Y)[] points) in series.Zip(logarithms))
        {
            picture.Curve(points.Select(static point => point.X), points.Select(static point => point.Y), label).MarkerSize = 7;
        }

        picture.Plot.Axes.Bottom.TickGenerator = Ticks.Logarithmic([.. all.Select(static point => point.X)]);
        picture.Plot.Axes.Left.TickGenerator = Ticks.Logarithmic([.. all.Select(static point => point.Y)]);
        return picture.WithLegend();
    }
}
