using PdeDsl.CompilerServices;
using PdeDsl.Elements;

namespace PdeDsl.Steady;

/// <summary>
/// Two routes to a steady solution that Newton's method cannot reach in one go. Neither needs a parameter of the problem.
/// </summary>
internal sealed unsafe class Continuation(SteadySolver solver, double tolerance)
{
    private const double Strongest = 1e18;

    /// <summary>The share of their stated strength that the lower terms had when the branch ended, if it did.</summary>
    public double? Fold { get; private set; }

    /// <summary>Whether running in time led to growth without bound.</summary>
    public bool Diverged { get; private set; }

    /// <summary>Solves with the highest derivatives so strong that nothing else counts, which interpolates the conditions.</summary>
    public bool TryInterpolate()
    {
        bool solved = TryStrengthened(solver.HighestTerms(), Strongest, 0.1, 0) && !solver.IsSingular();
        solver.Space.AddedTerms = [];
        return solved;
    }

    /// <summary>
    /// Weakens the highest derivatives from overwhelming to their true strength. That ramps up sources and reactions, and thins
    /// layers gradually, so that the mesh can follow them.
    /// </summary>
    public bool TryWeakenDiffusion()
    {
        AddedTerm[] terms = solver.HighestTerms();
        double strength = Strongest;
        bool onBranch = terms.Length > 0 && TryStrengthened(terms, strength, tolerance, 40) && !solver.IsSingular();
        double factor = 1e3;
        for (int step = 0; onBranch && strength > 1 && step < 400; step++)
        {
            double next = Math.Max(strength / factor, 1);
            int elements = solver.State.Mesh.Count;
            if (TryStrengthened(terms, next, tolerance, 20 + (elements / 2)))
            {
                (strength, factor) = (next, Math.Min(factor * factor, solver.State.Mesh.Count > elements ? 4 : 100));
            }
            else if ((factor = Math.Sqrt(strength / next)) < 1.0005)
            {
                Fold = solver.State.Mesh.Count < 200 ? 1 / strength : null;
                onBranch = false;
            }
        }

        solver.Space.AddedTerms = [];
        return onBranch && strength == 1;
    }

    /// <summary>Gives each equation the time derivative under which it diffuses, and runs it with ever longer steps.</summary>
    public bool TryRunInTime()
    {
        List<AddedTerm> terms = [];
        UnknownInfo[] unknowns = solver.Space.Shape.Unknowns;
        AddedTerm[] highest = solver.HighestTerms();
        foreach (AddedTerm term in highest)
        {
            (int field, int order, double coefficient) = (term.Slot.Unknown, term.Slot.SpaceOrder, term.Coefficient);
            if (unknowns[field] is { InFluxPair: true, Role: UnknownRole.Flux }
                && Array.Find(highest, other => other.Equation == field) is { Coefficient: not 0 } gradient)
            {
                (field, order, coefficient) = (gradient.Slot.Unknown, 2, -coefficient * gradient.Coefficient);
            }

            if (order % 2 == 0 && field == term.Equation)
            {
                terms.Add(new(field, new(field, 0, 1),
                    (order % 4 == 2 ? -coefficient : coefficient) * Collocation.DerivativeScale(solver.State.Mesh.Length, order)));
            }
        }

        int growing = 0;
        double length = 1e-3;
        double first = Largest();
        for (int step = 0; terms.Count > 0 && step < 300 && length > 1e-16 && Largest() <= 1e10 * first; step++)
        {
            solver.Space.AddedTerms = [.. terms];
            double before = Largest();
            bool stepped = solver.TrySolve(tolerance, 40, 1 / length);
            growing = stepped ? (Largest() > before ? growing + 1 : 0) : growing;
            length *= stepped ? 2 : 0.25;
            solver.Space.AddedTerms = [];
            if (stepped && step % 4 == 3 && solver.TrySolve(tolerance, 40) && !solver.IsSingular())
            {
                return true;
            }
        }

        Diverged = growing > 5 && (length <= 1e-16 || Largest() > 1e4 * first);
        return false;
    }

    private double Largest()
    {
        solver.Allowances.Scales.Forget();
        solver.Allowances.Observe(solver.Values);
        return Math.Max(solver.Allowances.Scales.Sizes.Max(), 1e-3 * solver.Allowances.Scales.Magnitudes.Max());
    }

    private bool TryStrengthened(AddedTerm[] terms, double strength, double localTolerance, int extraElements)
    {
        // A flux keeps its meaning, and so its size; only its divergence is strengthened.
        terms = Array.FindAll(terms, term => solver.Space.Shape.Unknowns[term.Equation].Role != UnknownRole.Flux);
        solver.Space.AddedTerms = Array.ConvertAll(terms, term => term with { Coefficient = (strength - 1) * term.Coefficient });
        return solver.TrySolve(localTolerance, extraElements);
    }
}
