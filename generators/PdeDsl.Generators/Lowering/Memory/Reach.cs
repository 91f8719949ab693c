using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Lowering;

/// <summary>
/// How far an expression's terms with memory reach: their readings and integrands, with each integral's variable at its limits.
/// </summary>
internal static class Reach
{
    // Each level of nesting doubles the corners.
    private const int MaxCorners = 64;

    /// <summary>Each reading elsewhere, its arguments at a corner of the integrals around it, and how many those integrals are.</summary>
    /// <param name="root">The expression.</param>
    /// <param name="entersChoices">Whether to include what only one branch of an <c>if</c> needs.</param>
    public static IEnumerable<(Expr Reading, Expr[] At, int Depth)> Readings(Expr root, bool entersChoices = true) =>
        Outermost(root, entersChoices).SelectMany(node => node.Op switch
        {
            Op.ReadAt => [(node, node.Args, 0)],
            Op.Integral => Readings(node.Args[0], entersChoices).Take(MaxCorners).SelectMany(inner => node.Args.Skip(1).Select(limit =>
                (inner.Reading, Array.ConvertAll(inner.At, arg => MemoryAlgebra.At(arg, node.Variable, limit)), inner.Depth + 1))),
            _ => Enumerable.Empty<(Expr, Expr[], int)>(),
        });

    /// <summary>
    /// The integrands at their limits and the histories where they are read, which hold the kinks that the terms inherit.
    /// </summary>
    public static IEnumerable<Expr> Data(Expr root, ClosedForms history) =>
        Outermost(root, entersChoices: true).SelectMany(node => node.Op switch
    {
        Op.ReadAt when history.Find(node.Reading) is { } past => [At(past, node.Args)],
        Op.Integral => Data(node.Args[0], history).Prepend(node.Args[0]).Take(MaxCorners)
            .SelectMany(inner => node.Args.Skip(1).Select(limit => MemoryAlgebra.At(inner, node.Variable, limit))),
        _ => [],
    });

    private static Expr At(Expr form, Expr[] at) => Rewrite.Replacing(
        Traits.Space | Traits.Time, new Dictionary<Expr, Expr> { [form.Pool.Space] = at[0], [form.Pool.Time] = at[at.Length - 1] })[form];

    /// <summary>The terms that are not within an integrand.</summary>
    public static IEnumerable<Expr> Outermost(Expr root, bool entersChoices) => Graph.PostOrder([root], node => node switch
    {
        _ when !node.Has(Traits.Memory) => [],
        { Op: Op.Integral } => [node.Args[1], node.Args[2]],
        { Op: Op.Choose } when !entersChoices => [node.Args[0]],
        _ => node.Args,
    }).Where(MemoryAlgebra.IsTerm);
}
