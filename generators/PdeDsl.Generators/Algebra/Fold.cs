namespace PdeDsl.Generators.Algebra;

/// <summary>
/// Computes a result for each node from its arguments' results, and remembers it. It keeps its own stack and visits a shared
/// node once, so neither a deep expression nor a much-shared one is a danger.
/// </summary>
/// <param name="enters">Whether a node's result needs its arguments'.</param>
/// <param name="compute">Gives a node's result; it reads the arguments' from the fold.</param>
internal sealed class Fold<TResult>(Func<Expr, bool> enters, Func<Expr, Fold<TResult>, TResult> compute)
{
    private readonly Dictionary<Expr, TResult> _results = [];

    public TResult this[Expr root]
    {
        get
        {
            if (_results.TryGetValue(root, out TResult known))
            {
                return known;
            }

            foreach (Expr node in Graph.PostOrder([root], node => _results.ContainsKey(node) || !enters(node) ? [] : node.Args))
            {
                if (!_results.ContainsKey(node))
                {
                    _results[node] = compute(node, this);
                }
            }

            return _results[root];
        }
    }

    public TResult[] OfArgs(Expr node) => Array.ConvertAll(node.Args, arg => this[arg]);
}
