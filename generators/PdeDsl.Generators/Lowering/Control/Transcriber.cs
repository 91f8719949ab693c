using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Builds the Lagrangian of a real problem whose derivatives are worked out and whose fractional terms are integrals.</summary>
internal sealed class Transcriber(Problem problem)
{
    private readonly Pool _pool = problem.Pool;
    private readonly Lagrangian _result = new();
    private readonly Dictionary<Probe, Expr> _slots = [];
    private readonly Dictionary<Unknown, Variable> _variables = [];
    private Site _site = Site.Class;

    /// <summary>The slot that stands for each probe, in the probes' order.</summary>
    public IEnumerable<Expr> Slots => _result.Probes.Select(probe => _slots[probe]);

    public Lagrangian Run(Goal goal)
    {
        foreach (Unknown unknown in problem.Unknowns)
        {
            ControlInfo? control = goal.Controls.FirstOrDefault(one => one.Unknown.Name == unknown.Name);
            string name = problem.Printer.Print(_pool.Slot(new Reading(unknown)));
            _result.Variables.Add(_variables[unknown] = new(name, control is null ? VariableRole.State : VariableRole.Control)
            {
                Unknown = unknown,
                Orders = [unknown.IsField ? 0 : -1, problem.HasTime ? 0 : -1],
                Lower = control?.Lower,
                Upper = control?.Upper,
            });
        }

        _site = goal.Site;
        AddCost(goal.Objective, Stretch.Start, Stretch.Start);
        foreach ((Relation relation, int index) in problem.Relations.Select((relation, index) => (relation, index)))
        {
            _site = relation.Site;
            Expr residual = Replace(relation.Residual);
            Stretch space = relation.Place is null && residual.Has(Traits.VariesInSpace)
                ? Stretch.Whole : new(IsSpread: false, relation.Place);
            Constrain($"lambda{index + 1}", residual, space, problem.HasTime ? Stretch.Whole : Stretch.Start);
        }

        FindOrders(goal);
        foreach (Assignment initial in problem.Initials.Where(initial =>
            initial.Target.TimeOrder < _variables[initial.Target.Unknown].Orders[1]))
        {
            // The multiplier has the state's own functions in space, so the initial value is projected onto them.
            Variable state = _variables[initial.Target.Unknown];
            Expr residual = Replace(_pool.Slot(initial.Target) - initial.Value);
            Constrain($"start{_result.Variables.Count}", residual, state.Orders[0] < 0
                ? Stretch.Start : Stretch.Whole, Stretch.Start).Orders[0] = state.Orders[0];
        }

        return _result;
    }

    /// <summary>
    /// Takes a variable's orders from its readings where those are spread out. A control that is read at fixed places alone has no profile.
    /// </summary>
    private void FindOrders(Goal goal)
    {
        Dictionary<Expr, Probe> probes = _slots.ToDictionary(pair => pair.Value, pair => pair.Key);
        List<(Density Density, Probe Probe)> reads =
            [.. _result.Densities.SelectMany(density => Graph.Slots(density.Value).Select(slot => (density, probes[slot])))];
        foreach (Variable variable in _variables.Values)
        {
            for (int axis = 0; axis < 2; axis++)
            {
                List<int> orders = [.. reads.Where(read => read.Probe.Variable == variable
                    && (read.Probe.Sweep?.Axis == axis || (read.Density.Along(axis).IsSpread && read.Probe.At(axis) is null)))
                    .Select(read => read.Probe.Order(axis))];
                variable.Orders[axis] = variable.Orders[axis] < 0 || orders.Count == 0 ? -1 : orders.Max();
            }

            if (!reads.Exists(read => read.Probe.Variable == variable)
                || (variable.Role == VariableRole.State && variable.Orders.Max() < 0))
            {
                throw new MistakeException(Mistake.Undetermined, goal.Site,
                    $"'{variable.Name}' is in no equation and under no integral, so nothing determines it. Use it, or remove it.");
            }
        }
    }

    /// <summary>An integral between fixed limits that enters the cost linearly becomes a density of its own.</summary>
    private void AddCost(Expr cost, Stretch space, Stretch time)
    {
        foreach ((Expr term, Expr factor) in Linear(cost, _pool.One))
        {
            int axis = term is { Op: Op.Integral } && term.Has(Traits.Unknown) && term.Args.Skip(1).All(limit => limit.IsConstant)
                ? AxisOf(term) : -1;
            if (axis < 0 || (axis == 0 ? space : time).IsSpread)
            {
                Add(new(space, time, Replace(factor * term), _pool.Zero));
                continue;
            }

            var range = new Stretch(IsSpread: true, term.Args[1], term.Args[2]);
            AddCost(factor * MemoryAlgebra.At(term.Args[0], term.Variable, Coordinate(axis)), axis == 0 ? range : space, axis == 1
                ? range : time);
        }
    }

