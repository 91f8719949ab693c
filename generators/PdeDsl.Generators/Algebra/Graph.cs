namespace PdeDsl.Generators.Algebra;

/// <summary>Walks over shared nodes without recursion.</summary>
internal static class Graph
{
    /// <summary>Each node that can be reached, once, after all that it leads to.</summary>
    public static List<TNode> PostOrder<TNode>(IEnumerable<TNode> roots, Func<TNode, IReadOnlyList<TNode>> children)
    {
        List<TNode> order = [];
        HashSet<TNode> seen = [];
        Stack<(TNode Node, IReadOnlyList<TNode> Children, int Next)> path = [];
        foreach (TNode root in roots.Where(seen.Add))
        {
            path.Push((root, children(root), 0));
            while (path.Count > 0)
            {
                (TNode node, IReadOnlyList<TNode> below, int next) = path.Pop();
                if (next == below.Count)
                {
                    order.Add(node);
                    continue;
                }

                path.Push((node, below, next + 1));
                if (seen.Add(below[next]))
                {
                    path.Push((below[next], children(below[next]), 0));
                }
            }
        }

        return order;
    }

    public static List<Expr> Nodes(IEnumerable<Expr> roots) => PostOrder(roots, node => node.Args);

    /// <summary>The slots within, apart from readings at fixed places.</summary>
    public static List<Expr> Slots(params IEnumerable<Expr> roots) =>
        PostOrder(roots, node => node.Has(Traits.Unknown) ? node.Args : []).FindAll(node => node.Op == Op.Slot);

    /// <summary>The readings within, at any place.</summary>
    public static IEnumerable<Reading> Readings(params IEnumerable<Expr> roots) =>
        PostOrder(roots, node => node.Has(Traits.Unknown) ? node.Args : []).Select(node => node.Symbol).OfType<Reading>();
}
