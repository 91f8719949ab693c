using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>A fixed quadrature rule on a box or a region, from Gauss rules on equal cells.</summary>
internal static class DomainRule
{
    public static IEnumerable<(double[] Place, double Weight)> Of(Model model) =>
        model.Shape.Region is null ? OnBox(model, model.Shape.Axes.Length == 2 ? 8 : 4, 6) : OnRegion(Outline.Trace(new(model)), 8, 6);

    public static IEnumerable<(double[] Place, double Weight)> OnBox(Model model, int cells, int points) =>
        Enumerable.Range(0, model.Shape.Axes.Length).Aggregate(
            (IEnumerable<(double[] Place, double Weight)>)[([], 1)],
            (inner, axis) =>
                from cell in Enumerable.Range(0, cells)
                from share in Gauss.Between((double)cell / cells, (cell + 1.0) / cells, points)
                let length = model.EndOf(axis, 1) - model.EndOf(axis, 0)
                from point in inner
                select ((double[])[.. point.Place, model.EndOf(axis, 0) + (length * share.Place)], point.Weight * length * share.Weight));

    public static IEnumerable<(double[] Place, double Weight)> OnRegion(Outline outline, int cells, int points) =>
        from cell in Enumerable.Range(0, cells * cells)
        let low = new Point((double)(cell % cells) / cells, (double)(cell / cells) / cells)
        let frame = new Rectangle(low, low + new Point(1.0 / cells, 1.0 / cells))
        from piece in Piece.Cut(outline.Levels, frame, [.. outline.Arcs.Select(arc => arc.Within(frame)).OfType<Stretch>()])
        from strip in piece.Strips
        from node in strip.Rule(points)
        select (outline.Levels.Coordinates(node.Place), node.Weight * outline.Levels.Lengths.X * outline.Levels.Lengths.Y);
}
