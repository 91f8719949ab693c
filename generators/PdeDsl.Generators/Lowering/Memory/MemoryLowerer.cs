using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>Takes the terms with memory out of a problem that is otherwise lowered, and finds the kinks that they cause.</summary>
internal sealed class MemoryLowerer(Problem problem, ClosedForms history, Dictionary<Unknown, Unknown> rates)
{
    // How often a shift in space is followed from the domain's ends; the mesh adapts to the weaker kinks beyond.
    private const int Generations = 3;
    private const int MaxImages = 24;

    private readonly Pool _pool = problem.Pool;
    private readonly Orders _orders = new(problem);

    public ClosedForms History => history;

    /// <summary>Takes the initial values that were left out from the histories.</summary>
    public static Problem SupplyInitials(Problem problem, Orders orders, ClosedForms history) => problem with
    {
        Initials = [.. problem.Initials, .. Counting.NeededInitialValues(problem, orders)
            .Where(needed => !problem.Initials.Any(initial => initial.Target == needed))
            .SelectMany(needed => problem.Histories.Where(past => past.Target.Unknown == needed.Unknown)
                .Select(past => past with { Target = needed, Value = history.Find(needed)! }))],
    };

    /// <summary>Adds what the runtime needs besides the groups' terms, if the problem has any memory.</summary>
    public LoweredModel Complete(LoweredModel model, Fractions fractions)
    {
        List<Expr> residuals = [.. problem.Relations.Select(relation => relation.Residual)];
        if (fractions.Requirements.Count + fractions.MayJump.Count == 0
            && !residuals.Concat(problem.Outputs.SelectMany(output => output.Parts)).Any(value => value.Has(Traits.Memory)))
        {
            return model;
        }

        bool couplesPlaces = Graph.Nodes(residuals)
            .Exists(node => node is { Op: Op.ReadAt, Reading.Unknown.IsField: true }
            && (node.Args.Length == 1 || node.Args[1] == _pool.Time));
        List<(Output Output, TermScope Scope)> outputs = [.. problem.Outputs.Select(Extract)];
        return model with
        {
            Problem = problem with { Outputs = outputs.ConvertAll(pair => pair.Output) },
            Memory = new(outputs.ConvertAll(pair => pair.Scope), fractions.Requirements, fractions.MayJump, couplesPlaces),
        };
    }

    public Group Extract(Group group)
    {
        if (!group.Equations.Any(equation => equation.Residual.Has(Traits.Memory)))
        {
            return group;
        }

        var extractor = new TermExtractor(this, problem);
        List<Relation> equations =
            [.. group.Equations.Select(equation => equation with { Residual = extractor.Replace(equation.Residual) })];
        List<Delay> delays = [.. group.Equations.SelectMany(equation => Reach.Readings(equation.Residual))
            .Where(read => read.At is [_, var time] && time != _pool.Time && time.Has(Traits.VariesInTime)
                && (group.Kind != GroupKind.Interior || !time.Has(Traits.VariesInSpace)))
            .GroupBy(read => read.At[1], read => read.Depth + (IsNeutral(read.Reading.Reading) || group.Kind == GroupKind.Point ? 0 : 1))
            .Select(same => new Delay(extractor.Replace(same.Key), same.Min()))];
        return group with { Equations = equations, Memory = extractor.Scope with { Delays = delays } };
    }

    private (Output, TermScope) Extract(Output output)
    {
        var extractor = new TermExtractor(this, problem);
        Fold<Expr> asIntegrals = Rewrite.Where(Traits.Fractional, node => node.Op == Op.Fractional ? AsIntegral(node) : node);
        Expr[] parts = Array.ConvertAll(output.Parts, part => extractor.Replace(asIntegrals[part]));
        return (output with { Parts = parts }, extractor.Scope);
    }

    /// <summary>The reading that the solver stores for one that the user wrote.</summary>
    public Reading Stored(Reading reading) =>
        reading is { SpaceOrder: 0, TimeOrder: > 0 } && rates.TryGetValue(reading.Unknown, out Unknown rate)
        ? Stored(new Reading(rate, 0, reading.TimeOrder - 1))
        : reading;

    /// <summary>Expressions of the coordinates whose features the terms with memory bring into an equation.</summary>
    public IEnumerable<Expr> Inherited(Expr residual)
    {
        List<Expr> shifts = [.. Reach.Readings(residual).Select(read => read.At[0])
            .Where(place => place != _pool.Space && place.Has(Traits.Space) && !place.Has(Traits.VariesInTime | Traits.Memory)).Distinct()];
        List<Expr> images = shifts;
        for (int generation = 1; generation < Generations; generation++)
        {
            images = [.. shifts.Concat(images.SelectMany(image => shifts.Select(shift => Rewrite.Replacing(_pool.Space, image)[shift])))
                .Distinct().Take(MaxImages)];
        }

        Expr[] ends = problem.Domain is { IsPeriodic: false } domain ? [domain.Left, domain.Right] : [];
        return Reach.Data(residual, history).Concat(images.SelectMany(image => ends.Select(end => (image - end).Apply(Op.Sign))));
    }

    private bool IsNeutral(Reading reading) => Stored(reading) is var stored && stored.TimeOrder >= _orders.InTime(stored.Unknown);

    // A solution keeps no sums of exponentials, so a [Let] integrates the stored steps.
    private Expr AsIntegral(Expr node)
    {
        (Expr operand, Expr order) = (node.Args[0], node.Args[1]);
        var variable = new Local("s");
        Expr earlier = _pool.Local(variable);
        Expr integrand = _pool.Moved(operand, _pool.Time, earlier, hasTime: true) * _pool.Power(_pool.Time - earlier, -order);
        Expr integral = _pool.Integral(variable, integrand, _pool.StartTime, _pool.Time);
        integral.Text ??= node.Text;
        return _pool.Choose(_pool.Less(order, _pool.One), integral / (1 - order).Apply(Op.Gamma), operand);
    }
}
