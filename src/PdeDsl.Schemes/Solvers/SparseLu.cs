using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>Sparse LU in a minimum degree order, from CSparse (Davis, 2006, Direct Methods for Sparse Linear Systems).</summary>
internal sealed class SparseLu : LinearSolver
{
    /// <summary>The diagonal stays the pivot while it is at least this share of the largest, which keeps the fill low.</summary>
    private const double Threshold = 0.01;

    public override string ToString() => "sparse LU";

    internal override Factorization For(SchemeMatrix matrix) => new Factors(matrix);

    /// <summary>The library stores by columns, so it factors the transpose.</summary>
    private sealed class Factors : Factorization
    {
        private readonly SchemeMatrix _matrix;
        private readonly SparseMatrix _transpose;
        private readonly int[] _order;
        private readonly double[] _divisors;
        private readonly double[] _right;
        private SparseLU? _factors;

        public Factors(SchemeMatrix matrix)
        {
            int[] starts = new int[matrix.Size + 1];
            for (int row = 0; row < matrix.Size; row++)
            {
                starts[row + 1] = starts[row] + matrix.Pattern.Stored(row).Count;
            }

            _transpose = new(matrix.Size, matrix.Size, new double[starts[^1]],
                [.. matrix.Stored().Select(static entry => entry.Column)], starts);
            (_matrix, _order) = (matrix, AMD.Generate(_transpose, ColumnOrdering.MinimumDegreeAtPlusA));
            (_divisors, _right) = (new double[matrix.Size], new double[matrix.Size]);
        }

        public override void Factor()
        {
            Array.Clear(_transpose.Values);
            for (int row = 0; row < _divisors.Length; row++)
            {
                Span<double> entries = _matrix.Row(row);
                Spans.AddScaled(_transpose.Values.AsSpan(_transpose.ColumnPointers[row], entries.Length),
                    1 / (_divisors[row] = Spans.Largest(entries)), entries);
            }

            try
            {
                _factors = Spans.AllFinite(_transpose.Values) ? SparseLU.Create(_transpose, _order, Threshold) : null;
            }
            catch (Exception failure) when (failure.GetType() == typeof(Exception))
            {
                // The library has no narrower type for a matrix without a pivot.
                _factors = null;
            }
        }

        public override void Solve(Span<double> vector)
        {
            for (int row = 0; row < _right.Length; row++)
            {
                _right[row] = vector[row] / _divisors[row];
            }

            vector.Fill(double.NaN);
            _factors?.SolveTranspose(_right, vector);
        }
    }
}
