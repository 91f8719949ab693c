using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Adds rate unknowns until no equation has more than one time derivative.</summary>
internal sealed class TimeOrder(Problem problem)
{
    private readonly Pool _pool = problem.Pool;
    private readonly Partials _partials = new();
    private readonly List<Relation> _relations = [.. problem.Relations];
    private readonly List<(Unknown, Expr)> _added = [];
    private readonly Dictionary<Unknown, Unknown> _rates = [];

    /// <summary>The reduced problem, and for each unknown the one that equals its time derivative.</summary>
    public static (Problem Problem, Dictionary<Unknown, Unknown> Rates) Reduce(Problem problem)
    {
        var reducer = new TimeOrder(problem);
        for (int index = 0; index < reducer._relations.Count; index++)
        {
            reducer.ReduceCombination(index);
        }

        reducer.ReducePlainDerivatives();
        return (problem.WithUnknowns(reducer._added) with { Relations = reducer._relations }, reducer._rates);
    }

    // u_tt - u_xxtt becomes p_t with p = u_t - u_xxt, since a rate for u alone would need conditions of its own. At a point, the
    // rate is lumped.
    private void ReduceCombination(int index)
    {
        Relation relation = _relations[index];
        List<Expr> slots = Graph.Slots(relation.Residual).FindAll(slot => slot.Reading is { TimeOrder: > 1, Unknown.IsField: true });
        if (!slots.Exists(slot => relation.Place is not null || slot.Reading.SpaceOrder > 0))
        {
            return;
        }

        Expr[] lower = [.. slots.Select(slot => _pool.Slot(slot.Reading with { TimeOrder = slot.Reading.TimeOrder - 1 }))];
        Expr[] factors = slots.Count == 1 ? [_pool.One] : [.. slots.Select(slot => Factor(relation, slot))];
        Expr value = _pool.Sum(factors.Zip(lower, (factor, slot) => factor * slot));
        Unknown rate = AddRate(value, relation.Place is null, relation.Place is null ? value : At(value, relation.Place));
        Expr change = _pool.Slot(new Reading(rate, 0, 1)) - _pool.Sum(factors.Zip(lower, (factor, slot) => _pool.ByTime[factor] * slot));
        Expr residual = slots.Count == 1
            ? Rewrite.Replacing(slots[0], change)[relation.Residual]
            : Rewrite.Replacing(Traits.Field, slots.ToDictionary(slot => slot, _ => _pool.Zero))[relation.Residual] + change;
        _relations[index] = relation with { Residual = residual };
        _relations.Add(Tie(value, rate, relation.Site, relation.Place));
    }

    private Expr Factor(Relation relation, Expr slot)
    {
        if (_partials.Coefficient(relation.Residual, slot) is { } factor && !factor.Has(Traits.JumpInTime)
            && Graph.Readings(factor).All(reading => reading.TimeOrder == 0))
        {
            return factor;
        }

        throw new MistakeException(Mistake.NotSupported, relation.Site,
            $"The factor of '{problem.Printer.Print(slot)}' is not supported: it jumps in time or holds a time derivative. "
            + "Give the first time derivative an unknown of its own.");
    }

    // A condition keeps reading u_t, since a rate has no derivative in space and so no value of its own at an end.
    private void ReducePlainDerivatives()
    {
        Dictionary<Expr, Expr> everywhere = [];
        Dictionary<Expr, Expr> atPoints = [];
        List<Relation> ties = [];
        ILookup<Unknown, int> orders = Graph.Readings(_relations.Select(relation => relation.Residual))
            .ToLookup(reading => reading.Unknown, reading => reading.TimeOrder);
        foreach (Unknown unknown in problem.Unknowns)
        {
            int order = orders[unknown].DefaultIfEmpty().Max();
            Unknown previous = unknown;
            for (int k = 1; k <= order && order > 1; k++)
            {
                Expr written = _pool.Slot(new Reading(unknown, 0, k));
                Expr reduced = _pool.Slot(new Reading(previous, 0, 1));
                if (k < order)
                {
                    Unknown rate = _rates[previous] = AddRate(written, unknown.IsField, written);
                    ties.Add(Tie(reduced, rate, Site.Class, place: null));
                    (previous, reduced) = (rate, _pool.Slot(new Reading(rate)));
                }

                everywhere.Add(written, reduced);
                atPoints.Add(written, unknown.IsField ? written : reduced);
            }
        }

        (Fold<Expr> inEquation, Fold<Expr> inCondition) =
            (Rewrite.Replacing(Traits.Unknown, everywhere), Rewrite.Replacing(Traits.Unknown, atPoints));
        for (int index = 0; index < _relations.Count; index++)
        {
            Relation relation = _relations[index];
            _relations[index] = relation with { Residual = (relation.Place is null ? inEquation : inCondition)[relation.Residual] };
        }

        _relations.AddRange(ties);
    }

    private Unknown AddRate(Expr value, bool isField, Expr definition)
    {
        var rate = new Unknown(problem.Printer.Print(value), isField) { Role = UnknownRole.Rate };
        _added.Add((rate, definition));
        return rate;
    }

    private Relation Tie(Expr value, Unknown rate, Site site, Expr? place) =>
        new(value - _pool.Slot(new Reading(rate)), $"the definition of {rate.Name}", site, place);

    private Expr At(Expr value, Expr place) => Rewrite.Where(
        Traits.VariesInSpace, node => node.Op == Op.Space ? place : node.Op == Op.Slot ? _pool.SlotAt(node.Reading, place) : node)[value];
}
