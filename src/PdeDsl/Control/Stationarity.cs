using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Numbers;
using PdeDsl.Parts;

namespace PdeDsl.Control;

/// <summary>
/// Newton's method for a discrete Lagrangian's stationary point. A bounded coefficient whose own Newton step would pass its bound is
/// held there (Hintermueller, Ito and Kunisch, 2002, The primal-dual active set strategy as a semismooth Newton method).
/// </summary>
internal sealed class Stationarity
{
    private readonly SampledDensity[] _densities;
    private readonly SchemeMatrix _matrix;
    private readonly BandPattern _pattern;
    private readonly double[] _scales;
    private readonly bool[] _isHeld;
    private Factorization? _factors;

    public Stationarity(Transcription space)
    {
        Space = space;
        _densities = [.. space.Program.Shape.Densities.Select((_, index) => new SampledDensity(space, index))];
        _matrix = new(_pattern = new(space.Size, _densities.SelectMany(static density => density.Reach()),
            space.Program.Context.Limits.MaxBytes));
        (_scales, _isHeld, Gradient, Curvatures) =
            (new double[space.Size], new bool[space.Size], new double[space.Size], new double[space.Size]);
        bool hasControls = Array.Exists(space.Variables, static variable => variable.Role == VariableRole.Control);
        Choices = [.. Enumerable.Range(0, space.Size)
            .Where(column => VariableOf(column).Role == (hasControls ? VariableRole.Control : VariableRole.State))];
    }

    public Transcription Space { get; }

    /// <summary>The columns of the controls or, if there are none, of the states.</summary>
    public int[] Choices { get; }

    /// <summary>The cost at the last evaluation.</summary>
    public double Cost { get; private set; }

    public double[] Gradient { get; }

    /// <summary>The Hessian's diagonal at the last factorisation.</summary>
    public double[] Curvatures { get; }

    /// <summary>About how many operations a factorisation takes.</summary>
    public double Work => Enumerable.Range(0, _pattern.Size).Sum(row => 2.0 * (_pattern.LastRow[row] - row) * (_pattern.Last[row] - row));

    public VariableInfo VariableOf(int column) => Space.Variables[Space.Coefficients[column].Variable];

    public double Clip(int column, double value) =>
        Math.Clamp(value, Space.Program.LowerOf(VariableOf(column)), Space.Program.UpperOf(VariableOf(column)));

    /// <summary>Finds the gradient and the cost, and tells whether they are numbers.</summary>
    public bool Evaluate(double[] values)
    {
        Space.Program.Context.Request.CancellationToken.ThrowIfCancellationRequested();
        Array.Clear(Gradient);
        Cost = _densities.Sum(density => density.AddGradient(values, Gradient));
        return double.IsFinite(Cost) && Spans.AllFinite(Gradient);
    }

    public SolveException? NotANumber(double[] values) => Evaluate(values) ? null
        : _densities.Select(density => density.NotANumber(Space.Program.Context.Shape)).FirstOrDefault(static found => found is not null);

    /// <summary>Iterates from some values, and tells whether they converged.</summary>
    /// <param name="values">The values to correct.</param>
    /// <param name="tolerance">The size of the last correction.</param>
    /// <param name="pull">The curvature of a penalty on moving the choices from where they start. If infinite, they stay there.</param>
    public bool Solve(double[] values, double tolerance, double pull)
    {
        (double[] centre, double[] step, double previous) = ([.. values], new double[values.Length], double.PositiveInfinity);
        for (int iteration = 0, growths = 0; iteration < 30 && growths < 5 && Evaluate(values); iteration++)
        {
            Space.Program.Context.Work.Iterations++;
            Factor(values, centre, pull, step);
            Solve(step);
            Spans.AddScaled(values, -1, step);
            double size = Spans.AllFinite(step) ? RelativeSize(step, values) : double.NaN;
            bool isInside = Choices.All(column =>
                Math.Abs(values[column] - Clip(column, values[column])) <= tolerance * Math.Abs(values[column]));
            if (double.IsNaN(size) || (iteration > 0 && isInside && (size <= tolerance || (size < 1e-7 && size > 0.5 * previous))))
            {
                Array.ForEach(Choices, column => values[column] = Clip(column, values[column]));
                return !double.IsNaN(size) && Evaluate(values);
            }

            (growths, previous) = (growths + (size > 0.9 * previous ? 1 : 0), size);
        }

        return false;
    }

