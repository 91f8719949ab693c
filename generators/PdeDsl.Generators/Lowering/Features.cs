using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>Lists the parts of the data that may hide a jump, a kink or a narrow pulse.</summary>
internal static class Features
{
    private const int LargeExponent = 8;

    public static List<Feature> List(Problem problem, IReadOnlyList<LoweredUnknown> unknowns, MemoryLowerer memory)
    {
        IEnumerable<Expr> relations = problem.Relations.Select(relation =>
            relation.Place is null ? relation.Residual : Rewrite.Replacing(problem.Pool.Space, relation.Place)[relation.Residual]);
        List<(FeatureKind Kind, Expr Value)> always =
            Find(relations.SelectMany(residual => memory.Inherited(residual).Prepend(residual)), Traits.Space | Traits.Time);
        List<(FeatureKind Kind, Expr Value)> atStart = Find(unknowns.Select(unknown => unknown.Start).OfType<Expr>(), Traits.Space);
        return
        [
            .. always.Select(found => new Feature(found.Kind, found.Value, InStartOnly: false)),
            .. atStart.Except(always).Select(found => new Feature(found.Kind, found.Value, InStartOnly: true)),
        ];
    }

    private static List<(FeatureKind, Expr)> Find(IEnumerable<Expr> roots, Traits variables) =>
        [.. Graph.Nodes(roots).SelectMany(Of)
            .Where(found => found.Value.Has(variables) && !found.Value.Has(Traits.Unknown | Traits.Memory | Traits.Local)).Distinct()];

    private static IEnumerable<(FeatureKind Kind, Expr Value)> Of(Expr node) => node.Op switch
    {
        Op.Less or Op.LessOrEqual or Op.Min or Op.Max => [(FeatureKind.Switch, Unsigned(node.Args[0] - node.Args[1]))],
        Op.Abs or Op.Sign => [(FeatureKind.Switch, Unsigned(node.Args[0]))],
        Op.External => [(node.Callee.IsBuiltIn ? FeatureKind.Shape : FeatureKind.Opaque, node)],
        Op.Product => node.Weighted
            .Where(factor => factor.Weight is < 0 or >= LargeExponent)
            .Select(factor => (FeatureKind.Shape, factor.Arg.Pow(factor.Weight))),
        Op.Power or (>= Op.Exp and not (Op.Sin or Op.Cos)) => [(FeatureKind.Shape, node)],
        _ => [],
    };

    // x < a and a < x switch in the same place.
    private static Expr Unsigned(Expr value) =>
        value.SplitScale().Core is { Op: Op.Sum, Args: [var first, var second] } sum && first.IsConstant
        ? value.Pool.Sum([(second, -sum.Weights[1]), (first, -sum.Weights[0])])
        : value.SplitScale().Core;
}
