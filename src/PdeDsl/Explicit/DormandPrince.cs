using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Explicit;

/// <summary>
/// Steps of the explicit pair of orders 5 and 4 on a grid (Dormand and Prince, 1980, A family of embedded Runge-Kutta formulae). It is
/// stable down to -3.3 on the real axis.
/// </summary>
internal sealed unsafe class DormandPrince
{
    /// <summary>The longest step times the bound of the eigenvalues.</summary>
    public const double Reach = 3.1;

    private const int Stages = 7;

    private readonly DifferenceGrid _grid;
    private readonly Interior _interior;
    private readonly Face[] _faces;
    private readonly double*[] _rates = new double*[Stages];
    private readonly int _size;

    public DormandPrince(DifferenceGrid grid, Interior interior, Face[] faces, double* values, Workspace workspace)
    {
        (_grid, _interior, _faces, _size) = (grid, interior, faces, grid.Size);
        Values = values;
        Trial = workspace.Allocate<double>(_size);
        for (int stage = 0; stage < Stages; stage++)
        {
            _rates[stage] = workspace.Allocate<double>(_size);
        }
    }

    public static ReadOnlySpan<double> Nodes => [0, 0.2, 0.3, 0.8, 8 / 9.0, 1, 1];

    public double* Values { get; private set; }

    /// <summary>The time derivatives of the values.</summary>
    public double* Rates => _rates[0];

    /// <summary>The values at the end of the step that was tried.</summary>
    public double* Trial { get; private set; }

    /// <summary>The rows of the tableau below its diagonal, one after another.</summary>
    private static ReadOnlySpan<double> Tableau =>
    [
        0.2,
        3 / 40.0, 9 / 40.0,
        44 / 45.0, -56 / 15.0, 32 / 9.0,
        19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0,
        9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0,
        35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0,
    ];

    /// <summary>Finds the time derivatives afresh, as at the start and after a jump in the data.</summary>
    public void Begin(double time, double length)
    {
        foreach (Face face in _faces)
        {
            face.Sample(time, length);
        }

        Evaluate(0, time, Values);
    }

    /// <summary>Tries a step, and returns its largest error over <c>|u| + s</c>.</summary>
    [MethodImpl(Jit.Hot)]
    public double Try(double time, double length, double[] scales)
    {
        foreach (Face face in _faces)
        {
            face.Sample(time, length);
        }

        for (int stage = 1; stage < Stages; stage++)
        {
            Combine(Tableau.Slice(stage * (stage - 1) / 2, stage), length);
            Evaluate(stage, time + (Nodes[stage] * length), Trial);
        }

        double error = 0;
        for (int field = 0; field < scales.Length; field++)
        {
            error = Math.Max(error, length * Error(field * _grid.Points, scales[field]));
        }

        return error;
    }

    public void Accept()
    {
        double* values = Values, rates = _rates[0];
        Values = Trial;
        Trial = values;
        _rates[0] = _rates[Stages - 1];
        _rates[Stages - 1] = rates;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Add(Vector256<double> factor, double* values, Vector256<double> sum) =>
        Vector256.MultiplyAddEstimate(factor, Vector256.Load(values), sum);

    [MethodImpl(Jit.Hot)]
    private void Evaluate(int stage, double time, double* values)
    {
        _interior.Rates(time, values, _rates[stage]);
        foreach (Face face in _faces)
        {
            face.Impose(stage, _rates[stage]);
        }
    }

    /// <summary>Adds the stages three at a time, the missing ones as multiples of zero.</summary>
    [MethodImpl(Jit.Hot)]
    private void Combine(ReadOnlySpan<double> row, double length)
    {
        double* from = Values, to = Trial;
        for (int j = 0, last = row.Length - 1; j <= last; j += 3, from = to)
        {
            double* a = _rates[j], b = _rates[Math.Min(j + 1, last)], c = _rates[Math.Min(j + 2, last)];
            Vector256<double> first = Vector256.Create(length * row[j]), second = Vector256.Create(j < last ? length * row[j + 1] : 0);
            Vector256<double> third = Vector256.Create(j + 1 < last ? length * row[j + 2] : 0);
            for (nint i = 0, size = _size; i < size; i += 4)
            {
                Add(third, c + i, Add(second, b + i, Add(first, a + i, Vector256.Load(from + i)))).Store(to + i);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private double Error(nint start, double scale)
    {
        double* first = _rates[0], third = _rates[2], fourth = _rates[3], fifth = _rates[4], sixth = _rates[5], last = _rates[6],
            values = Trial;
        (Vector256<double> largest, Vector256<double> poison) = (default, default);
        for (nint i = start, end = start + _grid.Points; i < end; i += 4)
        {
            Vector256<double> sum = Add(Vector256.Create(-71 / 16695.0), third + i, 71 / 57600.0 * Vector256.Load(first + i));
            sum = Add(Vector256.Create(-17253 / 339200.0), fifth + i, Add(Vector256.Create(71 / 1920.0), fourth + i, sum));
            sum = Add(Vector256.Create(-1 / 40.0), last + i, Add(Vector256.Create(22 / 525.0), sixth + i, sum));
            sum = Vector256.Abs(sum) / (Vector256.Abs(Vector256.Load(values + i)) + Vector256.Create(scale));
            (largest, poison) = (Vector256.MaxNative(largest, sum), poison + sum);
        }

        return double.IsFinite(Vector256.Sum(poison)) ? new Octet(largest, largest).Largest() : double.PositiveInfinity;
    }
}
