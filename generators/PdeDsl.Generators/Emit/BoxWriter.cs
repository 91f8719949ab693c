using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Lowering;

namespace PdeDsl.Generators.Emit;

/// <summary>Writes what a model has only in two or three dimensions.</summary>
internal static class BoxWriter
{
    public static void WriteShape(LoweredModel model, SourceWriter writer)
    {
        if (model.Problem.Box is not { } box)
        {
            return;
        }

        int GroupOn(BorderKind kind, int index, int side = 0) =>
            model.Borders.TryGetValue(new(kind, index, side), out int group) ? group : -1;
        writer.Collection("Axes", box.Domains.Select((domain, axis) =>
            $"new({SourceWriter.Quote(domain.Coordinate)}, IsPeriodic: {(domain.IsPeriodic ? "true" : "false")}, "
            + $"LowerGroup: {GroupOn(BorderKind.Face, axis)}, UpperGroup: {GroupOn(BorderKind.Face, axis, 1)}, "
            + $"FluxGroup: {GroupOn(BorderKind.Jump, axis)})"));
        if (box.Region is { } region)
        {
            string edges = string.Join(", ", box.Edges.Select(edge => GroupOn(BorderKind.Edge, edge.Index)));
            writer.Line($"Region = new({SourceWriter.Quote(region.Text)}, {Spell(region.Root)}, EdgeGroups: [{edges}]),");
        }
    }

    public static void WriteEnds(Box? box, SourceWriter writer, Func<Expr, string> constant)
    {
        if (box is null)
        {
            return;
        }

        writer.Line();
        writer.Open("public override double EndOf(int axis, int side) => axis switch");
        for (int axis = 1; axis < box.Domains.Count; axis++)
        {
            writer.Line($"{axis} => side == 0 ? {constant(box.Domains[axis].Left)} : {constant(box.Domains[axis].Right)},");
        }

        writer.Line("_ => base.EndOf(axis, side),");
        writer.Close("};");
    }

    /// <summary>A bit for each coordinate in an expression.</summary>
    public static int AxesOf(Expr value) => Graph.Nodes([value]).Where(node => node.Op == Op.Space).Sum(node => 1 << node.Axis);

    private static string Spell(RegionPart part) =>
        $"new({part.Level}, IsUnion: {(part.IsUnion ? "true" : "false")}, [{string.Join(", ", part.Parts.Select(Spell))}])";
}
