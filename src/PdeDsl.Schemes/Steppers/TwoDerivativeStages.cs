using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// Solves <c>Y[i] = known[i] + sum of (first[i, j]*Y'[j] + second[i, j]*Y''[j])</c>, where the equations and their time derivatives tie
/// <c>Y'</c> and <c>Y''</c> to <c>Y</c>. The unknowns are those two derivatives, which keeps the matrix banded whatever the mass matrix is.
/// </summary>
/// <remarks>
/// The iteration's matrix leaves out the Jacobian's own change, as taking <c>J^2</c> for the Jacobian of <c>Y''</c> does, and is kept
/// while it serves. Constraints enter differentiated, so the caller restores them after the step.
/// </remarks>
internal sealed class TwoDerivativeStages
{
    private const int MaxIterations = 60;
    private const double Tolerance = 1e-14;

    private readonly DiscreteSystem _system;
    private readonly int _count;
    private readonly SchemeMatrix _stiffness;
    private readonly SchemeMatrix _mass;
    private readonly SchemeMatrix _matrix;
    private readonly Factorization _factors;
    private readonly double[] _change;
    private readonly double[] _before;
    private readonly double[][] _values;
    private double[,]? _factoredFor;

    public TwoDerivativeStages(DiscreteSystem system, int count)
    {
        if (system.Nonlinear is not Newton)
        {
            throw new UnsuitableMethodException("A two-derivative stepper has its order only when its equations are solved fully, " +
                $"which the nonlinear solver ({system.Nonlinear}) does not do. Leave it out.");
        }

        (_system, _count) = (system, count);
        MatrixPattern pattern = system.Assembler.Matrices.Pattern;
        (_stiffness, _mass, _matrix) = (new(pattern), new(pattern), new(pattern.InBlocks(2 * count, system.Limits.MaxBytes)));
        _factors = system.Linear.For(_matrix);
        (_change, _before) = (new double[_matrix.Size], new double[system.Size]);
        (_values, Rates, Accelerations) = (Vectors(), Vectors(), Vectors());

        double[][] Vectors() => [.. Enumerable.Range(0, count).Select(_ => new double[system.Size])];
    }

    /// <summary>Each stage's <c>Y'</c>; the last solve's are the next one's prediction.</summary>
    public double[][] Rates { get; }

    /// <summary>Each stage's <c>Y''</c>.</summary>
    public double[][] Accelerations { get; }

    /// <summary>Finds both derivatives at given values, as the first stage's.</summary>
    public void Differentiate(double time, double[] values)
    {
        _system.Rates(time, values, Rates[0]);
        Array.Clear(Accelerations[0]);
        double[][] powers = _system.Assembler.Expand(Series.Variable(time, 2), [values, Rates[0], Accelerations[0]], [Rates[0]]);
        for (int row = 0; row < _system.Size; row++)
        {
            Accelerations[0][row] = _system.Assembler.IsDifferential[row] ? -powers[1][row] : -2 * powers[2][row];
        }

        _system.Explicit.Solve(Accelerations[0]);
    }

    public void Solve(double[] times, double[][] known, double[,] first, double[,] second)
    {
        bool refactor = _factoredFor is null || !MatrixAssembler.Alike(_factoredFor[0, 0], first[0, 0]);
        double previous = double.PositiveInfinity;
        UpdateValues(known, first, second);
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            if (refactor)
            {
                Factor(times, first, second);
            }

            Correct(times);
            double size = UpdateValues(known, first, second);
            if (!double.IsFinite(size))
            {
                throw SchemeFailures.NotFinite(_system, times[^1], known[0]);
            }

            if (size <= Tolerance || (iteration > 0 && size * size <= 0.01 * Tolerance * previous)
                || (refactor && size < 1e-9 && size > 0.5 * previous))
            {
                return;
            }

            (refactor, previous) = (size > 0.02 * previous, size);
        }

        throw SchemeFailures.NotConverged(_system, "Newton's method", MaxIterations, times[^1]);
    }

    private int Index(int value, int stage, int derivative) => (((value * _count) + stage) * 2) + derivative;

    /// <summary>Returns the relative size of the change.</summary>
    private double UpdateValues(double[][] known, double[,] first, double[,] second)
    {
        double size = 0;
        for (int i = 0; i < _count; i++)
        {
            _values[i].CopyTo(_before, 0);
            known[i].CopyTo(_values[i], 0);
            for (int j = 0; j < _count; j++)
            {
                Spans.AddScaled(_values[i], first[i, j], Rates[j]);
                Spans.AddScaled(_values[i], second[i, j], Accelerations[j]);
            }

            Spans.AddScaled(_before, -1, _values[i]);
            size = Math.Max(size, _system.Layout.RelativeSize(_before, _values[i]));
        }

        return size;
    }

    private void Correct(double[] times)
    {
        _system.Work.Iterations++;
        bool[] isDifferential = _system.Assembler.IsDifferential;
        for (int i = 0; i < _count; i++)
        {
            double[][] path = isDifferential.Contains(false)
                ? [_values[i], Rates[i], Array.ConvertAll(Accelerations[i], static value => 0.5 * value)] : [_values[i], Rates[i]];
            double[][] powers = _system.Assembler.Expand(Series.Variable(times[i], path.Length - 1), path, [Rates[i], Accelerations[i]]);
            for (int row = 0; row < _system.Size; row++)
            {
                (_change[Index(row, i, 0)], _change[Index(row, i, 1)]) = isDifferential[row] ? (powers[0][row], powers[1][row])
                    : (powers[1][row], 2 * powers[2][row]);
            }
        }

        _factors.Solve(_change);
        for (int i = 0; i < _count; i++)
        {
            for (int value = 0; value < _system.Size; value++)
            {
                Rates[i][value] -= _change[Index(value, i, 0)];
                Accelerations[i][value] -= _change[Index(value, i, 1)];
            }
        }
    }

    /// <summary>
    /// With stiffness <c>K</c> and closed mass <c>E</c>, a stage's rows are <c>K*dY + E*dY'</c> and <c>K*dY' + E*dY''</c>.
    /// </summary>
    private void Factor(double[] times, double[,] first, double[,] second)
    {
        Array.Clear(_matrix.Entries);
        for (int i = 0; i < _count; i++)
        {
            _system.Assembler.Read(times[i], _values[i], Rates[i]);
            _system.Assembler.Differentiate();
            _system.Assembler.Matrices.Fill(_stiffness, Blend.StiffnessAlone);
            _system.Assembler.Matrices.Fill(_mass, Blend.ClosedMass);
            foreach ((int row, int column, double mass) in _mass.Stored())
            {
                double stiffness = _stiffness[row, column];
                for (int j = 0; j < _count; j++)
                {
                    _matrix[Index(row, i, 0), Index(column, j, 0)] = (first[i, j] * stiffness) + (i == j ? mass : 0);
                    _matrix[Index(row, i, 0), Index(column, j, 1)] = second[i, j] * stiffness;
                }

                _matrix[Index(row, i, 1), Index(column, i, 0)] = stiffness;
                _matrix[Index(row, i, 1), Index(column, i, 1)] = mass;
            }
        }

        _factors.Factor();
        _factoredFor = first;
        _system.Work.Factorizations++;
    }
}
