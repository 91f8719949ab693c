using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Takes a problem as it was written to the form that the runtime solves.</summary>
internal static class Lowerer
{
    public static LoweredModel Lower(Problem written, List<Finding> warnings)
    {
        if (written.Goal is { } goal)
        {
            return ControlLowerer.Lower(written, goal, warnings);
        }

        MemoryChecks.Run(written);
        var fractions = new Fractions(written.Pool, written.Printer);
        Problem problem = fractions.Expand(ComplexSplitter.Split(written));

        // In a box, a name for something that holds the normal has a meaning only within a condition.
        problem = problem with { Outputs = [.. problem.Outputs.Where(output => !output.Parts.Any(part => part.Has(Traits.Normal)))] };
        problem = problem.WithOutputs(Guarding.Extending()).WithOutputs(Rewrite.Expanding());

        // Counts are those of the equations as the user sees them, with every derivative worked out.
        Fold<Expr> expand = Rewrite.Expanding();
        Problem plain = problem.WithResiduals(relation => expand[relation.Residual]);
        var orders = new Orders(plain);
        var exact = ClosedForms.Exact(plain);
        var history = ClosedForms.History(plain);
        Counting.CheckEquations(plain);
        MemoryChecks.CheckOrders(plain);
        BoxLowerer? box = problem.Box is null ? null : new BoxLowerer(plain);
        Counting.CheckOrders(plain);
        List<ExactCheck> checks = ExactChecks.Make(
            box?.OnFaces(plain) ?? plain with { Relations = [.. plain.Relations.Where(relation => !relation.IsPlaceholder)] },
                exact, warnings);
        problem = ExactData.Supply(MemoryLowerer.SupplyInitials(problem, orders, history), plain, orders, exact);
        Counting.CheckInitialValues(problem, orders);
        problem = box?.PlaceConditions(problem, exact) ?? problem;
        Counting.CheckConditions(problem, orders);
        var start = ClosedForms.Start(problem);

        Fold<Expr> extend = Guarding.Extending();
        problem = problem.WithResiduals(relation => extend[relation.Residual]);
        problem = PointValues.Name(Fluxes.ExpandInTime(problem));
        (problem, HashSet<Unknown> pairs) = box is null ? Fluxes.Name(problem, orders) : (JumpFluxes.Add(problem), []);
        (problem, Dictionary<Unknown, Unknown> rates) = TimeOrder.Reduce(problem);
        problem = Ordering.Arrange(fractions.NameOperands(problem));
        problem = box is null ? Guarding.LiftDiffusivities(problem, pairs) : problem;

        foreach ((Unknown unknown, Expr value) in problem.Definitions)
        {
            start.Define(unknown, value);
            exact.Define(unknown, value);
        }

        var lowered = new Orders(problem);
        List<LoweredUnknown> unknowns = [.. problem.Unknowns.Select(unknown => new LoweredUnknown(
            unknown, lowered.InSpace(unknown), start.Find(new Reading(unknown)), exact.Find(new Reading(unknown)),
            rates.TryGetValue(unknown, out Unknown rate) ? rate : null, pairs.Contains(unknown)))];
        var memory = new MemoryLowerer(problem, history, rates);
        (List<Group> groups, Dictionary<Border, int> borders) = box is null ? (Groups.Make(problem, memory), [])
            : box.MakeGroups(problem, memory);
        List<Guard> guards = [.. groups.SelectMany(group => group.Guards).Select(row => row.Guard).Distinct()];
        List<Feature> features = box is null ? Features.List(problem, unknowns, memory)
            : BoxLowerer.ListFeatures(problem, unknowns, memory);
        return memory.Complete(new(problem, unknowns, groups, guards, features, checks) { Borders = borders }, fractions);
    }
}
