using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Shares out the conditions among the faces and edges, pairs each with a field, and counts them.</summary>
internal sealed class BorderConditions(Problem plain)
{
    private readonly Box _box = plain.Box!;
    private readonly Fold<Expr> _expand = Rewrite.Expanding();
    private readonly ILookup<Unknown, Reading> _readings =
        Graph.Readings(plain.Interior.Select(equation => equation.Residual)).ToLookup(reading => reading.Unknown);

    /// <summary>
    /// The conditions stated for a border. Where they are too many, one with a place replaces one without for the same field.
    /// </summary>
    public List<Relation> Given(Problem problem, Border border)
    {
        List<Relation> On(Border part) => Paired([.. problem.Relations.Where(relation => relation.Border == part)], border);
        (List<Relation> placed, List<Relation> general) = (On(border), On(new Border(BorderKind.Whole)));
        int excess = placed.Count + general.Count - Fields(border).Count;
        IEnumerable<Relation> replaced = general.Where(condition => placed.Exists(other => other.Field == condition.Field)).Take(excess);
        return Paired([.. placed, .. general.Except(replaced)], border);
    }

    /// <summary>The conditions on every border, with those that were left out taken from the exact forms.</summary>
    public List<Relation> Complete(Problem problem, ClosedForms exact)
    {
        List<Relation> all = [];
        foreach (Border border in _box.Faces.Concat(_box.Edges))
        {
            List<Relation> conditions = Given(problem, border);
            if (conditions.Find(condition => condition.Field is null) is { } extra)
            {
                throw new MistakeException(Mistake.TooManyConditions, extra.Site,
                    $"'{extra.Text}' is one condition too many at {_box.Spell(border)} ({Reason(border)}). Remove it, or give it another place.");
            }

            List<Unknown> lacking =
                Fields(border).FindAll(field => Order(field, border) == 2 && !conditions.Exists(condition => condition.Field == field));
            Unknown? missing = lacking.Find(field => exact.Find(new Reading(field)) is null);

            // A region need not reach the faces of its box.
            if (missing is not null
                && (_box.Region is null || border.Kind == BorderKind.Edge || problem.Relations.Any(given => given.Border == border)))
            {
                throw new MistakeException(Mistake.TooFewConditions, border.Kind == BorderKind.Face
                    ? _box.Domains[border.Index].Site : _box.Region!.Site,
                    $"'{missing.Name}' has no condition at {_box.Spell(border)} ({Reason(border)}). Add [Boundary(\"{_box.Spell(border)}\", \"...\")], "
                    + "or one with no place for the whole boundary.");
            }

            all.AddRange(missing is not null ? [] : conditions.Concat(lacking.Select(field => new Relation(
                problem.Pool.Slot(new Reading(field)) - exact.Find(new Reading(field))!, $"{field.Name} as in [Exact]", Site.Class,
                    _box.PlaceOf(border))
            {
                Border = border,
                Field = field,
            })));
        }

        foreach (Border face in _box.Faces.Where(face => face.Side == 0 && _box.Region is null))
        {
            CountAlong(face, all.FindAll(condition => condition.Border!.Index == face.Index));
        }

        return all;
    }

    // A field of order 1 takes its condition on one face of the two.
    private void CountAlong(Border face, List<Relation> conditions)
    {
        int missing = Fields(face).Sum(field => Order(field, face)) - conditions.Count;
        string faces = $"The faces {_box.Spell(face)} and {_box.Spell(face with { Side = 1 })}";
        if (missing != 0)
        {
            throw missing > 0
                ? new MistakeException(Mistake.TooFewConditions, _box.Domains[face.Index].Site,
                    $"{faces} have too few conditions between them ({Reason(face)}). Add one at the inflow.")
                : new MistakeException(Mistake.TooManyConditions, conditions.Last(condition => Order(condition.Field!, face) == 1).Site,
                    $"{faces} have too many conditions between them ({Reason(face)}). Advection takes one at the inflow alone.");
        }
    }

    private int Order(Unknown field, Border border) =>
        _readings[field].Select(reading => border.Kind == BorderKind.Face ? reading.Along(border.Index) : reading.SpaceOrder)
            .DefaultIfEmpty()
            .Max();

    private List<Unknown> Fields(Border border) => [.. plain.Unknowns.Where(field => Order(field, border) > 0)];

    private string Reason(Border border) => Wording.List(plain.Unknowns.GroupBy(field => field.Name).Select(parts =>
        $"'{parts.Key}' is of order {parts.Max(field => Order(field, border))} in {(border.Kind == BorderKind.Face ? _box.Domains[border.Index].Coordinate : "space")}"));

    // A condition is for the field whose slope it holds, or else for one that it holds, or else for one that is left.
    private List<Relation> Paired(List<Relation> conditions, Border border)
    {
        List<Unknown> fields = Fields(border);
        List<(int Unknown, int Rank)> Edges(Relation condition)
        {
            ILookup<Unknown, Reading> reads = Graph.Readings(_expand[condition.Residual]).ToLookup(reading => reading.Unknown);
            return [.. fields
                .Select((field, index) => (Unknown: index, Rank: (Order(field, border) == 2 ? 0 : 1)
                    + (reads[field].Any(reading => reading.SpaceOrder + reading.TimeOrder > 0) ? 0 : reads.Contains(field) ? 2 : 4)))
                .OrderBy(edge => edge.Rank)];
        }

        int[] matches = Matching.Find([.. conditions.Select(Edges), .. fields.Skip(conditions.Count).Select(_ => new List<(int, int)>())]);
        return [.. conditions.Select((condition, index) => condition with
        {
            Border = border,
            Place = _box.PlaceOf(border),
            Field = fields.ElementAtOrDefault(Array.IndexOf(matches, index)),
        })];
    }
}