    /// <summary>An expression as a sum of terms times factors that hold no unknown.</summary>
    private IEnumerable<(Expr Term, Expr Factor)> Linear(Expr value, Expr factor) => value switch
    {
        { Op: Op.Sum } when value.Has(Traits.Memory) => value.Weighted.SelectMany(term => Linear(term.Arg, term.Weight * factor)),
        { Op: Op.Product } when value.Weighted.Where(part => part.Arg.Has(Traits.Unknown)).ToList() is [{ Weight: 1 } only] => Linear(
            only.Arg, factor * _pool.Product(value.Weighted.Where(part => part.Arg != only.Arg)
                .Select(part => (part.Arg, (int)part.Weight)))),
        _ => [(value, factor)],
    };

    private void Add(Density density)
    {
        int same = _result.Densities.FindIndex(other => other.Space == density.Space && other.Time == density.Time
            && density.Cost.IsZero == other.Cost.IsZero
            && (density.Constraints.IsZero || density.Time != Stretch.Start || !problem.HasTime));
        if (same < 0)
        {
            _result.Densities.Add(density);
            return;
        }

        Density known = _result.Densities[same];
        _result.Densities[same] = known with { Cost = known.Cost + density.Cost, Constraints = known.Constraints + density.Constraints };
    }

    private Variable Constrain(string name, Expr residual, Stretch space, Stretch time)
    {
        var multiplier = new Variable(name, VariableRole.Multiplier) { Orders = [space.IsSpread ? 0 : -1, time.IsSpread ? 0 : -1] };
        _result.Variables.Add(multiplier);
        Add(new(space, time, _pool.Zero, SlotOf(new(multiplier, 0, 0, null, null, null)) * residual));
        return multiplier;
    }

    private Expr Coordinate(int axis) => axis == 0 ? _pool.Space : _pool.Time;

    /// <summary>Replaces every reading, and every integral of one, by the slot that stands for it.</summary>
    private Expr Replace(Expr value) => new Fold<Expr>(
        node => node.Has(Traits.Unknown) && node.Symbol is not (Reading or Local),
        (node, done) => !node.Has(Traits.Unknown) ? node
            : node.Op == Op.Integral ? ReplaceIntegral(node)
            : node.Symbol is Reading ? SlotOf(ProbeOf(node))
            : _pool.Rebuild(node, done.OfArgs(node)))[value];

    private Probe ProbeOf(Expr node)
    {
        Expr? Fixed(int axis) => axis >= node.Args.Length || node.Args[axis] == Coordinate(axis)
            || (axis == 0 && !node.Reading.Unknown.IsField) ? null
            : node.Args[axis].IsConstant ? node.Args[axis]
            : throw Unsupported(node, "an unknown is read at the point in hand, at a fixed one, or at the variable of an integral");
        return new(_variables[node.Reading.Unknown], node.Reading.SpaceOrder, node.Reading.TimeOrder, Fixed(0), Fixed(1), null);
    }

    private Expr SlotOf(Probe probe)
    {
        if (!_slots.TryGetValue(probe, out Expr slot))
        {
            bool isField = probe.Sweep is { Axis: 0 } across
                ? new[] { across.Kernel, across.Lower, across.Upper }.Any(part => part.Has(Traits.Space))
                : (probe.Variable.Orders[0] >= 0 && probe.Place is null) || probe.Sweep?.Kernel.Has(Traits.Space) == true;
            _slots[probe] = slot = _pool.Slot(new Reading(new Unknown(ProbeNames.Of(probe, problem.Domain?.Coordinate), isField)));
            _result.Probes.Add(probe);
        }

        return slot;
    }

    private int AxisOf(Expr integral)
    {
        List<Expr> within = Graph.Nodes([integral.Args[0]])
            .FindAll(node => node.Locals.Contains(integral.Variable) && node.Has(Traits.Unknown));
        List<int> axes = [.. within.Where(node => node.Op == Op.ReadAt)
            .SelectMany(node => Enumerable.Range(0, node.Args.Length).Where(axis => node.Args[axis].Locals.Contains(integral.Variable)))
            .Distinct()];
        return axes.Count > 1 ? throw Unsupported(integral, "an integral runs along one variable")
            : axes.Count == 1 ? axes[0]
            : within.Find(node => node.Op == Op.Integral) is { } inner ? AxisOf(inner)
            : problem.HasTime ? 1 : 0;
    }

