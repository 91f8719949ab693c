using PdeDsl.LinearAlgebra;

namespace PdeDsl.Parts;

/// <summary>
/// LU within the band, with threshold pivoting (Golub and Van Loan, 2013, Matrix Computations). The cost is the order times
/// the square of the bandwidth. It is the linear solver when none is named.
/// </summary>
internal sealed class BandedLu : LinearSolver
{
    public override string ToString() => "banded LU";

    internal override Factorization For(SchemeMatrix matrix) => matrix.Pattern is BandPattern ? new Factors(matrix) : new Copied(matrix);

    /// <summary>Factors a copy of a sparse matrix in its band.</summary>
    private sealed class Copied : Factorization
    {
        private readonly SchemeMatrix _source;
        private readonly SchemeMatrix _band;
        private readonly Factors _factors;

        public Copied(SchemeMatrix source) => (_source, _factors) = (source, new(_band = new(source.Pattern.Band)));

        public override void Factor()
        {
            Array.Clear(_band.Entries);
            foreach ((int row, int column, double value) in _source.Stored())
            {
                _band[row, column] = value;
            }

            _factors.Factor();
        }

        public override void Solve(Span<double> vector) => _factors.Solve(vector);
    }

    private sealed unsafe class Factors(SchemeMatrix matrix) : Factorization
    {
        private readonly BandElimination<Real> _elimination = new(matrix.Pattern.Band);

        public override void Factor()
        {
            fixed (double* entries = matrix.Entries)
            {
                _elimination.Factor((Real*)entries);
            }
        }

        public override void FactorAndSolve(Span<double> vector)
        {
            fixed (double* entries = matrix.Entries, values = vector[..matrix.Size])
            {
                _elimination.FactorAndSolve((Real*)entries, (Real*)values);
            }
        }

        public override void Solve(Span<double> vector)
        {
            fixed (double* entries = matrix.Entries, values = vector[..matrix.Size])
            {
                _elimination.Solve((Real*)entries, (Real*)values);
            }
        }
    }
}
