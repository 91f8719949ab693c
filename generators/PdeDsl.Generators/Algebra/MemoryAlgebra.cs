namespace PdeDsl.Generators.Algebra;

/// <summary>The variable of an integral, or a stand-in for a value that the runtime supplies. Each is the same only as itself.</summary>
/// <param name="name">What generated code and messages call it.</param>
/// <param name="traits">What is known of the value that it stands for.</param>
internal sealed class Local(string name, Traits traits = Traits.None)
{
    public string Name { get; } = name;

    public Traits Traits { get; } = traits;
}

internal enum FractionalKind
{
    Caputo,
    CaputoFabrizio,
    FractalFractional,

    /// <summary>What the others are lowered to: the integral from the start against <c>(t - s)^(-a)/gamma(1 - a)</c>.</summary>
    Integral,
}

/// <summary>The traits and the derivatives of the terms with memory.</summary>
internal static class MemoryAlgebra
{
    public static bool IsTerm(Expr node) => node.Op is Op.ReadAt or Op.Integral or Op.Fractional or Op.StartTime;

    /// <summary>Whether a node reads an unknown at the place in hand, now or earlier. Its order in space then takes conditions.</summary>
    public static bool ReadsOwnPlace(Expr node) => node.Op == Op.Slot || (node.Op == Op.ReadAt && node.Args[0].Op == Op.Space);

    public static Local[] LocalsOf(Expr node) => node.Op == Op.Local ? [node.Variable]
        : Array.Exists(node.Args, arg => arg.Locals.Length > 0)
            ? [.. node.Args.SelectMany(arg => arg.Locals).Distinct().Where(local => local != node.Symbol)]
            : [];

    /// <summary>The traits of a term or a local, from those of its arguments.</summary>
    public static Traits TraitsOf(Expr node, Traits inner) => node.Op switch
    {
        Op.Local => Traits.Local | node.Variable.Traits,
        Op.ReadAt => inner | Traits.Memory | Traits.Unknown | (node.Args[0].Has(Traits.VariesInSpace) ? Traits.Field : Traits.None),
        Op.Integral => (node.Locals.Length == 0 ? inner & ~Traits.Local : inner) | Traits.Memory
            | ((inner & Traits.Space) != 0 && Graph.Readings(node.Args).Any(reading => reading.Unknown.IsField)
                ? Traits.Field : Traits.None),
        Op.Fractional => inner | Traits.Memory | Traits.Fractional | Traits.Time,
        _ => Traits.Memory,
    };

    /// <summary>A term's derivative, from its arguments'. That of a fractional term holds for any variable but time.</summary>
    public static Expr Chain(Expr node, Expr[] changes)
    {
        (Pool pool, Expr[] args) = (node.Pool, node.Args);
        Expr Times(int index, Func<Expr> slope) => index < args.Length && !changes[index].IsZero ? slope() * changes[index] : pool.Zero;
        return node.Op switch
        {
            Op.ReadAt => Times(0, () => pool.ReadAt(node.Reading with { SpaceOrder = node.Reading.SpaceOrder + 1 }, args))
                + Times(1, () => pool.ReadAt(node.Reading with { TimeOrder = node.Reading.TimeOrder + 1 }, args)),
            Op.Integral => pool.Integral(node.Variable, changes[0], args[1], args[2])
                + Times(2, () => AtLimit(node, args[2])) - Times(1, () => AtLimit(node, args[1])),
            _ => pool.Fractional((FractionalKind)node.Symbol!, [changes[0], .. args.Skip(1)]),
        };
    }

    /// <summary>An integral's integrand at one of its limits.</summary>
    public static Expr AtLimit(Expr integral, Expr limit) => At(integral.Args[0], integral.Variable, limit);

    public static Expr At(Expr expression, Local variable, Expr value) =>
        Rewrite.Replacing(expression.Pool.Local(variable), value)[expression];

    /// <summary>Whether a slot is read within a term with memory, where it has no plain factor.</summary>
    public static bool Hides(Expr expression, Expr slot) =>
        expression.Has(Traits.Memory) && Graph.Slots(Graph.Nodes([expression]).Where(IsTerm)).Contains(slot);
}
