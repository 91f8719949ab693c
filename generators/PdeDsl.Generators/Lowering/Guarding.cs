using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>Keeps terms finite where an error within the tolerance carries an unknown just past zero.</summary>
internal static class Guarding
{
    private const double SmallestCapacity = 1e-100;

    /// <summary>Extends roots, fractional powers and logarithms of the unknowns below zero.</summary>
    public static Fold<Expr> Extending() => Rewrite.Where(Traits.Unknown, node =>
    {
        Expr guarded = node switch
        {
            { Op: Op.Power, Args: [{ Positivity: Positivity.Positive }, { IsNumber: true }] } => node,
            { Op: Op.Power, Args: [var @base, { IsConstant: true } exponent] } => node.Pool.GuardedPower(@base, exponent, 0),
            { Op: Op.Log, Args: [{ Positivity: not Positivity.Positive } argument] } => node.Pool.GuardedLog(argument, 0),
            _ => node,
        };
        guarded.Text ??= node.Text;
        guarded.Name ??= node.Name;
        return guarded;
    });

    /// <summary>Gives each arranged diffusion equation whose diffusivity may vanish the further flux that keeps it parabolic.</summary>
    public static Problem LiftDiffusivities(Problem problem, HashSet<Unknown> fluxPairs)
    {
        var orders = new Orders(problem);
        var partials = new Partials();
        return problem with
        {
            Relations = [.. problem.Relations.Select((equation, index) =>
                equation.IsInterior && problem.Unknowns[index] is var field && orders.InSpace(field) == 2 && !fluxPairs.Contains(field)
                    ? equation with { Residual = Lift(equation.Residual, field, orders, partials) }
                    : equation)],
        };
    }

    private static Expr Lift(Expr residual, Unknown field, Orders orders, Partials partials)
    {
        Pool pool = residual.Pool;
        Expr capacity = partials.Of(residual, pool.Slot(new Reading(field, 0, 1)));
        if (capacity.IsZero || Graph.Readings(residual)
            .Any(reading => reading is { SpaceOrder: > 0, TimeOrder: > 0 } or { SpaceOrder: > 2 }))
        {
            return residual;
        }

        Expr diffusivity = -partials.Of(residual, pool.Slot(new Reading(field, 2))) / capacity;
        if (!diffusivity.Has(Traits.Unknown) || diffusivity.Has(Traits.Memory) || diffusivity.Positivity == Positivity.Positive)
        {
            return residual;
        }

        // The flux must not bring in a derivative that the system lacks.
        Expr extra = pool.BySpace[pool.ExtraDiffusivity(diffusivity, 0) * pool.Slot(new Reading(field, 1))];
        if (Graph.Readings(extra).Any(reading => reading.TimeOrder > 0 || reading.SpaceOrder > orders.InSpace(reading.Unknown)))
        {
            return residual;
        }

        // Where the capacity vanishes, as in saturated soil, the diffusivity is infinite and needs no lifting.
        bool mayVanish = !capacity.IsConstant && capacity.SplitScale().Core.Positivity != Positivity.Positive;
        Expr applies = mayVanish ? pool.Less(pool.Number(SmallestCapacity), capacity.Apply(Op.Abs)) : pool.One;
        return residual - pool.Choose(applies, capacity * extra, pool.Zero);
    }
}
