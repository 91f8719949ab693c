using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Algebra;

// The terms that read the unknowns elsewhere than at the point in hand.
internal sealed partial class Pool
{
    /// <summary>Where the user wrote each term with memory.</summary>
    public Dictionary<Expr, Site> Sites { get; } = [];

    public Expr StartTime => Make(Op.StartTime, []);

    public Expr Local(Local local) => Make(Op.Local, [], symbol: local);

    /// <summary>A reading at a place and, in a problem with time, at a time. An unknown that is no field ignores the place.</summary>
    public Expr ReadAt(Reading reading, params Expr[] at) =>
        (!reading.Unknown.IsField || at[0] == Space) && (at.Length == 1 || at[1] == Time)
        ? Slot(reading)
        : Make(Op.ReadAt, [reading.Unknown.IsField ? at[0] : Zero, .. at.Skip(1)], symbol: reading);

    /// <summary>An integral, with the factors that do not hold its variable in front of it.</summary>
    public Expr Integral(Local variable, Expr integrand, Expr lower, Expr upper)
    {
        if (!integrand.Locals.Contains(variable) || lower == upper)
        {
            return lower == upper ? Zero : (upper - lower) * integrand;
        }

        (Expr outer, Expr inner) = Factor(integrand, factor => factor.Locals.Contains(variable));
        return outer * Make(Op.Integral, [inner, lower, upper], symbol: variable);
    }

    /// <summary>A fractional term; its operand comes first, then its orders.</summary>
    public Expr Fractional(FractionalKind kind, params Expr[] args)
    {
        if (args[0].IsZero || kind != FractionalKind.Integral)
        {
            return args[0].IsZero ? Zero : Make(Op.Fractional, args, symbol: kind);
        }

        (Expr outer, Expr inner) = Factor(args[0], factor => factor.Has(Traits.VariesInTime));
        return outer * (inner.Op == Op.Sum
            ? Sum(inner.Weighted.Select(term => (Fractional(kind, term.Arg, args[1]), term.Weight)))
            : Make(Op.Fractional, [inner, args[1]], symbol: kind));
    }

    /// <summary>An expression with no pending derivative, read at another value of the space coordinate or of time.</summary>
    public Expr Moved(Expr expression, Expr variable, Expr value, bool hasTime)
    {
        Expr[] at = [variable == Space ? value : Space, .. hasTime ? [variable == Time ? value : Time] : Array.Empty<Expr>()];
        return Rewrite.Where(Traits.Varies, node => node switch
        {
            _ when node == variable => value,
            { Op: Op.Slot } => ReadAt(node.Reading, at),
            { Op: Op.SlotAt } when variable == Time => ReadAt(node.Reading, node.Args[0], value),
            _ => node,
        })[expression];
    }

    private Expr RebuildMemory(Expr node, Expr[] args) => node.Op switch
    {
        Op.ReadAt => ReadAt(node.Reading, args),
        Op.Integral => Integral(node.Variable, args[0], args[1], args[2]),
        _ => Fractional((FractionalKind)node.Symbol!, args),
    };

    private (Expr Outer, Expr Inner) Factor(Expr value, Func<Expr, bool> staysInside)
    {
        (double scale, Expr core) = value.SplitScale();
        ILookup<bool, (Expr, int)> factors = (core.Op == Op.Product ? core.Weighted : [(core, 1)])
            .ToLookup(factor => staysInside(factor.Arg), factor => (factor.Arg, (int)factor.Weight));
        return (scale * Product(factors[false]), Product(factors[true]));
    }
}
