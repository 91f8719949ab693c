using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Gauss-Seidel sweeps. They converge linearly if the diagonal dominates or the matrix is positive definite, and slowly once the step
/// is long beside <c>h^2</c>. As used by Hashim and Harfash (2024), Finite element analysis for microscale heat equation with Neumann
/// boundary conditions.
/// </summary>
internal sealed class GaussSeidel(double tolerance, int maxSweeps) : LinearSolver
{
    internal override bool IsDirect => false;

    public override string ToString() => "Gauss-Seidel";

    internal override Factorization For(SchemeMatrix matrix) => new Sweeps(matrix, tolerance, maxSweeps);

    private sealed class Sweeps(SchemeMatrix matrix, double tolerance, int maxSweeps) : Factorization
    {
        private const string WayOut = "It suits differences and linear elements; choose banded LU otherwise.";

        private readonly double[] _reciprocals = new double[matrix.Size];
        private readonly double[] _answer = new double[matrix.Size];

        public override void Factor()
        {
            for (int row = 0; row < matrix.Size; row++)
            {
                _reciprocals[row] = matrix[row, row] != 0 ? 1 / matrix[row, row]
                    : throw new UnsuitableMethodException(
                    $"Gauss-Seidel divides by the diagonal, and this scheme's matrix has a zero there. {WayOut}");
            }
        }

        public override void Solve(Span<double> vector)
        {
            if (!Spans.AllFinite(vector))
            {
                return;
            }

            Array.Clear(_answer);
            for (int sweep = 0; sweep < maxSweeps; sweep++)
            {
                (double change, double size) = Sweep(vector);
                if (!Spans.AllFinite(_answer))
                {
                    throw new UnsuitableMethodException(
                        $"Gauss-Seidel diverges on this scheme's matrix, whose diagonal does not dominate. {WayOut}");
                }

                if (change <= tolerance * size)
                {
                    _answer.CopyTo(vector);
                    return;
                }
            }

            throw new SolveException(FailureReason.NotConverged,
                Invariant($"Gauss-Seidel did not converge in {maxSweeps} sweeps. Allow more, shorten the step, or choose banded LU."));
        }

        private (double Change, double Size) Sweep(ReadOnlySpan<double> right)
        {
            (double largestChange, double size) = (0, 0);
            for (int row = 0; row < _answer.Length; row++)
            {
                double change = (right[row] - matrix.Dot(row, _answer)) * _reciprocals[row];
                (largestChange, size) =
                    (double.MaxNative(largestChange, Math.Abs(change)), double.MaxNative(size, Math.Abs(_answer[row] += change)));
            }

            return (largestChange, size);
        }
    }
}
