using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>
/// A Lagrangian with its kernels. The model's groups are the densities, then each sweep's kernel and limits, and last the constants.
/// </summary>
internal sealed record LoweredControl(
    Lagrangian Lagrangian, LoweredModel Model, IReadOnlyList<int[]> Rows, IReadOnlyList<Sweep> Sweeps, IReadOnlyList<Expr> Constants,
        string Conditions);

/// <summary>
/// Lowers a problem with <c>[Minimize]</c> to two models: its states with the controls at their guesses, and its Lagrangian.
/// </summary>
internal static class ControlLowerer
{
    public static LoweredModel Lower(Problem written, Goal goal, List<Finding> warnings)
    {
        if (written.Domain is { IsPeriodic: true } periodic)
        {
            throw new MistakeException(Mistake.NotSupported, periodic.Site, "[Minimize] is not supported on a periodic domain.");
        }

        LoweredModel states = Lowerer.Lower(AtGuesses(written, goal), warnings);
        Problem problem = ComplexSplitter.Split(written with { Outputs = [new("objective", [goal.Objective])] });
        Fold<Expr> expand = Rewrite.Expanding();
        Fold<Expr> plain = Rewrite.Where(Traits.Fractional, node => node.Op == Op.Fractional ? AsIntegral(node, problem) : node);
        problem = problem.WithResiduals(relation => Smooth(relation, expand));
        if (problem.HasTime)
        {
            problem = SupplyFromExact(problem, goal);
        }

        problem = problem.WithResiduals(relation => plain[relation.Residual]);
        var transcriber = new Transcriber(problem);
        Lagrangian lagrangian = transcriber.Run(goal with { Objective = plain[expand[problem.Outputs[0].Parts[0]]] });
        return states with { Control = Compile(problem, lagrangian, [.. transcriber.Slots]) };
    }

    /// <summary>A problem in time keeps its equations, which also checks them. Any other is only its guesses.</summary>
    private static Problem AtGuesses(Problem written, Goal goal)
    {
        Pool pool = written.Pool;
        IEnumerable<Relation> held = written.Unknowns.Where(unknown => !written.HasTime
            || goal.Controls.Any(control => control.Unknown == unknown)).Select(unknown =>
        {
            Expr guess = written.Guesses.FirstOrDefault(given => given.Target.Unknown == unknown && !given.Value.Has(Traits.Unknown))?.Value
                ?? pool.Zero;
            guess = goal.Controls.FirstOrDefault(control => control.Unknown == unknown) is { Lower: { } low, Upper: { } high }
                ? pool.Call(Op.Min, pool.Call(Op.Max, guess, low), high) : guess;
            return new Relation(pool.Slot(new Reading(unknown)) - guess, $"{unknown.Name} at its guess",
                goal.Site)
            { IsPlaceholder = true };
        });
        return written with { Goal = null, Relations = [.. written.HasTime ? written.Relations : [], .. held] };
    }

    private static Expr Smooth(Relation relation, Fold<Expr> expand) =>
        Graph.Nodes([relation.Residual]).Exists(node => node.Op == Op.SpaceDerivative && node.Has(Traits.JumpInSpace))
            ? throw new MistakeException(Mistake.NotSupported, relation.Site,
                "In a problem with [Minimize], a coefficient may not jump under a derivative. Give the flux an unknown of its own.")
            : expand[relation.Residual];

    private static Problem SupplyFromExact(Problem problem, Goal goal)
    {
        Problem states =
            problem with { Unknowns = [.. problem.Unknowns.Where(unknown => goal.Controls.All(control => control.Unknown.Name != unknown.Name))] };
        Problem lowered = new Fractions(problem.Pool, problem.Printer).Expand(states);
        states = states with { Initials = ExactData.Supply(lowered, lowered, new Orders(lowered), ClosedForms.Exact(problem)).Initials };
        Problem supplied = ExactData.Supply(states, states, new Orders(states), ClosedForms.Exact(problem));
        return supplied with { Unknowns = problem.Unknowns, Initials = [.. supplied.Initials.Where(initial => problem.Unknowns.Contains(initial.Target.Unknown))] };
    }

