using System.Numerics;
using PdeDsl.LinearAlgebra;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// The Pade (2,2) rule for <c>y' = D(y)*y + s</c> with frozen coefficients, started by a Taylor step and corrected once, from left to
/// right with fresh values. Order 2, despite the paper's title. Stable while the step times each real eigenvalue is above -2; on central
/// differences the fresh values stretch that by a quarter. <c>D</c> is kept dense, so a step costs the square of the size.
/// Bratsos (2011), A fourth order improved numerical scheme for the generalized Burgers-Huxley equation.
/// </summary>
internal sealed class PadePredictorCorrector(TimeMesh times) : Stepper(times, 2)
{
    public override Func<Complex, Complex> StabilityFunction =>
        static z => 1 + (z / 2) + (z * z / 12) + (((z / 2) - (z * z / 12)) * (1 + z + (z * z / 2)));

    internal override MemoryKinds Remembers => MemoryKinds.None;

    public override TimeStep Begin(DiscreteSystem system) => 8L * system.Size * system.Size <= system.Limits.MaxBytes
        ? new Sweeper(system).Step
        : throw Workspace.LimitPassed(8L * system.Size * system.Size, system.Limits.MaxBytes);

    public override string ToString() => $"Pade (2,2) predictor-corrector ({Times})";

    private sealed class Sweeper(DiscreteSystem system)
    {
        private readonly double[][] _columns = [.. Enumerable.Range(0, system.Size).Select(_ => new double[system.Size])];
        private readonly SchemeMatrix _stiffness = new(system.Assembler.Matrices.Pattern);
        private readonly double[] _rates = new double[system.Size];
        private readonly double[] _known = new double[system.Size];

        public void Step(double from, double to, Span<double> values)
        {
            double h = to - from;
            if (from == system.Request.From)
            {
                system.Constrain(from, values);
            }

            Freeze(from, values);
            for (int m = 0; m < values.Length; m++)
            {
                double second = SecondDerivative(m);
                _known[m] = values[m] + (h / 2 * _rates[m]) + (h * h / 12 * second);
                values[m] += (h * _rates[m]) + (h * h / 2 * second);
            }

            system.Constrain(to, values);
            Freeze(to, values);
            for (int m = 0; m < values.Length; m++)
            {
                double corrected = _known[m] + (h / 2 * _rates[m]) - (h * h / 12 * SecondDerivative(m));
                Spans.AddScaled(_rates, corrected - values[m], _columns[m]);
                values[m] = corrected;
            }

            system.Constrain(to, values);
        }

        /// <summary>One entry of <c>D*y'</c>, which stands in for <c>y''</c>.</summary>
        private double SecondDerivative(int row)
        {
            double sum = 0;
            for (int column = 0; column < _columns.Length; column++)
            {
                sum += _columns[column][row] * _rates[column];
            }

            return sum;
        }

        private void Freeze(double time, ReadOnlySpan<double> values)
        {
            system.Rates(time, values, _rates);
            system.Assembler.Differentiate();
            FrozenCoefficients.Apply(system.Assembler, LaggedReaction.Factor);
            system.Assembler.Matrices.Fill(_stiffness, Blend.StiffnessAlone);
            Array.ForEach(_columns, Array.Clear);
            foreach ((int row, int column, double value) in _stiffness.Stored())
            {
                _columns[column][row] = -value;
            }

            Array.ForEach(_columns, column => system.Explicit.Solve(column));
        }
    }
}
