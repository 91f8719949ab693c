using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>Gathers equations by where they hold, and derives each group's Jacobian, guards and fallible terms.</summary>
internal static class Groups
{
    private const int MaxTerms = 200;

    public static List<Group> Make(Problem problem, MemoryLowerer memory)
    {
        Dictionary<Unknown, int> indices = problem.Unknowns.Indices();
        IEnumerable<Group> groups =
        [
            new(GroupKind.Interior, null, [.. problem.Interior]),
            .. problem.Relations
                .Where(relation => relation.Place is not null)
                .GroupBy(relation => relation.Place)
                .Select(same => new Group(GroupKind.Point, same.Key, [.. same])),
            new(GroupKind.Lumped, null, [.. problem.Relations.Where(relation => relation is { Place: null, IsInterior: false })]),
        ];
        return [.. groups.Where(group => group.Equations.Count > 0)
            .Select(group => Complete(memory.Extract(group), indices, problem.Printer))];
    }

    public static List<Expr> SortedSlots(IEnumerable<Expr> rows, Dictionary<Unknown, int> indices) =>
        [.. Graph.Slots(rows).OrderBy(slot => (indices[slot.Reading.Unknown], slot.Reading.TimeOrder, slot.Reading.SpaceOrder))
            .ThenBy(slot => (slot.Reading.ZOrder, slot.Reading.YOrder))];

    public static Group Complete(Group group, Dictionary<Unknown, int> indices, Printer printer)
    {
        List<Expr> residuals = [.. group.Equations.Select(equation => equation.Residual)];
        List<Expr> slots = SortedSlots(residuals.Concat(group.Memory.Arguments), indices);
        Dictionary<Expr, int> rowOf = slots.Indices();
        var partials = new Partials();
        List<Expr> nodes = Graph.Nodes(residuals);
        Dictionary<Expr, Expr> taken = WhenTaken(residuals, nodes);
        Expr Masked(Expr node, Expr value) => node.Pool.Choose(taken[node], value, node.Pool.One);
        return group with
        {
            Slots = slots,
            Entries = [.. residuals.SelectMany((residual, equation) =>
                partials.Of(residual).Where(entry => entry.Slot.Op == Op.Slot)
                    .Select(entry => (equation, Slot: rowOf[entry.Slot], entry.Value)).OrderBy(entry => entry.Slot))],
            Guards = [.. nodes
                .SelectMany(node => GuardsOf(node, taken[node]), (node, guard) => (node, guard))
                .GroupBy(pair => pair.guard, pair => taken[pair.node])
                .Select(uses => (uses.Key, GuardRow(uses.Key, uses.Aggregate((a, b) => a.Pool.Call(Op.Either, a, b)))))],
            Terms = [.. nodes.Where(CanFail).Take(MaxTerms).Select(node => (printer.Print(node), Masked(node, node)))],
        };
    }

    // The condition under which a node's value matters: sqrt(u) in if(u > 0, sqrt(u), 0) is no fault where u is negative.
    private static Dictionary<Expr, Expr> WhenTaken(List<Expr> roots, List<Expr> postOrder)
    {
        Pool pool = roots[0].Pool;
        Dictionary<Expr, Expr> taken = roots.Distinct().ToDictionary(root => root, _ => pool.One);
        foreach (Expr node in Enumerable.Reverse(postOrder))
        {
            for (int index = 0; index < node.Args.Length; index++)
            {
                Expr when = node.Op == Op.Choose && index > 0
                    ? pool.Call(Op.Both, taken[node], index == 1 ? node.Args[0] : Not(node.Args[0]))
                    : taken[node];
                taken[node.Args[index]] = taken.TryGetValue(node.Args[index], out Expr other) ? pool.Call(Op.Either, other, when) : when;
            }
        }

        return taken;
    }

    private static Expr Not(Expr condition) => condition.Op is Op.Less or Op.LessOrEqual
        ? condition.Pool.Call(condition.Op == Op.Less ? Op.LessOrEqual : Op.Less, condition.Args[1], condition.Args[0])
        : condition.Pool.Less(condition.Pool.Choose(condition, condition.Pool.One, condition.Pool.Zero), condition.Pool.One);

    // A denominator is a pole only in a rational term: in (v + 40)/(1 - exp(-v - 40)) or sin(u)/u the singularity may be removable.
    private static IEnumerable<Guard> GuardsOf(Expr node, Expr taken) => Guard.Of(node) is { } guard ? [guard]
        : node.Op != Op.Product || node.Has(Traits.NotAlgebraic) || taken != node.Pool.One ? []
        : node.Weighted
            .Where(factor => factor.Weight < 0 && factor.Arg.Has(Traits.Unknown) && !factor.Arg.Has(Traits.NotPolynomial))
            .Select(factor => factor.Arg.SplitScale().Core)
            .Where(denominator => denominator is { Op: Op.Sum, Positivity: Positivity.Unknown })
            .Select(denominator => new Guard(GuardKind.Pole, denominator));

    private static Expr GuardRow(Guard guard, Expr taken)
    {
        Pool pool = taken.Pool;
        Expr isHarmless = guard.Exponent?.Apply(Op.IsWhole) ?? pool.Zero;
        return pool.Choose(taken, pool.Choose(isHarmless, pool.One, guard.Subject), pool.One);
    }

    private static bool CanFail(Expr node) => node.Op switch
    {
        Op.Product => node.Weights.Any(exponent => exponent is < 0 or >= 8),
        Op.Power or Op.GuardedPower or Op.Log or Op.GuardedLog or Op.External or Op.Exp or Op.Tan or Op.Sinh or Op.Cosh
            or Op.Asin or Op.Acos or Op.Acosh or Op.Atanh or Op.Gamma => true,
        _ => false,
    };
}
