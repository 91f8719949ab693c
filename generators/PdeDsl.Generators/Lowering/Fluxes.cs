using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Works out all pending derivatives, after giving an unknown to each flux that the product rule would break.</summary>
internal static class Fluxes
{
    /// <summary>Works out the pending derivatives in time, which never make a flux.</summary>
    public static Problem ExpandInTime(Problem problem)
    {
        ForbidJumps(problem, problem.Relations, Op.TimeDerivative);
        Fold<Expr> expand = Rewrite.Where(
            Traits.PendingTimeDerivative, node => node.Op == Op.TimeDerivative ? problem.Pool.ByTime[node.Args[0]] : node);
        return problem.WithResiduals(relation => expand[relation.Residual]);
    }

    /// <summary>The problem without pending derivatives, and the unknowns that belong to a pair of a field and its flux.</summary>
    public static (Problem Problem, HashSet<Unknown> Pairs) Name(Problem problem, Orders written)
    {
        Problem named = new FluxSplitter(problem).Split();
        Problem expanded = Expand(named);
        var orders = new Orders(expanded);
        if (orders.Total != written.Total)
        {
            // Some derivative outside the flux is as high as the one inside. The product rule is still right unless there is a jump.
            (named, expanded, orders) = (problem, Expand(problem), written);
        }

        ForbidJumps(problem, [.. named.Relations.Where(relation => relation.Place is null)], Op.SpaceDerivative);
        // A flux may hold the slopes of several fields, so those with the least choice of partner choose first.
        HashSet<Unknown> pairs = [];
        foreach ((Unknown flux, Expr value, List<Expr> lowered) in List(expanded, orders, written).OrderBy(flux => flux.Lowered.Count))
        {
            lowered.RemoveAll(slot => pairs.Contains(slot.Reading.Unknown));
            Expr? slope = lowered.Find(slot => slot.Reading.SpaceOrder == 1 && written.InSpace(slot.Reading.Unknown) == 2);
            if (slope is not null && orders.InSpace(flux) == 1)
            {
                pairs.UnionWith([slope.Reading.Unknown, flux]);
            }
            else if (lowered is [var highest, ..])
            {
                expanded = ReadThroughFlux(expanded, highest, flux, value);
            }
        }

        return (expanded, pairs);
    }

    /// <summary>Each flux, its value, and the slots in it that are the highest of a field whose order has fallen.</summary>
    private static IEnumerable<(Unknown Flux, Expr Value, List<Expr> Lowered)> List(Problem problem, Orders orders, Orders written)
    {
        bool IsLowered(Reading reading) =>
            reading.SpaceOrder == orders.InSpace(reading.Unknown) && reading.SpaceOrder < written.InSpace(reading.Unknown);
        foreach (Relation definition in problem.Relations.Where(relation => relation.Flux is not null))
        {
            Expr value = Rewrite.Replacing(problem.Pool.Slot(new Reading(definition.Flux!)), problem.Pool.Zero)[-definition.Residual];
            yield return (definition.Flux!, value, Graph.Slots(value).FindAll(slot => IsLowered(slot.Reading)));
        }
    }

    private static Problem Expand(Problem problem)
    {
        Fold<Expr> expand = Rewrite.Expanding();
        return problem.WithResiduals(relation => expand[relation.Residual]);
    }

    // A field's highest derivative has no value of its own at an end, so conditions get it, and higher ones, from q = a*highest + rest.
    private static Problem ReadThroughFlux(Problem problem, Expr highest, Unknown flux, Expr value)
    {
        Pool pool = problem.Pool;
        if (new Partials().Coefficient(value, highest) is not { IsZero: false } factor || highest.Reading.TimeOrder > 0)
        {
            return problem;
        }

        Expr solved = (pool.Slot(new Reading(flux)) - Rewrite.Replacing(highest, pool.Zero)[value]) / factor;
        Fold<Expr> replace = null!;
        replace = Rewrite.Where(Traits.Field, node => node is not { Op: Op.Slot, Reading: var reading }
            || reading.Unknown != highest.Reading.Unknown || reading.SpaceOrder < highest.Reading.SpaceOrder ? node
            : node == highest ? solved
            : reading.TimeOrder > 0 ? replace[pool.ByTime[replace[pool.Slot(reading with { TimeOrder = reading.TimeOrder - 1 })]]]
            : replace[pool.BySpace[replace[pool.Slot(reading with { SpaceOrder = reading.SpaceOrder - 1 })]]]);
        bool isCircular = Graph.Readings(solved)
            .Any(reading => reading.Unknown == highest.Reading.Unknown && reading.SpaceOrder >= highest.Reading.SpaceOrder);
        return isCircular
            ? problem
            : problem.WithResiduals(relation => relation.Place is null ? relation.Residual : replace[relation.Residual]);
    }

    private static void ForbidJumps(Problem problem, IReadOnlyList<Relation> relations, Op derivative)
    {
        bool inSpace = derivative == Op.SpaceDerivative;
        Fold<Expr> expand = Rewrite.Expanding();
        Expr? found = Graph.Nodes(relations.Select(relation => relation.Residual))
            .Find(node => node.Op == derivative && expand[node.Args[0]].Has(inSpace ? Traits.JumpInSpace : Traits.JumpInTime));
        if (found is not null)
        {
            Site site = relations.First(relation => Graph.Nodes([relation.Residual]).Contains(found)).Site;
            string advice = inSpace
                ? "Put all the highest derivatives inside one diff(...), or smooth the jump with tanh."
                : "Give the differentiated quantity an unknown of its own.";
            throw new MistakeException(Mistake.DerivativeOfJump, site,
                $"'{problem.Printer.Print(found)}' differentiates something that may jump, and the spike there would be lost. {advice} "
                + "If it is continuous, write it with min, max or abs.");
        }
    }
}
