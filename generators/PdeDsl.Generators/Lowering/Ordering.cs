using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Puts the fields first, and each field's equation at the field's own index. In an ODE every unknown is matched so.</summary>
internal static class Ordering
{
    public static Problem Arrange(Problem problem)
    {
        List<Unknown> unknowns = [.. problem.Unknowns.OrderBy(unknown => !unknown.IsField)];
        Dictionary<Unknown, Relation> equationOf = problem.Relations
            .Where(relation => relation.Flux is not null)
            .ToDictionary(relation => relation.Flux!);
        bool IsMatched(Relation relation) => problem.Domain is null || relation.IsInterior;
        List<Unknown> free = unknowns.FindAll(unknown => (unknown.IsField || problem.Domain is null) && !equationOf.ContainsKey(unknown));
        List<Relation> equations = [.. problem.Relations.Where(relation => IsMatched(relation) && relation.Flux is null)];
        HashSet<Unknown> present = [.. Graph.Readings(problem.Relations.Select(relation => relation.Residual))
            .Select(reading => reading.Unknown)];
        if (unknowns.Find(unknown => !present.Contains(unknown)) is { } absent)
        {
            throw Undetermined(absent, equations);
        }

        Dictionary<Unknown, int> indices = free.Indices();
        List<Reading>[] readings = [.. equations.Select(equation => Readings(equation, equationOf))];
        Dictionary<Unknown, int> highest = readings
            .SelectMany(list => list)
            .GroupBy(reading => reading.Unknown, reading => reading.SpaceOrder)
            .ToDictionary(orders => orders.Key, orders => Math.Max(orders.Max(), 1));
        int Rank(Reading reading) => reading.TimeOrder > 0 ? 0 : reading.SpaceOrder == highest[reading.Unknown] ? 1 : 2;
        int[] matches = Matching.Find([.. readings.Select(list => list.Where(reading => indices.ContainsKey(reading.Unknown))
            .Select(reading => (Unknown: indices[reading.Unknown], Rank: Rank(reading))).OrderBy(edge => edge.Rank).ToList())]);
        for (int index = 0; index < free.Count; index++)
        {
            equationOf.Add(free[index], matches[index] >= 0
                ? equations[matches[index]]
                : throw Undetermined(free[index], equations.Where((_, i) => !matches.Contains(i))));
        }

        return problem with
        {
            Unknowns = unknowns,
            Relations =
            [
                .. unknowns.Where(equationOf.ContainsKey).Select(unknown => equationOf[unknown]),
                .. problem.Relations.Where(relation => !IsMatched(relation)),
            ],
        };
    }

    // An equation that holds a flux holds, through it, what the flux is made of.
    private static List<Reading> Readings(Relation equation, Dictionary<Unknown, Relation> fluxes) => Graph.PostOrder(
        Graph.Readings(equation.Residual),
        outer => fluxes.TryGetValue(outer.Unknown, out Relation definition)
            ? [.. Graph.Readings(definition.Residual)
                .Where(inner => inner.Unknown != outer.Unknown)
                .Select(inner => inner with { SpaceOrder = inner.SpaceOrder + outer.SpaceOrder })]
            : []);

    private static MistakeException Undetermined(Unknown unknown, IEnumerable<Relation> spare) => new(
        Mistake.Undetermined,
        spare.LastOrDefault()?.Site ?? Site.Class,
        $"No equation is left to determine '{unknown.Name}', while others have too many. "
        + "Check that each unknown has an equation that holds it.");
}