    /// <summary>
    /// Whether the cost curves upward, within the constraints, along a few smooth directions and along that of least curvature.
    /// It uses the last factorisation.
    /// </summary>
    public bool CurvesUpward()
    {
        double[] force = new double[Space.Size];
        int[] free = Array.FindAll(Choices, column => !_isHeld[column]);
        Array.ForEach(free, column => force[column] = Space.MassOf(column) * (0.5 + Math.Sin(column * (column + 1.0))));
        for (int round = 0; round < 8 && free.Length > 0; round++)
        {
            double[] move = [.. force];
            Solve(move);
            double length = Math.Sqrt(free.Sum(column => Space.MassOf(column) * move[column] * move[column]));
            if (Spans.Dot(move, force) < -1e-6 * length * Math.Sqrt(
                free.Sum(column => force[column] * force[column] / Space.MassOf(column))))
            {
                return false;
            }

            Array.ForEach(free, column => force[column] = length > 0 ? Space.MassOf(column) * move[column] / length : 0);
        }

        return true;
    }

    /// <summary>The largest change of a state or a control, over its value plus its size.</summary>
    public double RelativeSize(double[] change, double[] values)
    {
        double[] sizes = new double[Space.Variables.Length];
        for (int column = 0; column < values.Length; column++)
        {
            ref double size = ref sizes[Space.Coefficients[column].Variable];
            size = VariableOf(column).Role == VariableRole.Multiplier ? 0 : Math.Max(size, Math.Abs(values[column]));
        }

        double floor = 1e-300 + (1e-9 * Math.Min(sizes.Max(), 1));
        return Enumerable.Range(0, values.Length).Where(column => VariableOf(column).Role != VariableRole.Multiplier)
            .Max(column => Math.Abs(change[column]) / (sizes[Space.Coefficients[column].Variable] + floor));
    }

    private void Factor(double[] values, double[] centre, double pull, double[] right)
    {
        Array.Clear(_matrix.Entries);
        Array.ForEach(_densities, density => density.AddHessian(_matrix.Entries, _pattern.Stride));
        Gradient.CopyTo(right, 0);
        foreach (int column in Choices)
        {
            double penalty = double.IsFinite(pull) ? pull * Space.MassOf(column) : 0;
            right[column] += penalty * (values[column] - centre[column]);
            double curvature = Math.Max(_matrix[column, column] = (Curvatures[column] = _matrix[column, column]) + penalty, 1e-290);
            double target = double.IsFinite(pull) ? values[column] - (right[column] / curvature) : double.NaN;
            if (_isHeld[column] = !double.IsFinite(pull) || Clip(column, target) != target)
            {
                _matrix.Row(column).Clear();
                (_matrix[column, column], right[column]) = (1, double.IsFinite(pull) ? values[column] - Clip(column, target) : 0);
            }
        }

        Equilibrate();
        (_factors = new BandedLu().For(_matrix)).Factor();
        Space.Program.Context.Work.Factorizations++;
    }

    private void Solve(double[] vector)
    {
        Scale(vector);
        _factors!.Solve(vector);
        Scale(vector);
    }

    private void Scale(double[] vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] *= _scales[i];
        }
    }

    /// <summary>
    /// Scales rows and columns alike until each row's largest entry is near 1 (Ruiz, 2001). States and multipliers may differ by 1e15.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Equilibrate()
    {
        Array.Fill(_scales, 1);
        for (int round = 0; round < 4; round++)
        {
            double[] factors = [.. Enumerable.Range(0, _scales.Length)
                .Select(row => _matrix.LargestIn(row) is > 0 and double size ? 1 / Math.Sqrt(size) : 1)];
            for (int row = 0; row < factors.Length; row++)
            {
                Span<double> entries = _matrix.Row(row);
                ReadOnlySpan<double> columns = factors.AsSpan(_pattern.First[row], entries.Length);
                for (int i = 0; i < entries.Length; i++)
                {
                    entries[i] *= factors[row] * columns[i];
                }

                _scales[row] *= factors[row];
            }
        }
    }
}
