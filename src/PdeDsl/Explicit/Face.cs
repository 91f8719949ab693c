using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Numbers;

namespace PdeDsl.Explicit;

/// <summary>
/// The conditions <c>a*u + b*u_n + r(t) = 0</c> on one face. They are imposed on the time derivatives, since values that are set at each
/// stage would lower the stepper's order. Over each step, <c>r</c> is the polynomial through eight samples.
/// </summary>
internal sealed unsafe class Face
{
    /// <summary>Where a sampled step keeps <c>r</c> at its end; the lanes before it hold <c>r'</c> at the stages.</summary>
    private const int EndLane = 7;

    private static readonly double[] Shares = [.. Enumerable.Range(0, Octet.Lanes).Select(static i => 0.5 - (0.5 * double.CosPi(i / 7.0)))];
    private static readonly Octet[] ToStages = StageColumns();

    private readonly DifferenceGrid _grid;
    private readonly KernelRunner _runner;
    private readonly EquationGroup _group;
    private readonly double[] _slope;
    private readonly int[] _fields;
    private readonly int _index;
    private readonly int _nodes;
    private readonly int _inward;
    private readonly bool _isSteady;
    private readonly int* _points;
    private readonly Octet* _places;
    private readonly Octet* _times;
    private readonly Octet* _zeros;
    private readonly Octet* _data;

    // For each condition and node, the factors of r and of the inward slope's other terms in the node's own value.
    private readonly double* _dataFactors;
    private readonly double* _slopeFactors;
    private BoundKernel? _residual;
    private double _rate;

    public Face(DifferenceGrid grid, int axis, int side, KernelRunner runner, Workspace workspace)
    {
        (_grid, _runner, _index, _slope) = (grid, runner, Eligibility.GroupOn(grid.Model, axis, side), grid.Lines[axis].EndSlope);
        (_group, _nodes, _inward) = (grid.Model.Shape.Groups[_index], grid.Points / grid.Counts[axis],
            (1 - (2 * side)) * grid.Strides[axis]);
        _isSteady = !Array.Exists(Eligibility.InputsOf(grid.Model, _index, ofJacobian: false), static input =>
            input.On.HasFlag(Inputs.Time));
        _fields = new int[_group.Equations.Length];
        _points = workspace.Allocate<int>(_nodes);
        _places = workspace.Allocate<Octet>(grid.PlaceRows * _nodes);
        _times = workspace.Allocate<Octet>(_nodes);
        _data = workspace.Allocate<Octet>(Math.Max(_group.Entries.Length, _fields.Length) * _nodes);
        _dataFactors = workspace.Allocate<double>(2 * _fields.Length * _nodes);
        _slopeFactors = _dataFactors + (_fields.Length * _nodes);
        Vectors.Clear(_zeros = workspace.Allocate<Octet>(_group.Slots.Length * _nodes), _group.Slots.Length * _nodes);
        Locate(axis, side);
        Linearise(axis, (1 - (2 * side)) / grid.Lengths[axis]);
    }

    /// <summary>Whether the conditions have turned out to be of the form that it takes.</summary>
    public bool IsSound { get; private set; } = true;

    /// <summary>Samples the data for a step.</summary>
    [MethodImpl(Jit.Hot)]
    public void Sample(double from, double length)
    {
        if (_isSteady && _residual is not null)
        {
            return;
        }

        new Span<Octet>(_times, _nodes).Fill(Octet.MultiplyAdd(length, Octet.Load(Shares), Octet.Fill(from)));
        (_residual ??= _runner.Bind(Kernel.Residual, _index, Octet.Lanes)).Run(Rows(_fields.Length));
        _rate = _isSteady || length == 0 ? 0 : 1 / length;
        fixed (Octet* columns = ToStages)
        {
            for (int i = 0; i < _fields.Length * _nodes; i++)
            {
                _data[i] = Octet.Transform(columns, _data + i);
            }
        }
    }

    /// <summary>Sets the time derivatives on the face, at a stage of the sampled step.</summary>
    [MethodImpl(Jit.Hot)]
    public void Impose(int stage, double* rates)
    {
        for (int condition = 0, at = 0; condition < _fields.Length; condition++)
        {
            double* field = rates + (_fields[condition] * _grid.Points);
            for (int node = 0; node < _nodes; node++, at++)
            {
                field[_points[node]] = Value(at, field + _points[node], _rate * ((double*)(_data + at))[stage]);
            }
        }
    }

