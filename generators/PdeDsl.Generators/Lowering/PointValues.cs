using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Gives each reading of a field at a fixed place an unknown of time alone, tied to the field by a condition there.</summary>
internal static class PointValues
{
    public static Problem Name(Problem problem)
    {
        Pool pool = problem.Pool;
        List<(Unknown, Expr)> added = [];
        List<Relation> ties = [];
        Fold<Expr> name = Rewrite.Where(Traits.SlotAt, node =>
        {
            if (node.Op != Op.SlotAt)
            {
                return node;
            }

            string text = problem.Printer.Print(node);
            var value = new Unknown(text, isField: false) { Role = UnknownRole.PointValue };
            added.Add((value, node));
            ties.Add(new Relation(pool.Slot(new Reading(value)) - pool.Slot(node.Reading), text, Site.Class, node.Args[0]));
            return pool.Slot(new Reading(value));
        });
        Fold<Expr> OwnPlace(Expr? place) =>
            Rewrite.Where(Traits.SlotAt, node => node.Op == Op.SlotAt && node.Args[0] == place ? pool.Slot(node.Reading) : node);
        Expr Local(Relation relation) => relation.Place is null ? relation.Residual : OwnPlace(relation.Place)[relation.Residual];
        problem = problem.WithResiduals(relation => name[Local(relation)]).WithOutputs(name);
        return problem.WithUnknowns(added) with { Relations = [.. problem.Relations, .. ties] };
    }
}