    private Expr ReplaceIntegral(Expr integral)
    {
        (int axis, Local variable) = (AxisOf(integral), integral.Variable);
        if (integral.Args.Skip(1).Any(limit => limit.Has(Traits.Unknown)))
        {
            throw Unsupported(integral, "the limits of an integral do not depend on the unknowns");
        }

        return _pool.Sum(Separate(integral.Args[0], integral, axis).Select(term =>
        {
            if (term.Inner == _pool.One)
            {
                return Replace(term.Outer) * _pool.Integral(variable, term.Kernel, integral.Args[1], integral.Args[2]);
            }

            Expr moved = MemoryAlgebra.At(term.Inner, variable, Coordinate(axis));
            Probe probe = moved.Symbol is Reading ? ProbeOf(moved) : Helper(moved, axis);
            return Replace(term.Outer) * SlotOf(
                probe with { Sweep = new(axis, variable, term.Kernel, integral.Args[1], integral.Args[2]) });
        }));
    }

    private Probe Helper(Expr value, int axis)
    {
        Expr replaced = Replace(value);
        bool[] varies = [axis == 0 || replaced.Has(Traits.VariesInSpace), problem.HasTime && (axis == 1 || DependsOn(value, 1))];
        var helper = new Variable($"z{_result.Variables.Count(other => other.Role == VariableRole.Helper) + 1}", VariableRole.Helper)
        {
            Orders = Array.ConvertAll(varies, spread => spread ? 0 : -1),
        };
        _result.Variables.Add(helper);
        var probe = new Probe(helper, 0, 0, null, null, null);
        Constrain($"lambda_{helper.Name}", SlotOf(probe) - replaced, varies[0] ? Stretch.Whole : Stretch.Start, varies[1]
            ? Stretch.Whole : Stretch.Start);
        return probe;
    }

    private bool DependsOn(Expr value, int axis) => Graph.Nodes([value]).Exists(node => node == Coordinate(axis)
        || (axis == 0 ? node is { Op: Op.Slot, Reading.Unknown.IsField: true } : node.Op is Op.Slot or Op.SlotAt));

    /// <summary>
    /// An integrand as a sum of products of what stays outside, a kernel without unknowns, and what depends on the variable alone.
    /// </summary>
    private List<(Expr Outer, Expr Kernel, Expr Inner)> Separate(Expr value, Expr integral, int axis)
    {
        Expr one = _pool.One;
        if (!value.Has(Traits.Unknown) || !value.Locals.Contains(integral.Variable))
        {
            return [value.Has(Traits.Unknown) ? (value, one, one) : (one, value, one)];
        }

        if (value.Op == Op.Sum)
        {
            return [.. value.Weighted.SelectMany(term => Separate(term.Arg, integral, axis)
                .Select(part => part with { Outer = term.Weight * part.Outer }))];
        }

        bool IsInner(Expr part) => part.Has(Traits.Unknown) && !DependsOn(part, axis);
        if (value.Op != Op.Product)
        {
            return IsInner(value) ? [(one, one, value)]
                : throw Unsupported(integral,
                    "an integrand is a sum of kernels times functions of the unknowns at the integral's variable");
        }

        List<(Expr Outer, Expr Kernel, Expr Inner)> terms = [(one, one, one)];
        foreach ((Expr factor, double exponent) in value.Weighted)
        {
            bool isMixed = factor.Has(Traits.Unknown) && factor.Locals.Contains(integral.Variable) && (!IsInner(factor) || exponent == 1);
            List<(Expr Outer, Expr Kernel, Expr Inner)> parts = !isMixed ? IsInner(factor) && factor.Locals.Contains(integral.Variable)
                    ? [(one, one, factor.Pow(exponent))] : Separate(factor.Pow(exponent), integral, axis)
                : exponent is > 0 and <= 4 ? Separate(factor, integral, axis)
                : throw Unsupported(integral,
                    "an integrand is a sum of kernels times functions of the unknowns at the integral's variable");
            for (int repeat = 0; repeat < (isMixed ? exponent : 1); repeat++)
            {
                terms = [.. terms.SelectMany(left =>
                    parts.Select(right => (left.Outer * right.Outer, left.Kernel * right.Kernel, left.Inner * right.Inner)))];
            }
        }

        return terms;
    }

    private MistakeException Unsupported(Expr node, string rule) => new(
        Mistake.NotSupported, _pool.Sites.TryGetValue(node, out Site site) ? site : _site,
        $"'{problem.Printer.Print(node)}' is not supported: in a problem with [Minimize], {rule}.");
}
