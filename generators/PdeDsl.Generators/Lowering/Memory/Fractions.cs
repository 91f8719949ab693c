using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Something that a parameter's value must satisfy, and what to tell the user if it does not.</summary>
internal sealed record Requirement(Expr Holds, Expr Value, string Subject, string Advice);

/// <summary>Turns each fractional derivative into fractional integrals of slots, or into one more unknown.</summary>
internal sealed class Fractions(Pool pool, Printer printer)
{
    private const int MaxOrder = 8;

    private readonly List<Relation> _ties = [];
    private readonly List<Assignment> _zeros = [];

    public List<Requirement> Requirements { get; } = [];

    /// <summary>The unknowns whose derivative is bounded, so that the equations may overrule their initial values.</summary>
    public HashSet<Unknown> MayJump { get; } = [];

    public Problem Expand(Problem problem)
    {
        if (!problem.Relations.Select(relation => relation.Residual).Concat(problem.Outputs.SelectMany(output => output.Parts))
            .Any(value => value.Has(Traits.Fractional)))
        {
            return problem;
        }

        problem = Apply(problem, node => node.Symbol switch
        {
            FractionalKind.CaputoFabrizio => CaputoFabrizio(node),
            FractionalKind.FractalFractional => FractalFractional(node),
            FractionalKind.Caputo when node.Args[1].IsNumber => Caputo(node, (int)Math.Ceiling(Math.Min(node.Args[1].Value, MaxOrder))),
            _ => node,
        });
        problem = problem with
        {
            Unknowns = [.. problem.Unknowns, .. _zeros.Select(zero => zero.Target.Unknown)],
            Relations = [.. problem.Relations, .. _ties],
            Initials = [.. problem.Initials, .. _zeros],
        };
        problem = ExpandParametricOrders(problem);

        // Papers state an initial value even where the equations fix it; it serves as the guess.
        Orders orders = OrdersOf(problem);
        ILookup<bool, Assignment> isFixed = problem.Initials.ToLookup(initial =>
            initial.Target.TimeOrder == 0 && MayJump.Contains(initial.Target.Unknown) && orders.InTime(initial.Target.Unknown) == 0);
        MayJump.IntersectWith(problem.Initials.Select(initial => initial.Target.Unknown));
        return problem with
        {
            Initials = [.. isFixed[false]],
            Guesses = [.. isFixed[true], .. problem.Guesses.Where(guess => !isFixed[true].Any(initial => initial.Target == guess.Target))],
        };
    }

    /// <summary>
    /// Makes each operand of a fractional integral that is not a slot the rate of one more unknown, so that its memory can follow the
    /// mesh. It is a rate because it may be infinite at the start.
    /// </summary>
    public Problem NameOperands(Problem problem)
    {
        Dictionary<Expr, Unknown> names = [];
        List<Relation> ties = [];
        Fold<Expr> name = Rewrite.Where(Traits.Fractional, node =>
        {
            if (node is not { Op: Op.Fractional, Args: [{ Op: not Op.Slot } operand, var order] })
            {
                return node;
            }

            if (!names.TryGetValue(operand, out Unknown unknown))
            {
                unknown = new Unknown(printer.Print(operand), operand.Has(Traits.VariesInSpace)) { Role = UnknownRole.Memory };
                names.Add(operand, unknown);
                ties.Add(new Relation(pool.Slot(new Reading(unknown, 0, 1)) - operand, $"the definition of {unknown.Name}", Site.Class));
            }

            return pool.Fractional(FractionalKind.Integral, pool.Slot(new Reading(unknown, 0, 1)), order);
        });
        problem = problem.WithResiduals(relation => name[relation.Residual]);
        return problem with { Unknowns = [.. problem.Unknowns, .. names.Values], Relations = [.. problem.Relations, .. ties] };
    }

    private static Problem Apply(Problem problem, Func<Expr, Expr> rule)
    {
        Fold<Expr> rewrite = Rewrite.Where(Traits.Fractional, node => node.Op == Op.Fractional ? rule(node) : node);
        return problem.WithResiduals(relation => rewrite[relation.Residual]).WithOutputs(rewrite);
    }

    private static Orders OrdersOf(Problem problem)
    {
        Fold<Expr> expand = Rewrite.Expanding();
        return new Orders(problem.WithResiduals(relation => expand[relation.Residual]));
    }

