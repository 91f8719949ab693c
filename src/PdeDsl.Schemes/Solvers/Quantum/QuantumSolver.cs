using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// The quantum linear solver of Childs, Kothari and Somma (2017), which Abbasbandy (2025) names in Numerical solution of nonlinear
/// diffusion-reaction in porous catalysts using quantum spectral successive linearization method. It applies a Chebyshev series for
/// <c>1/x</c> as a linear combination of powers of a quantum walk. The depth is about 60 times the condition number.
/// </summary>
/// <remarks>
/// The index register only chooses how many steps of the walk a branch takes, so the branches are simulated one after another on one
/// state vector. The simulation reads amplitudes, which no device can: sampling them would take about <c>1/precision^2</c> successful runs.
/// </remarks>
internal sealed class QuantumSolver(Action<QuantumReport>? report, double precision, int maxQubits, int maxDepth) : LinearSolver
{
    /// <summary>The walk is stored as dense blocks.</summary>
    private const int LargestOrder = 512;

    internal override bool IsDirect => false;

    public override string ToString() => "simulated quantum solver";

    internal override Factorization For(SchemeMatrix matrix) => matrix.Size <= LargestOrder ? new Circuit(matrix, this)
        : throw new UnsuitableMethodException(
        Invariant($"The simulated quantum solver takes at most {LargestOrder} equations, and there are {matrix.Size}. Use a coarser mesh, or LU."));

    private static int QubitsFor(double states) => (int)Math.Ceiling(Math.Log2(states));

    private QuantumReport Budget(int order, double condition)
    {
        double terms = InverseSeries.Length(condition, precision);
        (double qubits, double depth) = (QubitsFor(order) + 1.0 + QubitsFor(terms), (2 * terms) - 1);
        return qubits <= maxQubits && depth <= maxDepth ? new((int)qubits, condition, (int)depth, 0) : throw new UnsuitableMethodException(
            Invariant($"The quantum solver would need {qubits} qubits and a depth of {depth:G3} for a condition number of {condition:G3}, ") +
            Invariant($"and its budget is {maxQubits} qubits and a depth of {maxDepth}. Use a coarser mesh, a looser precision or a larger budget."));
    }

    private double[] Series(double condition) => InverseSeries.Coefficients(condition, precision);

    private void Tell(QuantumReport needs) => report?.Invoke(needs);

    private sealed class Circuit(SchemeMatrix matrix, QuantumSolver solver) : Factorization
    {
        private double[] _divisors = [];
        private double[] _coefficients = [];
        private QuantumReport? _needs;
        private QuantumWalk? _walk;

        /// <summary>
        /// The singular values give the bound on the condition number that the algorithm takes as input, and complete the encoding.
        /// </summary>
        public override void Factor()
        {
            (Matrix<double> scaled, _divisors) = DenseLu.Equilibrate(matrix);
            _walk = null;
            if (scaled.ForAll(double.IsFinite))
            {
                Svd<double> singular = scaled.Svd();
                _needs = solver.Budget(matrix.Size, singular.ConditionNumber);
                (_coefficients, _walk) = (solver.Series(singular.ConditionNumber), new(scaled, singular));
                _divisors = Array.ConvertAll(_divisors, divisor => divisor * singular.L2Norm);
            }
        }

        public override void Solve(Span<double> vector)
        {
            double[] right = [.. vector.ToArray().Zip(_divisors, static (value, divisor) => value / divisor)];
            double norm = _walk is null ? double.NaN : Math.Sqrt(Spans.Dot(right, right));
            vector.Fill(0 * norm);
            if (!(norm > 0 && double.IsFinite(norm)))
            {
                return;
            }

            // Preparing the index register, and undoing that, leaves each branch its coefficient's share of the amplitude.
            double total = _coefficients.Sum(Math.Abs);
            double[] success = new double[right.Length];
            _walk!.Prepare(Array.ConvertAll(right, value => value / norm));
            for (int term = 0; term < _coefficients.Length; term++)
            {
                _walk.Advance(term == 0 ? 1 : 2);
                Spans.AddScaled(success, _coefficients[term] / total, _walk.Flagged);
            }

            Spans.AddScaled(vector, total * norm, success);
            solver.Tell(_needs! with { SuccessProbability = Spans.Dot(success, success) });
        }
    }
}
