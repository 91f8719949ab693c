namespace PdeDsl.Schemes;

/// <summary>The linear solvers.</summary>
public static class Linear
{
    /// <summary>LU within the matrix's band. It is the default, except for the weak forms in two and three dimensions.</summary>
    public static LinearSolver BandedLu() => new BandedLu();

    /// <summary>LU of the whole matrix, with partial pivoting.</summary>
    public static LinearSolver DenseLu() => new DenseLu();

    /// <summary>Sparse LU in a minimum degree order. It is the default for lumped simplices and fragile points.</summary>
    public static LinearSolver SparseLu() => new SparseLu();

    /// <summary>Sparse LU of what is left once each element's own unknowns are eliminated. It is for HDG, and is its default.</summary>
    public static LinearSolver StaticCondensation() => new StaticCondensation();

    /// <summary>Truncated GMRES, for any scheme or directly for a <see cref="KroneckerSum"/>.</summary>
    /// <param name="truncation">How many vectors each new one is made orthogonal to; at least 2.</param>
    /// <param name="tolerance">The norm of the residual, beside that of the right side.</param>
    /// <param name="maxIterations">Where to give up.</param>
    /// <param name="report">Told the iterations of each solve.</param>
    public static Dqgmres Dqgmres(int truncation = 10, double tolerance = 1e-10, int maxIterations = 20_000, Action<int>? report = null) =>
        new(Require.AtLeast(2, truncation), Require.Share(tolerance), Require.AtLeast(1, maxIterations), report);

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
