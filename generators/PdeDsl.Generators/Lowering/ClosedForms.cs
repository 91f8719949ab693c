using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Unknowns as expressions of the coordinates alone: their exact forms, or their values at the start.</summary>
internal sealed class ClosedForms
{
    private readonly Dictionary<Reading, Expr> _values = [];
    private readonly Fold<Expr> _expand = Rewrite.Expanding();
    private readonly Fold<Expr> _substitute;
    private readonly bool _holdAtAllTimes;

    private ClosedForms(Problem problem, IReadOnlyList<Assignment> assignments, bool holdAtAllTimes, string noun)
    {
        _holdAtAllTimes = holdAtAllTimes;
        _substitute = Rewrite.Where(Traits.Unknown, node => node.Symbol is Reading reading && Find(reading) is { } value
            ? node.Op == Op.SlotAt ? Rewrite.Replacing(problem.Pool.Space, node.Args[0])[value] : value
            : node);

        // One value may use another, so each is worked out after those that it reads.
        Dictionary<Reading, Assignment> byTarget = assignments.ToDictionary(assignment => assignment.Target);
        List<Reading> Reads(Assignment assignment) => [.. Graph.Readings(_expand[assignment.Value]).Select(Source)];
        foreach (Assignment assignment in Graph.PostOrder(
            assignments, user => [.. Reads(user).Where(byTarget.ContainsKey).Select(read => byTarget[read])]))
        {
            if (Reads(assignment).Find(read => !_values.ContainsKey(read)) is { } missing)
            {
                string name = missing.Spell(null);
                throw byTarget.ContainsKey(missing)
                    ? new MistakeException(
                        Mistake.Circular, assignment.Site,
                            $"The {noun} of '{name}' depends on itself. Write it in terms of the coordinates.")
                    : new MistakeException(
                        Mistake.NotAllowedHere,
                        assignment.Site,
                        $"'{assignment.Text}' uses '{name}', which has no {noun}. Give it one, or do without it.");
            }

            _values.Add(assignment.Target, Substitute(assignment.Value)!);
        }
    }

    public static ClosedForms Exact(Problem problem) => new(problem, problem.Exacts, holdAtAllTimes: true, "exact form");

    /// <summary>The histories, and the exact forms for unknowns that have none.</summary>
    public static ClosedForms History(Problem problem) => new(
        problem, [.. problem.Histories, .. problem.Exacts.Where(exact => !problem.Histories.Any(past => past.Target == exact.Target))],
        holdAtAllTimes: true, "history");

    /// <summary>The initial values, and the guesses for unknowns that have none.</summary>
    public static ClosedForms Start(Problem problem)
    {
        HashSet<Reading> stated = [.. problem.Initials.Select(initial => initial.Target)];
        return new(
            problem,
            [.. problem.Initials, .. problem.Guesses.Where(guess => !stated.Contains(guess.Target))],
            holdAtAllTimes: false,
            "start value");
    }

    public Expr? Find(Reading reading)
    {
        if (!_values.TryGetValue(Source(reading), out Expr value))
        {
            return null;
        }

        for (int axis = 0; axis < Outline.MaxCoordinates; axis++)
        {
            value = Enumerable.Range(0, reading.Along(axis)).Aggregate(value, (lower, _) => lower.Pool.By(axis)[lower]);
        }

        for (int step = 0; _holdAtAllTimes && step < reading.TimeOrder; step++)
        {
            value = value.Pool.ByTime[value];
        }

        return value;
    }

    /// <summary>An expression with the forms put in, or null if it has memory or reads an unknown that has none.</summary>
    public Expr? Substitute(Expr expression) =>
        expression.Has(Traits.Memory) || (_substitute[_expand[expression]] is var value && value.Has(Traits.Unknown)) ? null : value;

    /// <summary>Gives an added unknown the form of what it stands for, if that has one.</summary>
    public void Define(Unknown unknown, Expr definition)
    {
        if (Substitute(definition) is { } value && !value.Has(Traits.NotFinite))
        {
            _values.Add(new Reading(unknown), value);
        }
    }

    private Reading Source(Reading reading) => new(reading.Unknown, 0, _holdAtAllTimes ? 0 : reading.TimeOrder);
}
