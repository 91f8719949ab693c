using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>
/// Spells out what makes a Lagrangian stationary. Each reading's partial derivative is transposed back onto its variable: a derivative
/// by parts, and a running integral by running to the other end with its kernel's arguments exchanged (Shehata, 2024,
/// Differential-integral Euler-Lagrange equations).
/// </summary>
internal sealed class OptimalityConditions(Problem problem, Lagrangian lagrangian, IReadOnlyList<Expr> slots)
{
    private readonly Pool _pool = problem.Pool;
    private readonly Printer _printer = new(problem.Domain?.Coordinate) { IsComplete = true };
    private readonly Partials _partials = new();
    private readonly List<string> _definitions = [];

    public string Spell()
    {
        List<string> lines = [];
        foreach (Density density in lagrangian.Densities.Where(density =>
            !(problem.HasTime && density.Time == Stretch.Start && density.Cost.IsZero)))
        {
            lines.Add($"{(density.Cost.IsZero ? "Constraints" : "Cost")}{Where(density)}: {_printer.Print(density.Value)}");
        }

        foreach (Variable variable in lagrangian.Variables.Where(variable => variable.Role != VariableRole.Multiplier))
        {
            List<Share> shares = [.. lagrangian.Densities.SelectMany(density => lagrangian.Probes
                .Select((probe, index) => new Share(density, probe, _partials.Of(density.Value, slots[index])))
                .Where(share => share.Probe.Variable == variable && !share.Partial.IsZero))];
            string bounds = variable is { Lower: { } low, Upper: { } high }
                ? $", or >= 0 where {variable.Name} = {_printer.Print(low)}, or <= 0 where {variable.Name} = {_printer.Print(high)}" : "";
            lines.Add($"By {variable.Name}: {Sum(shares.Where(share => IsSpread(share, 0) && IsSpread(share, 1)).Select(share => Transposed(share, -1, 0)))} = 0{bounds}");
            lines.AddRange(Enumerable.Range(0, 2).SelectMany(axis => AtPoints(variable, shares, axis)));
        }

        return string.Join("\n", lines.Concat(_definitions)) + "\n";
    }

    private static bool IsSpread(Share share, int axis) => share.Probe.Variable.Orders[axis] < 0 || share.Probe.Sweep?.Axis == axis
        || (share.Density.Along(axis).IsSpread && share.Probe.At(axis) is null);

    private static string Sum(IEnumerable<string> terms) => string.Join(" + ", terms.DefaultIfEmpty("0")).Replace("+ -", "- ");

    private string Name(int axis) => axis == 0 ? problem.Domain!.Coordinate : "t";

    private string End(int axis, int side) =>
        axis == 1 ? side == 0 ? "from" : "until" : _printer.Print(side == 0 ? problem.Domain!.Left : problem.Domain!.Right);

    private string Where(Density density) => string.Concat(Enumerable.Range(0, 2).Select(axis => density.Along(axis) switch
    {
        { IsSpread: true, Lower: { } low, Upper: { } high } => $", {Name(axis)} in [{_printer.Print(low)}, {_printer.Print(high)}]",
        { Lower: { } place } => $", {Name(axis)} = {_printer.Print(place)}",
        _ => "",
    }));

