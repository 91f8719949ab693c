using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>
/// A discrete system as <c>y' = f(t, y)</c>. It needs the closed mass matrix to be regular: <c>dF/dy'</c> in the differential
/// rows, and <c>dF/dy</c> in the constraints. Where that is constant, it is factored once.
/// </summary>
internal sealed class ExplicitForm
{
    private const int MaxIterations = 30;
    private const double Tolerance = 1e-12;

    private readonly DiscreteSystem _system;
    private readonly Assembler _assembler;
    private readonly SchemeMatrix _matrix;
    private readonly Factorization _factors;
    private readonly double[] _work;
    private readonly double[] _drift;
    private readonly int[] _constraints;
    private readonly bool _isConstant;
    private readonly bool _drifts;
    private bool _isFactored;

    public ExplicitForm(DiscreteSystem system)
    {
        (_system, _assembler) = (system, system.Assembler);
        _factors = system.Linear.For(_matrix = new(_assembler.Matrices.Pattern));
        (_work, _drift) = (new double[system.Size], new double[system.Size]);
        _constraints = [.. Enumerable.Range(0, system.Size).Where(row => !_assembler.IsDifferential[row])];
        _isConstant = _assembler.Matrices.InputsOf(Blend.ClosedMass) == Inputs.None;
        _drifts = _assembler.Groups.Any(static group => group is { HasConstraints: true, ReadsTime: true });
    }

    /// <summary>Whether the closed mass matrix is regular at these values.</summary>
    public bool ExistsAt(double time, ReadOnlySpan<double> values)
    {
        SchemeMatrix matrix = new(_matrix.Pattern);
        _assembler.Read(time, values, []);
        _assembler.Differentiate();
        _assembler.Matrices.Fill(matrix, Blend.ClosedMass);
        return !matrix.IsSingular(_system.Linear);
    }

    /// <summary>Finds <c>y'</c>. The constraints' own change in time may be left out where the caller restores them.</summary>
    public void Rates(double time, ReadOnlySpan<double> values, Span<double> rates, bool followConstraints = true)
    {
        bool isLinear = !_assembler.Matrices.InputsOf(new(0, 0, 1)).HasFlag(Inputs.Rates);
        double previous = double.PositiveInfinity;
        rates.Clear();
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            _assembler.Read(time, values, iteration == 0 ? [] : rates);
            _assembler.Residual(_work, RowFilter.Differential);
            bool drifts = _drifts && followConstraints && iteration == 0;
            if (drifts)
            {
                _assembler.ConstraintDrift(_drift);
            }

            foreach (int row in _constraints)
            {
                _work[row] = drifts ? _drift[row] : 0;
            }

            if (Subtract(rates, isLinear, ref previous))
            {
                return;
            }
        }

        throw SchemeFailures.NotConverged(_system, "The search for the time derivative", MaxIterations, time);
    }

    public void Constrain(double time, Span<double> values)
    {
        bool isLinear = (_assembler.Matrices.InputsOf(new(0, 1, 0)) & Inputs.Unknowns) == 0;
        double previous = double.PositiveInfinity;
        for (int iteration = 0; _constraints.Length > 0; iteration++)
        {
            _assembler.Read(time, values, []);
            _assembler.Residual(_drift, RowFilter.Constraints);
            _work.AsSpan().Clear();
            foreach (int row in _constraints)
            {
                _work[row] = _drift[row];
            }

            if (Subtract(values, isLinear, ref previous))
            {
                return;
            }

            if (iteration == MaxIterations)
            {
                throw SchemeFailures.NotConverged(_system, "The search for values that satisfy the constraints", MaxIterations, time);
            }
        }
    }

    /// <summary>Solves with the closed mass matrix of the last <see cref="Rates"/>.</summary>
    public void Solve(Span<double> vector) => _factors.Solve(vector);

    /// <summary>Takes a Newton step for the residual in the work vector, and tells whether it was the last.</summary>
    private bool Subtract(Span<double> target, bool isLinear, ref double previous)
    {
        if (!(_isFactored && _isConstant))
        {
            _assembler.Differentiate();
            _assembler.Matrices.Fill(_matrix, Blend.ClosedMass);
            if (!_isFactored && _matrix.IsSingular(_system.Linear))
            {
                throw SchemeFailures.NoExplicitForm();
            }

            _factors.Factor();
            _isFactored = true;
            _system.Work.Factorizations++;
        }

        _factors.Solve(_work);
        Spans.AddScaled(target, -1, _work);
        if (isLinear)
        {
            return true;
        }

        // What is not a number is left for the end of the step to report.
        (double size, double before) = (_system.Layout.RelativeSize(_work, target), previous);
        previous = size;
        return !double.IsFinite(size) || Newton.Settled(size, before, Tolerance);
    }
}
