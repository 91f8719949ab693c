using PdeDsl.CompilerServices;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// The power series in <c>lambda</c> of the solution of <c>L*y + lambda*(F(y) - L*y) = 0</c>, summed at 1. <c>L</c> holds the terms with
/// space derivatives and the conditions, linearised at the guess, and is factored once. It converges linearly, and only if no singularity
/// in <c>lambda</c> lies nearer than 1. Roul (2016), An improved iterative technique for solving nonlinear doubly singular two-point
/// boundary value problems.
/// </summary>
/// <param name="lastTerm">The index of the last term.</param>
/// <param name="tolerance">Where to stop sooner; null for a partial sum.</param>
internal sealed class HomotopySeries(int lastTerm, double? tolerance) : NonlinearSolver
{
    public const int MostTerms = 100;

    /// <summary>Terms may swing, so their sizes are compared in runs of this many.</summary>
    private const int Run = 3;

    public override string ToString() => tolerance is null ? Invariant($"homotopy series to term {lastTerm}") : "homotopy series";

    internal override void Check(bool hasTime)
    {
        if (hasTime)
        {
            throw new UnsuitableMethodException(
                "The homotopy series solves steady problems only. For steps in time, choose Newton's method or lagged coefficients.");
        }
    }

    internal override void Solve(ImplicitEquations equations, Span<double> values)
    {
        DiscreteSystem system = equations.System;
        Factorization linearPart = Split(system, values);
        (List<double[]> terms, List<double> sizes) = ([[.. values]], []);
        while (terms.Count <= lastTerm && !(sizes.Count >= 2 && sizes[^1] + sizes[^2] <= tolerance))
        {
            system.Request.CancellationToken.ThrowIfCancellationRequested();
            system.Work.Iterations++;

            // y[j] = y[j - 1] - inverse(L)*F[j - 1], except that the data in y[0] are not repeated.
            double[] source = system.Assembler.Expand(0, terms, [])[^1];
            linearPart.Solve(source);
            double[] term = terms.Count == 1 ? new double[system.Size] : [.. terms[^1]];
            Spans.AddScaled(term, -1, source);
            if (!Spans.AllFinite(term))
            {
                throw terms.Count == 1 ? SchemeFailures.NotFinite(system, 0, values) : Diverged(terms.Count);
            }

            terms.Add(term);
            Spans.AddScaled(values, 1, term);
            sizes.Add(system.Layout.RelativeSize(term, values));
            if (tolerance is not null && terms.Count > 8 * Run && !Shrink(terms))
            {
                throw Diverged(terms.Count);
            }
        }

        if (tolerance is not null && sizes[^1] + sizes[^2] > tolerance)
        {
            throw SchemeFailures.NotConverged(system, "The homotopy series", MostTerms, 0);
        }

        if (tolerance is null && terms.Count > 2 && sizes[^1] > 1e-12 && !Shrink(terms))
        {
            system.Warnings.Add(new(WarningKind.Divergence, $"{Diverged(terms.Count).Message} This partial sum is not a solution."));
        }
    }

    private static SolveException Diverged(int count) => new(FailureReason.NotConverged,
        Invariant($"The homotopy series diverges: after {count} terms they are not shrinking. Newton's method may still find a solution."));

    private static bool Shrink(List<double[]> terms)
    {
        int run = Math.Min(Math.Max(Run, terms.Count / 4), (terms.Count - 1) / 2);
        return terms[^run..].Max(static term => Spans.Largest(term)) < terms[^(2 * run)..^run].Max(static term => Spans.Largest(term));
    }

    /// <summary>Factors <c>L</c>, and replaces the guess by <c>y[0]</c>, which solves the linear part with the conditions' data.</summary>
    private static Factorization Split(DiscreteSystem system, Span<double> values)
    {
        (Assembler assembler, double[] residual) = (system.Assembler, new double[system.Size]);
        SampledGroup interior = assembler.Groups[0];
        (JacobianEntry[] entries, Slot[] slots) = (interior.Group.Entries, interior.Group.Slots);
        HashSet<int> split = [.. entries.Where(entry => slots[entry.Slot].SpaceOrder > 0).Select(static entry => entry.Equation)];
        assembler.Read(0, values, []);
        assembler.Residual(residual);
        assembler.Differentiate();
        for (int entry = 0; entry < entries.Length; entry++)
        {
            if (split.Contains(entries[entry].Equation) && slots[entries[entry].Slot].SpaceOrder == 0)
            {
                Array.Clear(assembler.Entries, entry * interior.Count, interior.Count);
            }
        }

        SchemeMatrix matrix = new(assembler.Matrices.Pattern);
        assembler.Matrices.Fill(matrix, Blend.Shifted(0));
        if (matrix.IsSingular(system.Linear))
        {
            throw new UnsuitableMethodException(
                "The homotopy series needs the derivative terms and the conditions alone to determine a solution. " +
                "They do not if every condition is on a flux, or if the space part evaluates the equation at an end where it vanishes. Choose Newton's method.");
        }

        for (int row = 0; row < residual.Length; row++)
        {
            residual[row] = system.Layout.Rows[row] is { Group: 0 } inner && split.Contains(inner.Equation) ? 0
                : matrix.Dot(row, values) - residual[row];
        }

        Factorization factors = system.Linear.For(matrix);
        factors.Factor();
        system.Work.Factorizations++;
        factors.Solve(residual);
        residual.CopyTo(values);
        return factors;
    }
}
