using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Checks that a problem has as many equations, initial values and conditions as it takes.</summary>
internal static class Counting
{
    // The highest that the runtime's elements can be differentiated.
    private const int MaxSpaceOrder = 6;

    public static void CheckEquations(Problem problem)
    {
        if (problem.Unknowns.Count == 0)
        {
            throw new MistakeException(Mistake.TooFewEquations, Site.Class, "The problem has no equation. Add one with [Equation].");
        }

        if (problem.Relations.FirstOrDefault(relation => !relation.Residual.Has(Traits.Unknown)) is { } empty)
        {
            throw new MistakeException(Mistake.Undetermined, empty.Site,
                $"The unknowns cancel out of '{empty.Text}'. Correct or remove it.");
        }

        // An unknown of time alone in a problem with a domain may get its equation from a [Boundary]; that is counted with the conditions.
        List<Unknown> unknowns = [.. problem.Unknowns.Where(unknown => unknown.IsField || problem.Domain is null)];
        List<Relation> equations = [.. problem.Domain is null ? problem.Relations : problem.Interior];
        string names = Wording.List(unknowns.Select(unknown => unknown.Name).Distinct());
        string tally = $"The problem has {Count(problem, equations.Count, "equation")} for {Count(problem, unknowns.Count, "unknown")}"
            + $"{(unknowns.Count < problem.Unknowns.Count ? " in space" : "")} ({names}).";
        if (equations.Count < unknowns.Count)
        {
            throw new MistakeException(
                Mistake.TooFewEquations, equations.LastOrDefault()?.Site ?? Site.Class, $"{tally} Add an [Equation] for each unknown.");
        }

        if (equations.Count > unknowns.Count)
        {
            throw new MistakeException(
                Mistake.TooManyEquations,
                equations[unknowns.Count].Site,
                $"{tally} Remove an equation, or list all the unknowns in [Unknowns].");
        }
    }

    public static void CheckOrders(Problem problem)
    {
        foreach (Relation relation in problem.Relations.Where(relation => relation.Residual.Order > MaxSpaceOrder))
        {
            if (Graph.Readings(relation.Residual).FirstOrDefault(reading => reading.SpaceOrder > MaxSpaceOrder) is { } high)
            {
                throw new MistakeException(Mistake.BadDerivative, relation.Site,
                    $"'{high.Spell(problem.Domain!.Coordinate)}' is above order {MaxSpaceOrder} in space. "
                    + "Give a lower derivative an unknown of its own.");
            }
        }
    }

    public static void CheckInitialValues(Problem problem, Orders orders)
    {
        if (problem.Initials.FirstOrDefault(initial => initial.Target.TimeOrder >= orders.InTime(initial.Target.Unknown)) is { } extra)
        {
            (string name, int order) = (extra.Target.Unknown.Name, orders.InTime(extra.Target.Unknown));
            throw new MistakeException(Mistake.ExtraInitialValue, extra.Site, order == 0
                ? $"'{name}' has no time derivative, so the equations fix its initial value. Remove this [Initial], or make it a [Guess]."
                : $"'{name}' is of order {order} in time, so '{extra.Target.Spell(null)}' takes no initial value. Remove this [Initial].");
        }

        HashSet<Reading> given = [.. problem.Initials.Select(initial => initial.Target)];
        if (NeededInitialValues(problem, orders).FirstOrDefault(needed => !given.Contains(needed)) is { } missing)
        {
            Relation cause = problem.Relations.FirstOrDefault(relation => Graph.Readings(relation.Residual)
                .Any(reading => reading.Unknown == missing.Unknown && reading.TimeOrder > missing.TimeOrder)) ?? problem.Relations[0];
            throw new MistakeException(Mistake.MissingInitialValue, cause.Site,
                $"'{missing.Spell(null)}' has no initial value. Add [Initial(\"{missing.Spell(null)} = ...\")].");
        }
    }

    public static IEnumerable<Reading> NeededInitialValues(Problem problem, Orders orders) =>
        problem.Unknowns.SelectMany(unknown => Enumerable.Range(0, orders.InTime(unknown)).Select(order => new Reading(unknown, 0, order)));

    /// <summary>How many more conditions the problem takes; below zero if it has too many.</summary>
    public static int MissingConditions(Problem problem, Orders orders) =>
        problem.Unknowns.Count + (problem.Domain is { IsPeriodic: true } ? 0 : orders.Total) - problem.Relations.Count;

    public static void CheckConditions(Problem problem, Orders orders)
    {
        int missing = MissingConditions(problem, orders);
        if (missing == 0 || problem.Box is not null || problem.Domain is not { } domain)
        {
            return;
        }

        List<Relation> conditions = [.. problem.Relations.Where(relation => relation.Place is not null)];
        List<string> lumped = [.. problem.Unknowns.Where(unknown => !unknown.IsField).Select(unknown => unknown.Name).Distinct()];
        int forFields = domain.IsPeriodic ? 0 : orders.Total;
        if (missing > 0 && conditions.Count >= forFields)
        {
            throw new MistakeException(Mistake.TooFewEquations, problem.Relations[0].Site,
                $"The unknowns of time alone ({Wording.List(lumped)}) lack {Count(problem, missing, "equation")}. "
                + "Add an [Equation] or a [Boundary] for each.");
        }

        if (conditions.Count + missing < 0)
        {
            throw new MistakeException(
                Mistake.TooManyEquations, problem.Relations.Last(relation => relation is { Place: null, IsInterior: false }).Site,
                "There are more equations than unknowns. Remove one, or list all the unknowns in [Unknowns].");
        }

        string reason = domain.IsPeriodic ? "the domain is periodic" : Wording.List(problem.Unknowns.Where(unknown => unknown.IsField)
            .GroupBy(unknown => unknown.Name)
            .Select(parts => $"'{parts.Key}' is of order {parts.Max(orders.InSpace)} in {domain.Coordinate}"));
        string tally = $"The problem takes {Count(problem, conditions.Count + missing, "boundary condition")} ({reason}) "
            + $"but has {Count(problem, conditions.Count)}.";
        if (missing > 0)
        {
            int At(Expr end) => conditions.Count(condition => condition.Place == end);
            string place =
                $"{domain.Coordinate} = {problem.Printer.Print(At(domain.Left) > At(domain.Right) ? domain.Right : domain.Left)}";
            throw new MistakeException(Mistake.TooFewConditions, domain.Site,
                $"{tally} Add {Count(problem, missing)} more, as in [Boundary(\"{place}\", \"...\")].");
        }

        throw new MistakeException(Mistake.TooManyConditions, conditions[conditions.Count + missing].Site,
            $"{tally} Remove {Count(problem, -missing)}; a [Boundary] with no place counts once for each end.");
    }

    // The user counts a complex relation once.
    private static string Count(Problem problem, int real, string? noun = null)
    {
        int complexParts = problem.Unknowns.Count(unknown => unknown.Part != ComplexPart.None);
        double count = complexParts == problem.Unknowns.Count ? real / 2.0 : real;
        return noun is null
            ? Wording.Number(count)
            : Wording.Count(count, complexParts > 0 && complexParts < problem.Unknowns.Count ? "real " + noun : noun);
    }
}
