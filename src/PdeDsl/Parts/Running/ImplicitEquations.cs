using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>
/// What a <see cref="NonlinearSolver"/> solves: <c>F(t, y, r) + w*F(t0, y0, r) = 0</c> with <c>r = shift*(y - y0)</c>, where the
/// second term is left out of the constraints. A steady problem has no shift, and most steps no weight <c>w</c>.
/// </summary>
internal sealed class ImplicitEquations
{
    private readonly Assembler _assembler;
    private readonly SchemeMatrix _matrix;
    private readonly Factorization _factors;
    private readonly double[] _baseline;
    private readonly double[] _rates;
    private readonly double[] _old;
    private readonly double[] _change;
    private readonly double[] _differentialMask;
    private readonly bool _hasConstantMass;
    private readonly bool _hasConstantMatrix;
    private readonly bool _isAutonomous;
    private double _shift;
    private double _oldTime;
    private double _oldWeight;
    private double _factoredShift = double.NaN;
    private bool _knowsOld;

    public ImplicitEquations(DiscreteSystem system)
    {
        (System, _assembler) = (system, system.Assembler);
        _factors = system.Linear.For(_matrix = new(_assembler.Matrices.Pattern));
        (_baseline, _rates, _old, _change) =
            (new double[system.Size], new double[system.Size], new double[system.Size], new double[system.Size]);
        _differentialMask = Spans.Mask(_assembler.IsDifferential);
        _hasConstantMass = _assembler.Matrices.InputsOf(new(0, 0, 1)) == Inputs.None;
        Inputs inputs = _assembler.Matrices.InputsOf(Blend.Shifted(1));
        _hasConstantMatrix = inputs == Inputs.None;
        _isAutonomous = !_assembler.Groups.Any(static group => group is { HasDifferential: true, ReadsTime: true });
        IsSolvedAtOnce = _hasConstantMass && (inputs & Inputs.Unknowns) == 0 && system.Linear.IsDirect && !IsSteady;
    }

    public DiscreteSystem System { get; }

    public double Time { get; private set; }

    public bool IsSteady => !System.Layout.Shape.HasTime;

    /// <summary>Whether one correction solves them.</summary>
    public bool IsSolvedAtOnce { get; }

    /// <summary>What the last correction subtracted.</summary>
    public ReadOnlySpan<double> Change => _change;

    /// <summary>Sets the equations of a step. With a weight, the first prediction must be the baseline.</summary>
    public void Pose(double time, double shift, ReadOnlySpan<double> baseline, double oldTime = 0, double oldWeight = 0)
    {
        (Time, _shift, _oldTime, _oldWeight, _knowsOld) = (time, shift, oldTime, oldWeight, false);
        baseline.CopyTo(_baseline);
    }

    /// <summary>Takes one step of Newton's method.</summary>
    /// <param name="values">The values to correct.</param>
    /// <param name="adjust">Changes the partial derivatives at the samples, for a method that linearises otherwise.</param>
    public void Correct(Span<double> values, Action<Assembler>? adjust = null)
    {
        System.Work.Iterations++;
        Residual(values);
        double shift = _shift * (1 + _oldWeight);
        if (_hasConstantMatrix && MatrixAssembler.Alike(shift, _factoredShift))
        {
            _factors.Solve(_change);
        }
        else
        {
            FactorAndSolve(shift, adjust);
        }

        Spans.AddScaled(values, -1, _change);
    }

    /// <summary>The size of the last correction beside the values.</summary>
    public double RelativeChange(ReadOnlySpan<double> values) => System.Layout.RelativeSize(_change, values);

    private void FactorAndSolve(double shift, Action<Assembler>? adjust)
    {
        _assembler.Differentiate();
        adjust?.Invoke(_assembler);
        _assembler.Matrices.Fill(_matrix, Blend.Shifted(shift));
        if (double.IsNaN(_factoredShift) && Spans.AllFinite(_matrix.Entries) && _matrix.IsSingular(System.Linear))
        {
            throw SchemeFailures.Singular(System.Layout, _matrix, Time);
        }

        _factors.FactorAndSolve(_change);
        _factoredShift = shift;
        System.Work.Factorizations++;
    }

    private void Residual(ReadOnlySpan<double> values)
    {
        // With a constant mass, the old level's share of the time derivative moves to the new level, and the rest is evaluated once.
        bool atBaseline = _oldWeight != 0 && !_knowsOld;
        bool levelsAgree = atBaseline && _isAutonomous;
        Span<double> rates = atBaseline ? [] : _rates;
        double shift = _hasConstantMass ? _shift * (1 + _oldWeight) : _shift;
        for (int i = 0; i < rates.Length; i++)
        {
            rates[i] = shift * (values[i] - _baseline[i]);
        }

        if (_oldWeight != 0 && !levelsAgree && (atBaseline || !_hasConstantMass))
        {
            _assembler.Read(_oldTime, _baseline, rates);
            _assembler.Residual(_old, RowFilter.Differential);
        }

        _assembler.Read(Time, values, rates);
        _assembler.Residual(_change);
        if (_oldWeight != 0)
        {
            Spans.AddScaledWhere(_differentialMask, _change, _oldWeight, levelsAgree ? _change : _old, kept: _old);
            _knowsOld = true;
        }
    }
}
