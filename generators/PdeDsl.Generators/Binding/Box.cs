using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Binding;

/// <summary>The domain of a problem in two or three dimensions.</summary>
internal sealed record Box(IReadOnlyList<Domain> Domains, Region? Region)
{
    /// <summary>The faces of the coordinates that are not periodic.</summary>
    public IEnumerable<Border> Faces => Enumerable.Range(0, 2 * Domains.Count)
        .Select(index => new Border(BorderKind.Face, index / 2, index % 2)).Where(face => !Domains[face.Index].IsPeriodic);

    public IEnumerable<Border> Edges => (Region?.Levels ?? []).Select((_, level) => new Border(BorderKind.Edge, level));

    public Expr PlaceOf(Border border) => border.Kind != BorderKind.Face ? Domains[0].Left.Pool.Zero
        : border.Side == 0 ? Domains[border.Index].Left : Domains[border.Index].Right;

    /// <summary>How a user would name a face or an edge.</summary>
    public string Spell(Border border) => border.Kind == BorderKind.Face
        ? $"{Domains[border.Index].Coordinate} = {new Printer((string?)null).Print(PlaceOf(border))}"
        : Region!.Levels[border.Index].Text;

    /// <summary>Gives the normal its value on a face.</summary>
    public static Fold<Expr> OutwardOn(Border face) =>
        Rewrite.Where(Traits.Normal, node =>
            node.Op == Op.Normal ? node.Pool.Number(node.Axis == face.Index ? (2 * face.Side) - 1 : 0) : node);
}

/// <summary>The part of a box in which some inequalities <c>level &lt;= 0</c> hold. A level's text is the equation of its edge.</summary>
internal sealed record Region(string Text, Site Site, RegionPart Root, IReadOnlyList<(Expr Value, string Text)> Levels);

/// <summary>One inequality, by the index of its level; or, with -1 for that, some parts joined.</summary>
internal sealed record RegionPart(int Level, bool IsUnion, IReadOnlyList<RegionPart> Parts);

internal enum BorderKind
{
    Whole,
    Face,
    Edge,

    /// <summary>Every plane across a coordinate on which a coefficient jumps.</summary>
    Jump,
}

/// <summary>A part of the boundary.</summary>
/// <param name="Kind">Which kind.</param>
/// <param name="Index">Its coordinate, or an edge's level.</param>
/// <param name="Side">For a face, 0 at the lower end and 1 at the upper.</param>
internal sealed record Border(BorderKind Kind, int Index = 0, int Side = 0);