    /// <summary>The natural conditions at the ends, and the jumps at inner points. The start in time is fixed, so it has none.</summary>
    private IEnumerable<string> AtPoints(Variable variable, List<Share> shares, int axis)
    {
        ILookup<string, Share> points =
            shares.Where(share => !IsSpread(share, axis) && (share.Probe.At(axis) ?? share.Density.Along(axis).Lower) is not null)
            .ToLookup(share => _printer.Print((share.Probe.At(axis) ?? share.Density.Along(axis).Lower)!));
        string? last = axis == 1 ? lagrangian.Densities.Select(density => density.Time.Upper).OfType<Expr>().Select(_printer.Print)
            .FirstOrDefault() : null;
        string[] ends = variable.Orders[axis] <= 0 ? [] : axis == 0
            ? [End(0, 0), End(0, 1)] : [last ?? points.Select(point => point.Key).LastOrDefault() ?? "until"];
        foreach (string place in ends.Concat(points.Select(point => point.Key)).Distinct())
        {
            for (int level = 0; level < Math.Max(variable.Orders[axis], 1); level++)
            {
                string flux = Sum(shares.Where(share => IsSpread(share, 0) && IsSpread(share, 1) && share.Probe.Order(axis) > level)
                    .Select(share => Transposed(share, axis, level + 1)));
                string outward = !ends.Contains(place) ? $"-jump({flux})" : axis == 0 && place == ends[0] ? $"-({flux})" : flux;
                IEnumerable<string> sources = points[place].Where(share => share.Probe.Order(axis) == level)
                    .Select(share => Transposed(share, axis, level));
                yield return $"By {variable.Name}{(level == 0 ? "" : $"_{string.Concat(Enumerable.Repeat(Name(axis), level))}")} at {Name(axis)} = {place}: "
                    + $"{Sum(sources.Prepend(outward))} = 0";
            }
        }
    }

    /// <summary>A share's effect on its variable, with some of the derivatives along one axis left undone.</summary>
    private string Transposed(Share share, int keptAxis, int kept)
    {
        int[] orders = [.. Enumerable.Range(0, 2).Select(axis => share.Probe.Order(axis) - (axis == keptAxis ? kept : 0))];
        bool isPlain = orders.Sum() == 0 && share.Probe.Sweep is null;
        string text = share.Probe.Sweep is { } sweep ? Swept(share, sweep) : _printer.Print(share.Partial);
        for (int axis = 0; axis < 2; axis++)
        {
            text = orders[axis] > 0 ? $"diff({text}, {Name(axis)}{(orders[axis] > 1 ? $", {orders[axis]}" : "")})"
                : share.Density.Along(axis).IsSpread && share.Probe.Sweep?.Axis != axis
                    && (share.Probe.Variable.Orders[axis] < 0 || share.Probe.At(axis) is not null)
                    ? $"integral({text}, {Name(axis)}, {End(axis, 0)}, {End(axis, 1)})" : text;
        }

        return isPlain || orders.Sum() % 2 == 0 ? text : $"-{text}";
    }

    private string Swept(Share share, Sweep sweep)
    {
        (Expr own, Expr other) = (sweep.Axis == 0 ? _pool.Space : _pool.Time, _pool.Local(sweep.Variable));
        string name = $"p{_definitions.Count + 1}";
        string definition = $" = {_printer.Print(share.Partial)}";
        name = _definitions.Find(known => known.EndsWith(definition, StringComparison.Ordinal))?.Split(' ')[1] ?? name;
        _definitions.AddRange(_definitions.Contains($"Here {name}{definition}") ? [] : [$"Here {name}{definition}"]);
        Fold<Expr> exchange = Rewrite.Replacing(Traits.Space | Traits.Time | Traits.Local,
            new Dictionary<Expr, Expr> { [own] = other, [other] = own });
        Expr kernel = exchange[sweep.Kernel];
        if (!share.Density.Along(sweep.Axis).IsSpread)
        {
            return $"{_printer.Factor(kernel)}*{name}";
        }

        // A limit that is the point itself becomes the other limit. Any other that moves restricts the kernel.
        foreach ((Expr limit, bool isLower) in new[] { (sweep.Lower, true), (sweep.Upper, false) })
        {
            bool isEnd = limit == own || limit.Op == Op.StartTime || _printer.Print(limit) == End(sweep.Axis, isLower ? 0 : 1)
                || (isLower && sweep.Axis == 1 && limit.IsZero);
            kernel = isEnd ? kernel : _pool.Choose(isLower ? _pool.Less(exchange[limit], own) : _pool.Less(own, exchange[limit]),
                kernel, _pool.Zero);
        }

        return ProbeNames.Integral(_printer, sweep, kernel, $"{name}({sweep.Variable.Name})",
            sweep.Upper == own ? Name(sweep.Axis) : End(sweep.Axis, 0), sweep.Lower == own ? Name(sweep.Axis) : End(sweep.Axis, 1));
    }

    private sealed record Share(Density Density, Probe Probe, Expr Partial);
}