    /// <summary>
    /// Makes the values meet the conditions at the sampled step's end, and returns the largest change over <c>|u| + s</c>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public double Project(double* values, double[] scales)
    {
        double largest = 0;
        for (int condition = 0, at = 0; condition < _fields.Length; condition++)
        {
            double* field = values + (_fields[condition] * _grid.Points);
            for (int node = 0; node < _nodes; node++, at++)
            {
                double value = Value(at, field + _points[node], ((double*)(_data + at))[EndLane]);
                double change = Math.Abs(value - field[_points[node]]) / (Math.Abs(value) + scales[_fields[condition]]);
                (field[_points[node]], largest) = (value, change <= largest ? largest : double.IsNaN(change) ? double.MaxValue : change);
            }
        }

        return largest;
    }

    private static Octet[] StageColumns()
    {
        double[][] rows = [.. DormandPrince.Nodes.ToArray().Select(static node => Lagrange.Weights(Shares, node, 1)),
            Lagrange.Weights(Shares, 1, 0)];
        return [.. Enumerable.Range(0, Octet.Lanes).Select(sample => Octet.Load(Array.ConvertAll(rows, row => row[sample])))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Value(int at, double* end, double data)
    {
        double sum = 0;
        for (int k = 1; _slopeFactors[at] != 0 && k < _slope.Length; k++)
        {
            sum += _slope[k] * end[k * _inward];
        }

        return (_dataFactors[at] * data) + (_slopeFactors[at] * sum);
    }

    [MethodImpl(Jit.Hot)]
    private KernelRows Rows(int results) =>
        new((double*)_places, (double*)_times, (double*)_zeros, _group.Slots.Length, (double*)_data, results, Octet.Lanes * _nodes);

    [MethodImpl(Jit.Hot)]
    private void Locate(int axis, int side)
    {
        for (int node = 0, stride = _grid.Strides[axis]; node < _nodes; node++)
        {
            _points[node] = (((node / stride * _grid.Counts[axis]) + (side * (_grid.Counts[axis] - 1))) * stride) + (node % stride);
            for (int row = 0; row < _grid.PlaceRows; row++)
            {
                _places[(row * _nodes) + node] = Octet.Fill(
                    row < _grid.Axes ? _grid.Coordinate(row, _grid.IndexOf(_points[node], row)) : row - _grid.Axes == axis
                        ? (2 * side) - 1 : 0);
            }

            _times[node] = default;
        }
    }

    /// <param name="axis">The coordinate across the face.</param>
    /// <param name="inwardScale">What turns the inward slope on the unit line into the derivative along that coordinate.</param>
    [MethodImpl(Jit.Hot)]
    private void Linearise(int axis, double inwardScale)
    {
        _runner.Run(Kernel.Jacobian, _index, Rows(_group.Entries.Length));
        for (int condition = 0; condition < _fields.Length; condition++)
        {
            Slot value = new(_fields[condition] = Eligibility.FieldOf(_group, condition), 0, 0);
            (int onValue, int onSlope) = (_group.FindEntry(condition, value), _group.FindEntry(condition, value.Raised(axis)));
            for (int node = 0, at = condition * _nodes; node < _nodes; node++, at++)
            {
                (double a, double b) = (Entry(onValue, node), Entry(onSlope, node) * inwardScale);
                (_dataFactors[at], _slopeFactors[at]) = (-1 / (a + (b * _slope[0])), -b / (a + (b * _slope[0])));

                // A condition that feeds the value back may outgrow the mesh.
                bool isSound = double.IsFinite(_dataFactors[at]) && a * b <= 0;
                for (int entry = 0; entry < _group.Entries.Length; entry++)
                {
                    isSound &= _group.Entries[entry].Equation != condition || entry == onValue || entry == onSlope
                        || Entry(entry, node) == 0;
                }

                IsSound &= isSound;
            }
        }
    }

    private double Entry(int entry, int node) => entry < 0 ? 0 : *(double*)(_data + (entry * _nodes) + node);
}
