using PdeDsl.LinearAlgebra;

namespace PdeDsl.Parts;

/// <summary>
/// LU within the band, with threshold pivoting (Golub and Van Loan, 2013, Matrix Computations). The cost is the order times
/// the square of the bandwidth. It is the linear solver when none is named.
/// </summary>
internal sealed class BandedLu : LinearSolver
{
    public override string ToString() => "banded LU";

    internal override Factorization For(BandMatrix matrix) => new Factors(matrix);

    private sealed unsafe class Factors(BandMatrix matrix) : Factorization
    {
        private readonly BandElimination<Real> _elimination = new(matrix.Pattern);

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
