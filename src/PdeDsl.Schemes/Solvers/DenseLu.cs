using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace PdeDsl.Schemes;

/// <summary>
/// LU of the whole matrix with partial pivoting, at the cube of the order: the solver of the polynomial schemes, such as that of
/// Jiwari and Mittal (2011).
/// </summary>
internal sealed class DenseLu : LinearSolver
{
    private const int LargestOrder = 4000;

    public override string ToString() => "dense LU";

    /// <summary>The matrix with each row divided by its largest entry, and those divisors.</summary>
    public static (Matrix<double> Matrix, double[] Divisors) Equilibrate(SchemeMatrix matrix)
    {
        double[] divisors = [.. Enumerable.Range(0, matrix.Size).Select(matrix.LargestIn)];
        IEnumerable<(int, int, double)> scaled = matrix.Stored().Select(entry => entry with { Value = entry.Value / divisors[entry.Row] });
        return (Matrix<double>.Build.DenseOfIndexed(matrix.Size, matrix.Size, scaled), divisors);
    }

    internal override Factorization For(SchemeMatrix matrix) => matrix.Size <= LargestOrder ? new Factors(matrix)
        : throw new UnsuitableMethodException(
            $"Dense LU takes at most {LargestOrder} equations, and there are {matrix.Size}. Choose banded LU.");

    private sealed class Factors(SchemeMatrix matrix) : Factorization
    {
        private LU<double>? _factors;
        private double[] _divisors = [];

        public override void Factor()
        {
            (Matrix<double> dense, _divisors) = Equilibrate(matrix);
            _factors = dense.LU();
        }

        public override void Solve(Span<double> vector)
        {
            double[] scaled = [.. vector.ToArray().Zip(_divisors, static (value, divisor) => value / divisor)];
            _factors!.Solve(Vector<double>.Build.Dense(scaled)).AsArray().CopyTo(vector);
        }
    }
}
