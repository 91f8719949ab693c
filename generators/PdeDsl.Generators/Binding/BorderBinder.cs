using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Binds the place of a <c>[Boundary]</c> in two or three dimensions: a face of the box, or an edge of the region.</summary>
internal sealed class BorderBinder(Scope scope, Box box)
{
    public Relation Condition(Script.Entry entry, RelationBinder relations)
    {
        Border border = entry.Passages.Length == 1 ? new Border(BorderKind.Whole) : Place(entry.Passages[0]);
        if (!box.Faces.Concat(box.Edges).Any(part => border.Kind == BorderKind.Whole || part == border))
        {
            throw new MistakeException(Mistake.TooManyConditions, entry.Passages[0].Site,
                "A periodic coordinate has no faces, so it takes no conditions. Remove this [Boundary], or 'Periodic'.");
        }

        return new Relation(relations.Residual(entry.Text, "u = 0"), entry.Text.Excerpt(), entry.Text.Site, box.PlaceOf(border))
        {
            Border = border,
        };
    }

    private Border Place(Passage text)
    {
        (Node left, Node right) = Parser.Relation(text, $"{box.Domains[0].Coordinate} = 0");
        if (left is NameNode { Text: "t" })
        {
            throw new MistakeException(
                Mistake.WrongForm, left.Site, "The first string of a [Boundary] is a place. For a value at the start, use [Initial].");
        }

        var binder = new ExpressionBinder(scope, text);
        (Expr first, Expr second) = (binder.BindReal(left, "a place"), binder.BindReal(right, "a place"));
        (Expr level, Expr turned) = (first - second, second - first);

        // 3*0.1 is the end 0.3, though rounding sets them apart.
        bool IsAt(Expr known, double size) =>
            Array.Exists([level - known, level + known, turned - known], gap => gap.IsNumber && Math.Abs(gap.Value) <= 1e-15 * size);
        IEnumerable<Border> faces =
            Enumerable.Range(0, 2 * box.Domains.Count).Select(index => new Border(BorderKind.Face, index / 2, index % 2));
        return faces.FirstOrDefault(face =>
            box.PlaceOf(face) is var end && IsAt(scope.Pool.Coordinate(face.Index) - end, end.IsNumber ? Math.Abs(end.Value) : 0))
            ?? box.Edges.FirstOrDefault(edge => IsAt(box.Region!.Levels[edge.Index].Value, 1))
            ?? throw new MistakeException(Mistake.PlaceOutsideDomain, text.Site,
                $"'{text.Excerpt()}' is no part of the boundary. Write one of {Wording.List(box.Faces.Concat(box.Edges).Select(box.Spell))}.");
    }
}
