using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Puts the exact forms into the relations that the user wrote, and warns where they plainly fail.</summary>
internal static class ExactChecks
{
    private const double AllowedShare = 1e-6;

    // Shares of the domain, and times, that no usual problem singles out.
    private static readonly double[] Samples = [0.382, 0.137, 0.618, 0.854, 0.269];

    public static List<ExactCheck> Make(Problem problem, ClosedForms exact, List<Finding> warnings)
    {
        List<ExactCheck> checks = [];
        if (problem.Exacts.Count == 0)
        {
            return checks;
        }

        Pool pool = problem.Pool;
        IReadOnlyList<Domain?> domains = problem.Box?.Domains ?? (IReadOnlyList<Domain?>)[problem.Domain];
        Fold<Expr>[] samples = [.. Samples.Select((share, index) => Rewrite.Where(Traits.Space | Traits.Time, node => node.Op switch
        {
            Op.Space => domains[node.Axis]?.Across(Samples[(index + node.Axis) % Samples.Length]) ?? pool.Zero,
            Op.Time => pool.Number(1 - share),
            _ => node,
        }))];
        bool warned = false;
        void Add(string text, Expr residual, Expr? place, bool canTell, int axis = 0)
        {
            if (exact.Substitute(residual) is not { } defect || exact.Substitute(Size(residual)) is not { } size)
            {
                return;
            }

            ExactCheck check = place is null
                ? new(text, defect, size) : AtPlace(text, defect, size, place, pool.Coordinate(axis), domains[axis]!);
            checks.Add(check);
            if (canTell && !warned && samples.Count(sample => Fails(sample[check.Defect], sample[check.Size])) > 1)
            {
                warned = true;
                Assignment form = problem.Exacts.First(form =>
                    Graph.Readings(residual).Any(reading => reading.Unknown == form.Target.Unknown));
                warnings.Add(
                    new Finding(Mistake.ExactMismatch, form.Site, $"The exact form does not satisfy '{text}'. Check both for a misprint."));
            }
        }

        foreach (Relation relation in problem.Relations)
        {
            Add(relation.Text, relation.Residual, relation.Place, canTell: true, relation.Border?.Index ?? 0);
        }

        // The start time is not known until Solve, unless the form does not need it.
        foreach (Assignment initial in problem.Initials)
        {
            Add(
                $"initial value {initial.Text}",
                pool.Slot(initial.Target) - initial.Value,
                place: null,
                exact.Find(initial.Target)?.Has(Traits.Time) == false);
        }

        return checks;
    }

    // Every term of u = 0 is zero at the end, so the terms' sizes inside the domain set the scale.
    private static ExactCheck AtPlace(string text, Expr defect, Expr size, Expr place, Expr coordinate, Domain domain)
    {
        Fold<Expr> there = Rewrite.Replacing(coordinate, place);
        return new ExactCheck(text, there[defect], there[size] + Rewrite.Replacing(coordinate, domain.Across(Samples[0]))[size]);
    }

    // What the expression would be if no terms cancelled.
    private static Expr Size(Expr residual) => new Fold<Expr>(
        node => node.Op is Op.Sum or Op.Product,
        (node, done) => node.Op switch
        {
            Op.Sum => node.Pool.Sum(node.Weighted.Select(term => (done[term.Arg], Math.Abs(term.Weight)))),
            Op.Product => node.Pool.Product(
                node.Weighted.Select(factor => (factor.Weight > 0 ? done[factor.Arg] : factor.Arg.Apply(Op.Abs), (int)factor.Weight))),
            _ => node.Apply(Op.Abs),
        })[Rewrite.Expanding()[residual]];

    // A derivative that is zero only by cancellation, as in u_xx = 0, leaves rounding in both; that is no evidence.
    private static bool Fails(Expr defect, Expr size) =>
        defect.IsNumber && size.IsNumber && Math.Abs(defect.Value) > (AllowedShare * size.Value) + 1e-12;
}