    // Where a parameter is the order, the initial values that are given say how high it may be.
    private Problem ExpandParametricOrders(Problem problem)
    {
        Orders orders = OrdersOf(problem);
        int Given(Unknown unknown) =>
            problem.Initials.Where(initial => initial.Target.Unknown == unknown).Select(initial => initial.Target.TimeOrder + 1)
                .DefaultIfEmpty().Max();
        int Highest(Expr node) => Math.Max(1, Graph.Readings(node.Args[0])
            .Select(reading => Math.Max(Given(reading.Unknown), orders.InTime(reading.Unknown)) - reading.TimeOrder)
            .DefaultIfEmpty(2).Min());
        List<Expr> terms =
            Graph.Nodes(problem.Relations.Select(relation => relation.Residual)).FindAll(node => node.Symbol is FractionalKind.Caputo);
        foreach (Unknown unknown in problem.Unknowns.Where(unknown => Given(unknown) > Math.Max(orders.InTime(unknown), 1)))
        {
            List<Expr> reached = [.. terms.SelectMany(term =>
                Graph.Readings(term.Args[0]).Where(reading => reading.Unknown == unknown)
                    .Select(reading => reading.TimeOrder + term.Args[1]))];
            if (reached.Count > 0)
            {
                Expr order = reached.Aggregate((a, b) => pool.Call(Op.Max, a, b));
                Requirements.Add(new(pool.Less(pool.Number(Given(unknown) - 1), order), order, $"The order in time of {unknown.Name}",
                    $"With {Given(unknown)} initial values it must be above {Given(unknown) - 1}: "
                    + "remove the highest [Initial] for a lower order."));
            }
        }

        return Apply(problem, node => node.Symbol is FractionalKind.Caputo ? Caputo(node, Highest(node)) : node);
    }

    // For m - 1 < a <= m it is the fractional integral, of order m - a, of derivative m.
    private Expr Caputo(Expr node, int highest)
    {
        Expr order = node.Args[1];
        Require(node, order, highest, mayBeHighest: true, order.IsNumber ? $"It must be above 0 and at most {MaxOrder}."
            : $"It must be above 0 and at most {highest}, the number of initial values: a higher order takes one more [Initial].");
        Expr derivative = node.Args[0];
        Expr value = pool.Zero;
        for (int m = 1; m <= highest; m++)
        {
            derivative = pool.ByTime[derivative];
            Expr applies = Within(order, m - 1, m, mayBeHighest: true);
            value = pool.Choose(applies, Integral(node, derivative, pool.Choose(applies, order - (m - 1), pool.One)), value);
        }

        return value;
    }

    // The derivative w obeys (1 - a)*w_t + a*w = u_t, from zero.
    private Expr CaputoFabrizio(Expr node)
    {
        (Expr operand, Expr order) = (node.Args[0], node.Args[1]);
        Require(node, order, 1, mayBeHighest: true, "It must be above 0 and at most 1.");
        return AddUnknown(node, w => ((1 - order) * pool.ByTime[w]) + (order * w) - pool.ByTime[operand]);
    }

    // The Laplace transform of d/dt(u convolved with E(-k*t^a)) is U*z^a/(z^a + k): that of u - p, where caputo(p) = k*(u - p) from zero.
    private Expr FractalFractional(Expr node)
    {
        (Expr operand, Expr order, Expr dimension) = (node.Args[0], node.Args[1], node.Args[2]);
        Require(node, order, 1, mayBeHighest: false, "It must be above 0 and below 1.");
        Require(node, dimension, 1, mayBeHighest: true, "It must be above 0 and at most 1.");
        Expr faded = AddUnknown(node, p => Integral(node, pool.ByTime[p], order) - (order / (1 - order) * (operand - p)));
        Expr scale = (1 - order + (order / order.Apply(Op.Gamma))) / (dimension * (1 - order));
        return scale * pool.Power(pool.Time, 1 - dimension) * (operand - faded);
    }

    private Expr Integral(Expr node, Expr operand, Expr order)
    {
        Expr value = order == pool.One ? operand : pool.Fractional(FractionalKind.Integral, operand, order);
        Graph.Nodes([value]).FindAll(part => part.Op == Op.Fractional).ForEach(part => part.Text ??= node.Text);
        return value;
    }

    private Expr AddUnknown(Expr node, Func<Expr, Expr> residual)
    {
        var reading = new Reading(new Unknown(printer.Print(node), node.Has(Traits.VariesInSpace)) { Role = UnknownRole.Memory });
        _ties.Add(new Relation(residual(pool.Slot(reading)), $"the definition of {reading.Unknown.Name}", SiteOf(node)));
        _zeros.Add(new Assignment(reading, pool.Zero, reading.Unknown.Name, SiteOf(node)));
        MayJump.UnionWith(Graph.Readings(node.Args[0]).Select(read => read.Unknown));
        return pool.Slot(reading);
    }

    private Site SiteOf(Expr node) =>
        pool.Sites.Where(known => known.Key.Text == node.Text).Select(known => known.Value).DefaultIfEmpty(Site.Class).First();

    private Expr Within(Expr value, int low, int high, bool mayBeHighest) =>
        pool.Call(Op.Both, pool.Less(pool.Number(low), value),
            pool.Call(mayBeHighest ? Op.LessOrEqual : Op.Less, value, pool.Number(high)));

    private void Require(Expr node, Expr order, int highest, bool mayBeHighest, string advice)
    {
        var requirement = new Requirement(Within(order, 0, highest, mayBeHighest), order, $"The order in {printer.Print(node)}", advice);
        if (requirement.Holds.IsZero)
        {
            throw new MistakeException(Mistake.OrderOutOfRange, SiteOf(node),
                $"{requirement.Subject} is {Wording.Number(order.Value)}. {advice}");
        }

        if (!requirement.Holds.IsNumber && !Requirements.Contains(requirement))
        {
            Requirements.Add(requirement);
        }
    }
}
