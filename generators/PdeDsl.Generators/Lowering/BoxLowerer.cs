using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>The steps of lowering that differ in two or three dimensions.</summary>
internal sealed class BoxLowerer
{
    private readonly Box _box;
    private readonly BorderConditions _conditions;

    /// <summary>Checks the orders of a problem whose derivatives are worked out.</summary>
    public BoxLowerer(Problem plain)
    {
        (_box, _conditions) = (plain.Box!, new BorderConditions(plain));
        foreach (Relation relation in plain.Relations)
        {
            if (Graph.Slots(relation.Residual).Find(slot => slot.Reading.SpaceOrder > 2) is { } high)
            {
                throw new MistakeException(Mistake.NotSupported, relation.Site,
                    $"'{plain.Printer.Print(high)}' is not supported: in two or three dimensions the order in space is 2 at most. "
                    + "Give a second derivative an unknown of its own, as in \"v = laplacian(u)\".");
            }

            CheckTimeOrder(plain, relation);
        }
    }

    /// <summary>A second derivative in time on a boundary would need an unknown that lives there alone.</summary>
    public static void CheckTimeOrder(Problem problem, Relation relation)
    {
        if (relation.Border is not null && Graph.Slots(relation.Residual).Find(slot => slot.Reading.TimeOrder > 1) is { } high)
        {
            throw new MistakeException(Mistake.NotSupported, relation.Site,
                $"'{problem.Printer.Print(high)}' is not supported in a condition or a jumping flux in two or three dimensions. "
                + "Give the first time derivative an unknown of its own.");
        }
    }

    /// <summary>Gives each face and edge its own copy of the conditions that hold there, each with its field.</summary>
    public Problem PlaceConditions(Problem problem, ClosedForms exact) =>
        problem with { Relations = [.. problem.Interior, .. _conditions.Complete(problem, exact)] };

    /// <summary>The relations that can be checked at known places. A region may leave out any face.</summary>
    public Problem OnFaces(Problem plain) => plain with
    {
        Relations = [.. plain.Interior, .. _box.Faces.Where(_ => _box.Region is null).SelectMany(face => _conditions.Given(plain, face)
            .Select(condition => condition with
            {
                Residual = Box.OutwardOn(face)[condition.Residual],
                Text = $"{condition.Text} at {_box.Spell(face)}",
            }))],
    };

    /// <summary>The features, but for the slopes of the user's functions, which are noise beside a jump.</summary>
    public static List<Feature> ListFeatures(Problem problem, IReadOnlyList<LoweredUnknown> unknowns, MemoryLowerer memory) =>
        Features.List(WithPlacesPutIn(problem), unknowns, memory)
            .FindAll(feature => feature.Value.Symbol is not Callee { Primitive: not null });

    private static Problem WithPlacesPutIn(Problem problem) => problem with
    {
        Relations = [.. problem.Relations.Select(relation => relation with
        {
            Place = null,
            Residual = relation.Border is { Kind: BorderKind.Face } face
                ? Rewrite.Replacing(problem.Pool.Coordinate(face.Index), relation.Place!)[Box.OutwardOn(face)[relation.Residual]]
                : Rewrite.Where(Traits.Normal, node => node.Op == Op.Normal ? problem.Pool.One : node)[relation.Residual],
        })],
    };

    /// <summary>The groups, and that of each border. Borders with the same conditions share theirs.</summary>
    public (List<Group> Groups, Dictionary<Border, int> Borders) MakeGroups(Problem problem, MemoryLowerer memory)
    {
        // A kernel reads the normal from the rows that follow the coordinates.
        Fold<Expr> asRows = Rewrite.Where(Traits.Normal, node =>
            node.Op == Op.Normal ? problem.Pool.Coordinate(_box.Domains.Count + node.Axis) : node);
        List<Group> groups = [new(GroupKind.Interior, null, [.. problem.Interior])];
        Dictionary<Border, int> borders = [];
        foreach (IGrouping<Border,
            Relation> same in problem.Relations.Where(relation => relation.Border is not null).GroupBy(relation => relation.Border!))
        {
            var group = new Group(same.Key.Kind == BorderKind.Jump ? GroupKind.Flux : GroupKind.Boundary, null,
                [.. same.Select(relation => relation with { Residual = asRows[relation.Residual], Border = null, Place = null })]);
            int known = groups.FindIndex(other => other.Kind == group.Kind && other.Equations.SequenceEqual(group.Equations));
            borders.Add(same.Key, known < 0 ? groups.Count : known);
            groups.AddRange(known < 0 ? [group] : []);
        }

        Dictionary<Unknown, int> indices = problem.Unknowns.Indices();
        return (groups.ConvertAll(group => Groups.Complete(memory.Extract(group), indices, problem.Printer)), borders);
    }
}