    /// <summary>A fractional derivative by its definition.</summary>
    private static Expr AsIntegral(Expr node, Problem problem)
    {
        (Pool pool, Expr operand, Expr order) = (node.Pool, node.Args[0], node.Args[1]);
        var variable = new Local("s");
        (Expr lag, Expr rate) = (pool.Time - pool.Local(variable), order / (1 - order));
        Expr Past(Expr kernel, Expr value) =>
            pool.Integral(variable, kernel * pool.Moved(value, pool.Time, pool.Local(variable), hasTime: true), pool.StartTime, pool.Time);
        if (node.Symbol is FractionalKind.FractalFractional)
        {
            Expr kernel = pool.Power(lag, order - 1) * pool.External(Callee.MittagLeffler, order, order, -rate * pool.Power(lag, order));
            Expr scale = (1 - order + (order / order.Apply(Op.Gamma))) / (node.Args[2] * (1 - order));
            return scale * pool.Power(pool.Time, 1 - node.Args[2]) * (operand - (rate * Past(kernel, operand)));
        }

        int Given(Reading reading) => problem.Initials.Count(initial => initial.Target.Unknown == reading.Unknown) - reading.TimeOrder;
        int whole = node.Symbol is FractionalKind.CaputoFabrizio ? 1
            : order.IsNumber ? (int)Math.Ceiling(order.Value) : Math.Max(1, Graph.Readings(operand).Select(Given).DefaultIfEmpty().Min());
        Expr derivative = Enumerable.Range(0, whole).Aggregate(operand, (lower, _) => pool.ByTime[lower]);

        // At a whole order the kernel has no meaning, so it is given a harmless one and passed by.
        Expr isFractional = pool.Less(order, pool.Number(whole));
        Expr safe = pool.Choose(isFractional, order, pool.Number(whole - 0.5));
        return pool.Choose(isFractional, node.Symbol is FractionalKind.CaputoFabrizio
            ? Past((-safe / (1 - safe) * lag).Apply(Op.Exp), derivative) / (1 - safe)
            : Past(pool.Power(lag, whole - 1 - safe), derivative) / (whole - safe).Apply(Op.Gamma), derivative);
    }

    private static LoweredControl Compile(Problem source, Lagrangian lagrangian, List<Expr> slots)
    {
        Pool pool = source.Pool;
        Expr[] position = [pool.Slot(new Reading(new Unknown("anchor", isField: false))),
            pool.Slot(new Reading(new Unknown("offset", isField: false)))];
        var problem = new Problem(pool, source.Domain,
            source.HasTime)
        { Unknowns = [.. slots.Concat(position).Select(slot => slot.Reading.Unknown)] };
        var memory = new MemoryLowerer(problem, ClosedForms.History(problem), []);
        (var partials, Dictionary<Expr, int> indices) = (new Partials(), slots.Indices());
        List<int[]> rows = lagrangian.Densities.ConvertAll(density => Graph.Slots(density.Value).Select(slot => indices[slot])
            .OrderBy(index => index).ToArray());
        List<Sweep> sweeps = [.. lagrangian.Probes.Select(probe => probe.Sweep).OfType<Sweep>().Distinct()];
        List<Expr> constants = [.. lagrangian.Variables.SelectMany(variable => new[] { variable.Lower, variable.Upper })
            .Concat(lagrangian.Probes.SelectMany(probe => new[] { probe.Place, probe.Time }))
            .Concat(lagrangian.Densities.SelectMany(density =>
            new[] { density.Space.Lower, density.Space.Upper, density.Time.Lower, density.Time.Upper }))
            .Append(pool.Zero).OfType<Expr>().Distinct()];
        List<List<Relation>> kernels =
        [
            .. lagrangian.Densities.Select((density, index) => (List<Relation>)
            [
                .. rows[index].Select(probe => Row(partials.Of(density.Value, slots[probe]), $"by {slots[probe].Reading.Unknown.Name}")),
                Row(density.Cost, "the cost"),
            ]),
            .. sweeps.Select(sweep => (List<Relation>)[Row(Anchored(sweep), "a kernel"), Row(sweep.Lower, "its lower limit"),
            Row(sweep.Upper, "its upper limit")]),
            constants.ConvertAll(constant => Row(constant, problem.Printer.Print(constant))),
        ];
        problem = problem with { Relations = [.. kernels.SelectMany(kernel => kernel)] };
        memory = new MemoryLowerer(problem, ClosedForms.History(problem), []);
        List<Group> groups = [.. kernels.Select((kernel, index) =>
            Groups.Complete(memory.Extract(new(GroupKind.Point, null, kernel)), problem.Unknowns.Indices(), problem.Printer))];
        List<LoweredUnknown> unknowns =
            [.. problem.Unknowns.Select(unknown => new LoweredUnknown(unknown, 0, null, null, null, InFluxPair: false))];
        List<Feature> features = Features.List(problem with { Relations = [.. kernels.Take(rows.Count).SelectMany(kernel => kernel)] },
            unknowns, memory);
        var model = new LoweredModel(problem, unknowns, [.. groups.Select(group => group with { Guards = [] })], [], features, []);
        string conditions = new OptimalityConditions(source, lagrangian, slots).Spell();
        return new(lagrangian, memory.Complete(model, new(pool, problem.Printer)), rows, sweeps, constants, conditions);

        static Relation Row(Expr value, string text) => new(value, text, Site.Class);

        // The variable as an anchor plus an offset keeps the digits of a kernel that is singular at a limit.
        Expr Anchored(Sweep sweep)
        {
            if (sweep.Kernel.Has(Traits.Memory))
            {
                return MemoryAlgebra.At(sweep.Kernel, sweep.Variable, position[0] + position[1]);
            }

            Integrand built = new IntegrandBuilder(memory, problem, sweep.Variable).Build(sweep.Kernel, []);
            return Rewrite.Replacing(Traits.Local,
                new Dictionary<Expr, Expr> { [built.Inputs[0]] = position[0], [built.Inputs[1]] = position[1] })[built.Value];
        }
    }
}
