namespace PdeDsl.Generators.Algebra;

/// <summary>Replaces parts of expressions.</summary>
internal static class Rewrite
{
    /// <summary>Applies a rule to each node with one of the traits, once its arguments are rewritten.</summary>
    public static Fold<Expr> Where(Traits traits, Func<Expr, Expr> rule) => new(
        node => node.Has(traits),
        (node, done) => node.Has(traits) ? rule(node.Pool.Rebuild(node, done.OfArgs(node))) : node);

    /// <summary>Replaces whole nodes, each of which has one of the traits.</summary>
    public static Fold<Expr> Replacing(Traits traits, IReadOnlyDictionary<Expr, Expr> replacements) => new(
        node => node.Has(traits) && !replacements.ContainsKey(node),
        (node, done) => replacements.TryGetValue(node, out Expr other)
            ? other
            : node.Has(traits) ? node.Pool.Rebuild(node, done.OfArgs(node)) : node);

    public static Fold<Expr> Replacing(Expr leaf, Expr value) => Replacing(leaf.Traits, new Dictionary<Expr, Expr> { [leaf] = value });

    /// <summary>Works out pending derivatives, wherever they exist.</summary>
    public static Fold<Expr> Expanding() => Where(Traits.PendingDerivative, node => node.Op switch
    {
        Op.SpaceDerivative => node.Pool.By(node.Axis)[node.Args[0]],
        Op.TimeDerivative => node.Pool.ByTime[node.Args[0]],
        _ => node,
    });
}
