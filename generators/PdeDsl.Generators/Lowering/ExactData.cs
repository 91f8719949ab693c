using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Takes the initial values and conditions that were left out from the exact forms.</summary>
internal static class ExactData
{
    /// <summary>Completes a problem; <paramref name="plain"/> is the same problem with its derivatives worked out.</summary>
    public static Problem Supply(Problem problem, Problem plain, Orders orders, ClosedForms exact)
    {
        if (problem.Exacts.Count == 0)
        {
            return problem;
        }

        HashSet<Reading> given = [.. problem.Initials.Select(initial => initial.Target)];
        IEnumerable<Assignment> initials = Counting.NeededInitialValues(problem, orders)
            .Where(needed => !given.Contains(needed) && exact.Find(needed) is not null)
            .Select(needed => new Assignment(needed, exact.Find(needed)!, "[Exact]", Site.Class));
        int missing = problem.Domain is { IsPeriodic: false } ? Counting.MissingConditions(problem, orders) : 0;
        return problem with
        {
            Initials = [.. problem.Initials, .. initials],
            Relations = [.. problem.Relations, .. missing > 0 ? Conditions(plain, orders, exact).Take(missing) : []],
        };
    }

    // A field takes half of its conditions at each end, lowest derivatives first. The given ones are struck off that list.
    private static IEnumerable<Relation> Conditions(Problem problem, Orders orders, ClosedForms exact)
    {
        Domain domain = problem.Domain!;
        List<(Reading Reading, Expr Place)> usual = [];
        foreach (Unknown field in problem.Unknowns.Where(unknown => unknown.IsField))
        {
            int order = orders.InSpace(field);
            for (int k = 0; k < order; k++)
            {
                Expr place = k == order - 1 && order % 2 == 1 ? OddEnd(problem, new Reading(field, order), exact) : k % 2 == 0 ? domain.Left : domain.Right;
                usual.Add((new Reading(field, k / 2), place));
            }
        }

        foreach (Relation condition in problem.Relations.Where(relation => relation.Place is not null))
        {
            List<Reading> reads = [.. Graph.Slots(condition.Residual).Select(slot => slot.Reading).OrderByDescending(reading => reading.SpaceOrder)];
            Func<Reading, Expr, bool>[] likenesses =
            [
                (reading, place) => place == condition.Place && reads.Count > 0 && reading == reads[0],
                (reading, place) => place == condition.Place && reads.Exists(read => read.Unknown == reading.Unknown),
                (reading, _) => reads.Exists(read => read.Unknown == reading.Unknown),
            ];
            int struck = likenesses.Select(alike => usual.FindLastIndex(entry => alike(entry.Reading, entry.Place))).Where(index => index >= 0).DefaultIfEmpty(-1).First();
            usual.RemoveRange(Math.Max(struck, 0), struck < 0 ? 0 : 1);
        }

        return usual.Where(entry => exact.Find(entry.Reading) is not null).OrderBy(entry => entry.Reading.SpaceOrder).Select(entry => new Relation(
            problem.Pool.Slot(entry.Reading) - exact.Find(entry.Reading)!,
            $"{entry.Reading.Spell(domain.Coordinate)} as in [Exact] at {domain.Coordinate} = {problem.Printer.Print(entry.Place)}",
            Site.Class,
            entry.Place));
    }

    // u_t + c*u_x takes its condition on the left if c > 0, and u_t + c*u_xxx its third on the right.
    private static Expr OddEnd(Problem problem, Reading highest, ClosedForms exact)
    {
        (Pool pool, Domain domain) = (problem.Pool, problem.Domain!);
        (Fold<Expr> bySlope, Fold<Expr> byRate) = (Derivative.By(pool.Slot(highest)), Derivative.By(pool.Slot(new Reading(highest.Unknown, 0, 1))));
        Expr? direction = problem.Interior.Select(equation => bySlope[equation.Residual] * byRate[equation.Residual]).FirstOrDefault(product => !product.IsZero);
        if (direction is null || exact.Substitute(highest.SpaceOrder % 4 == 1 ? direction : -direction) is not { } speed)
        {
            return domain.Left;
        }

        var sample = new Dictionary<Expr, Expr> { [pool.Space] = domain.Across(0.382), [pool.Time] = pool.Number(0.382) };
        return pool.Choose(pool.Less(Rewrite.Replacing(Traits.Space | Traits.Time, sample)[speed], pool.Zero), domain.Right, domain.Left);
    }
}
