namespace PdeDsl.Generators.Algebra;

/// <summary>
/// Partial derivatives by slots, of expressions with no pending derivative. All of an expression's are found in one pass, so a
/// sum over many unknowns costs no more than its length.
/// </summary>
internal sealed class Partials
{
    private readonly Fold<Dictionary<Expr, Expr>> _gradients = new(node => node.Has(Traits.Unknown), Gradient);
    private readonly Dictionary<Expr, HashSet<Expr>> _switched = [];

    /// <summary>The derivative by each slot that has one.</summary>
    public IEnumerable<(Expr Slot, Expr Value)> Of(Expr expression) =>
        _gradients[expression].Where(entry => !entry.Value.IsZero).Select(entry => (entry.Key, entry.Value));

    public Expr Of(Expr expression, Expr slot) => _gradients[expression].TryGetValue(slot, out Expr value) ? value : slot.Pool.Zero;

    /// <summary>The factor of a slot in an expression that is linear in it; null if it is not.</summary>
    public Expr? Coefficient(Expr expression, Expr slot)
    {
        // A slot in a comparison has an effect that no derivative shows.
        if (!_switched.TryGetValue(expression, out HashSet<Expr> switched))
        {
            switched = [.. Graph.Slots(Graph.Nodes([expression]).Where(node => node.Op is Op.Less or Op.LessOrEqual or Op.Sign))];
            _switched.Add(expression, switched);
        }

        Expr factor = Of(expression, slot);
        return switched.Contains(slot) || Graph.Slots(factor).Contains(slot) || MemoryAlgebra.Hides(expression, slot) ? null : factor;
    }

    private static Dictionary<Expr, Expr> Gradient(Expr node, Fold<Dictionary<Expr, Expr>> done)
    {
        if (node.Op is Op.Slot or Op.Local || !node.Has(Traits.Unknown))
        {
            return node.Has(Traits.Unknown) ? new() { [node] = node.Pool.One } : [];
        }

        Dictionary<Expr, Expr>[] inner = done.OfArgs(node);
        if (node.Op == Op.Sum)
        {
            return inner
                .SelectMany((gradient, index) => gradient.Select(entry => (Slot: entry.Key, Term: (entry.Value, node.Weights[index]))))
                .GroupBy(part => part.Slot, part => part.Term)
                .ToDictionary(terms => terms.Key, node.Pool.Sum);
        }

        Expr[] Changes(Expr slot) => Array.ConvertAll(inner, gradient => gradient.TryGetValue(slot, out Expr value)
            ? value : node.Pool.Zero);
        return inner.SelectMany(gradient => gradient.Keys).Distinct()
            .ToDictionary(slot => slot, slot => Derivative.Chain(node, Changes(slot)));
    }
}
