using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// The state of the system's qubits and one ancilla under a walk. For <c>A</c> scaled to norm 1, the block encoding is the unitary
/// <c>U = [[A, sqrt(1 - A*A')], [sqrt(1 - A'*A), -A']]</c>. A step applies its inverse or itself, in turn, and then reflects in the
/// ancilla.
/// After an odd number <c>k</c> of steps, the part with the ancilla at zero holds the Chebyshev polynomial <c>T_k</c> of the singular
/// values of <c>A'</c>.
/// </summary>
/// <remarks>The amplitudes are real. Those of the basis states beyond the matrix's order stay zero, and are not stored.</remarks>
internal sealed class QuantumWalk
{
    private readonly double[][] _encoding;
    private readonly double[][] _inverse;
    private double[] _state;
    private double[] _next;
    private int _steps;

    public QuantumWalk(Matrix<double> matrix, Svd<double> singular)
    {
        Matrix<double> block = matrix / singular.L2Norm;
        Matrix<double> rest =
            Matrix<double>.Build.DenseOfDiagonalVector(singular.S.Map(value => Math.Sqrt(1 - Math.Pow(value / singular.L2Norm, 2))));
        Matrix<double> unitary = Matrix<double>.Build.DenseOfMatrixArray(new[,]
        {
            { block, singular.U * rest * singular.U.Transpose() },
            { singular.VT.Transpose() * rest * singular.VT, -block.Transpose() },
        });
        (_encoding, _inverse) = (unitary.ToRowArrays(), unitary.ToColumnArrays());
        (_state, _next) = (new double[unitary.RowCount], new double[unitary.RowCount]);
    }

    /// <summary>The amplitudes with the ancilla at zero.</summary>
    public ReadOnlySpan<double> Flagged => _state.AsSpan(0, _state.Length / 2);

    public void Prepare(double[] amplitudes)
    {
        Array.Clear(_state);
        amplitudes.CopyTo(_state, 0);
        _steps = 0;
    }

    public void Advance(int steps)
    {
        for (int step = 0; step < steps; step++)
        {
            double[][] gate = _steps++ % 2 == 0 ? _inverse : _encoding;
            for (int row = 0; row < gate.Length; row++)
            {
                _next[row] = (2 * row < gate.Length ? 1 : -1) * Spans.Dot(gate[row], _state);
            }

            (_state, _next) = (_next, _state);
        }
    }
}
