namespace PdeDsl.Schemes;

/// <summary>The linear solvers.</summary>
public static class Linear
{
    /// <summary>LU within the matrix's band. It is the default.</summary>
    public static LinearSolver BandedLu() => new BandedLu();

    /// <summary>LU of the whole matrix, with partial pivoting.</summary>
    public static LinearSolver DenseLu() => new DenseLu();

    /// <summary>Gauss-Seidel sweeps, for matrices with a dominant diagonal.</summary>
    /// <param name="tolerance">The largest change of the last sweep, beside the largest entry of the answer.</param>
    /// <param name="maxSweeps">Where to give up.</param>
    public static LinearSolver GaussSeidel(double tolerance = 1e-10, int maxSweeps = 100_000)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxSweeps, 1);
        return new GaussSeidel(Require.Share(tolerance), maxSweeps);
    }

    /// <summary>
    /// A state-vector simulation of the quantum linear solver of Childs, Kothari and Somma. It shows what the algorithm would
    /// need, and is far slower than LU.
    /// </summary>
    /// <param name="report">Told what each solve needed.</param>
    /// <param name="precision">The relative error of each solve.</param>
    /// <param name="maxQubits">The most qubits that the circuit may have.</param>
    /// <param name="maxDepth">The most steps of the quantum walk in one solve.</param>
    public static LinearSolver Quantum(Action<QuantumReport>? report = null, double precision = 1e-10, int maxQubits = 28,
        int maxDepth = 1_000_000) =>
        new QuantumSolver(report, Require.Share(precision), maxQubits, maxDepth);
}
