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
        int missing = problem is { Domain.IsPeriodic: false, Box: null } ? Counting.MissingConditions(problem, orders) : 0;
        return problem with
        {
            Initials = [.. problem.Initials, .. initials],
            Relations = [.. problem.Relations, .. missing > 0 ? Conditions(plain, orders, exact).Take(missing) : []],
        };
    }

    // The given conditions are struck off the usual ones. One that only shares its unknown with a usual one moves that to the back.
    private static IEnumerable<Relation> Conditions(Problem problem, Orders orders, ClosedForms exact)
    {
        List<(Reading Reading, Expr Place)> usual = [.. Usual(problem, orders, exact).OrderBy(entry => entry.Reading.SpaceOrder)];
        List<List<Reading>> unmatched = [];
        foreach (Relation condition in problem.Relations.Where(relation => relation.Place is not null))
        {
            List<Reading> reads = [.. Graph.Slots(condition.Residual).Select(slot => slot.Reading).OrderBy(reading => -reading.SpaceOrder)];
            int same = usual.FindIndex(entry => entry.Place == condition.Place && entry.Reading == reads.FirstOrDefault());
            int index = same >= 0 ? same : usual.FindLastIndex(entry => entry.Place == condition.Place && Holds(reads, entry.Reading));
            if (index >= 0)
            {
                usual.RemoveAt(index);
            }
            else
            {
                unmatched.Add(reads);
            }
        }

        string coordinate = problem.Domain!.Coordinate;
        return usual
            .Where(entry => exact.Find(entry.Reading) is not null)
            .OrderBy(entry => unmatched.Exists(reads => Holds(reads, entry.Reading)))
            .Select(entry => new Relation(
                problem.Pool.Slot(entry.Reading) - exact.Find(entry.Reading)!,
                $"{entry.Reading.Spell(coordinate)} as in [Exact] at {coordinate} = {problem.Printer.Print(entry.Place)}",
                Site.Class,
                entry.Place));
    }

    private static bool Holds(List<Reading> reads, Reading reading) => reads.Exists(read => read.Unknown == reading.Unknown);

    // A field takes half of its conditions at each end. Fields that only drive each other, as in acoustics, take the odd one in turn.
    private static IEnumerable<(Reading Reading, Expr Place)> Usual(Problem problem, Orders orders, ClosedForms exact)
    {
        Domain domain = problem.Domain!;
        var partials = new Partials();
        int turn = 0;
        foreach (Unknown field in problem.Unknowns.Where(unknown => unknown.IsField))
        {
            int order = orders.InSpace(field);
            for (int k = 0; k < order - (order % 2); k++)
            {
                yield return (new Reading(field, k / 2), k % 2 == 0 ? domain.Left : domain.Right);
            }

            if (order % 2 == 1)
            {
                Expr? inflow = Inflow(problem, new Reading(field, order), exact, partials);
                yield return (new Reading(field, order / 2), inflow ?? (problem.HasTime && turn++ % 2 == 1 ? domain.Right : domain.Left));
            }
        }
    }

    // u_t + c*u_x takes its condition on the left if c > 0, and u_t + c*u_xxx its third on the right.
    private static Expr? Inflow(Problem problem, Reading highest, ClosedForms exact, Partials partials)
    {
        (Pool pool, Domain domain) = (problem.Pool, problem.Domain!);
        (Expr slope, Expr rate) = (pool.Slot(highest), pool.Slot(new Reading(highest.Unknown, 0, 1)));
        Expr? direction = problem.Interior
            .Select(equation => partials.Of(equation.Residual, slope) * partials.Of(equation.Residual, rate))
            .FirstOrDefault(product => !product.IsZero);
        if (direction is null || exact.Substitute(highest.SpaceOrder % 4 == 1 ? direction : -direction) is not { } speed)
        {
            return null;
        }

        var sample = new Dictionary<Expr, Expr> { [pool.Space] = domain.Across(0.382), [pool.Time] = pool.Number(0.382) };
        return pool.Choose(pool.Less(Rewrite.Replacing(Traits.Space | Traits.Time, sample)[speed], pool.Zero), domain.Right, domain.Left);
    }
}
