using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Truncated GMRES, which keeps only its last few vectors and never restarts while it makes progress (Saad and Wu, 1996). As applied to
/// tensor equations by Izadkhah (2024), Extending quasi-GMRES method to solve generalized Sylvester tensor equations via the Einstein
/// product.
/// </summary>
/// <remarks>It is also a linear solver for any scheme. If it stalls, it goes on from where it is with four times as many vectors.</remarks>
public sealed class Dqgmres : LinearSolver
{
    /// <summary>It has stalled if so many iterations, or twice its memory, do not lower the residual by a twentieth.</summary>
    private const int Patience = 60;

    private readonly int _truncation;
    private readonly double _tolerance;
    private readonly int _maxIterations;
    private readonly Action<int>? _report;

    internal Dqgmres(int truncation, double tolerance, int maxIterations, Action<int>? report) =>
        (_truncation, _tolerance, _maxIterations, _report) = (truncation, tolerance, maxIterations, report);

    private delegate void Map(double[] vector, double[] image);

    internal override bool IsDirect => false;

    /// <summary>Solves a sum of Kronecker products times an array, from a start of zero.</summary>
    /// <param name="matrix">The operator.</param>
    /// <param name="right">The right side, with its first index fastest.</param>
    /// <param name="preconditioner">
    /// A nearby separable operator, such as the Laplacian, whose exact inverse is applied on the right.
    /// </param>
    /// <exception cref="SolveException">It did not converge.</exception>
    public KroneckerSolution Solve(KroneckerSum matrix, ReadOnlySpan<double> right, KroneckerSum? preconditioner = null)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        if (right.Length != matrix.Size || right.ContainsAnyExceptInRange(double.MinValue, double.MaxValue))
        {
            throw new ArgumentException(Invariant($"The right side must hold {matrix.Size} finite numbers."), nameof(right));
        }

        if (preconditioner is not null && !preconditioner.Sizes.SequenceEqual(matrix.Sizes))
        {
            throw new ArgumentException("The preconditioner must have the same sizes as the operator.", nameof(preconditioner));
        }

        return Solve(matrix.Apply, [.. right], preconditioner is null ? null : new FastDiagonalisation(preconditioner).Solve);
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"DQGMRES({_truncation})");

    internal override Factorization For(SchemeMatrix matrix) => new Scaled(matrix, this);

    private static double Norm(double[] vector) => Math.Sqrt(Spans.Dot(vector, vector));

    private KroneckerSolution Solve(Map apply, double[] right, Map? precondition)
    {
        (double[] answer, double[] residual, double first) = (new double[right.Length], [.. right], Norm(right));
        (int iterations, int truncation, double size) = (0, _truncation, first);
        while (!(size <= _tolerance * first))
        {
            if (iterations >= _maxIterations || !double.IsFinite(size))
            {
                throw new SolveException(FailureReason.NotConverged,
                    Invariant($"DQGMRES left {size / first:G2} of the residual after {iterations} iterations. ") +
                    "The matrix may be singular; if not, keep more vectors, allow more iterations, or choose LU.");
            }

            // Its own estimate of the residual may be too low, so the true one decides.
            bool stalled = Iterate(apply, precondition, answer, residual, truncation, _tolerance * first, ref iterations);
            truncation = stalled ? Math.Min(4 * truncation, Math.Max(right.Length, 2)) : truncation;
            apply(answer, residual);
            for (int i = 0; i < residual.Length; i++)
            {
                residual[i] = right[i] - residual[i];
            }

            size = Norm(residual);
        }

        _report?.Invoke(iterations);
        return new(answer, iterations, first > 0 ? size / first : 0);
    }

    /// <summary>Improves the answer until the estimate meets the target, and tells whether it stalled first.</summary>
    private bool Iterate(Map apply, Map? precondition, double[] answer, double[] residual, int truncation, double target,
        ref int iterations)
    {
        double estimate = Norm(residual);
        (List<double[]> basis, List<(double[] Direction, double Cos, double Sin)> past) =
            ([Array.ConvertAll(residual, value => value / estimate)], []);
        (double earlier, int patience) = (estimate, Math.Max(Patience, 2 * truncation));
        for (int step = 1; Math.Abs(estimate) > target && iterations < _maxIterations; step++)
        {
            (double[] direction, double[] next, double[] column) = ([.. basis[^1]], new double[answer.Length], new double[past.Count + 1]);
            precondition?.Invoke(basis[^1], direction);
            apply(direction, next);
            for (int j = 0; j < basis.Count; j++)
            {
                Spans.AddScaled(next, -(column[^(basis.Count - j)] = Spans.Dot(next, basis[j])), basis[j]);
            }

            for (int j = 0; j < past.Count; j++)
            {
                (double[] before, double cos, double sin) = past[j];
                (column[j], column[j + 1]) = ((cos * column[j]) + (sin * column[j + 1]), (cos * column[j + 1]) - (sin * column[j]));
                Spans.AddScaled(direction, -column[j], before);
            }

            (double below, iterations) = (Norm(next), iterations + 1);
            double diagonal = double.Hypot(column[^1], below);
            past.Add((Array.ConvertAll(direction, value => value / diagonal), column[^1] / diagonal, below / diagonal));
            basis.Add(Array.ConvertAll(next, value => value / below));
            Spans.AddScaled(answer, past[^1].Cos * estimate, past[^1].Direction);
            estimate *= -past[^1].Sin;
            basis.RemoveRange(0, Math.Max(basis.Count - truncation, 0));
            past.RemoveRange(0, Math.Max(past.Count - truncation, 0));
            if (step % patience == 0 && Math.Abs(estimate) > 0.95 * earlier)
            {
                return true;
            }

            earlier = step % patience == 0 ? Math.Abs(estimate) : earlier;
        }

        return false;
    }

    /// <summary>Each row is divided by its largest entry, so that conditions and equations count alike.</summary>
    private sealed class Scaled(SchemeMatrix matrix, Dqgmres solver) : Factorization
    {
        private double[] _divisors = [];

        public override void Factor() => _divisors = [.. Enumerable.Range(0, matrix.Size).Select(matrix.LargestIn)];

        public override void Solve(Span<double> vector)
        {
            double[] right = [.. vector.ToArray().Zip(_divisors, static (value, divisor) => value / divisor)];
            (Spans.AllFinite(right) ? solver.Solve(Apply, right, null).Values : right).CopyTo(vector);
        }

        private void Apply(double[] vector, double[] image)
        {
            for (int row = 0; row < image.Length; row++)
            {
                image[row] = matrix.Dot(row, vector) / _divisors[row];
            }
        }
    }
}

/// <summary>What <see cref="Dqgmres"/> found.</summary>
/// <param name="Values">The solution, with its first index fastest.</param>
/// <param name="Iterations">How often the basis was extended.</param>
/// <param name="Residual">The true residual's norm, over that of the right side.</param>
public sealed record KroneckerSolution(double[] Values, int Iterations, double Residual);
