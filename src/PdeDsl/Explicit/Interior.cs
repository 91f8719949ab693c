using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdeDsl.Boxes;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Explicit;

/// <summary>
/// The interior equations on a grid, solved for the time derivatives. It works through chunks of whole lines that stay in the cache.
/// </summary>
internal sealed unsafe class Interior
{
    private const int ChunkPoints = 256;

    /// <summary>How many sets of working rows a large grid has, and so how many cores it can use.</summary>
    private const int MostWorkers = 16;

    private readonly DifferenceGrid _grid;
    private readonly EquationGroup _group;
    private readonly KernelRunner _runner;
    private readonly BoundKernel _residual;
    private readonly int _chunk;
    private readonly int _chunks;
    private readonly int _workers;
    private readonly int _rows;
    private readonly int _scratchLength;
    private readonly double* _places;
    private readonly double* _scratch;
    private readonly double* _inverseCapacities;

    // For each field its value's row, and then for each coordinate the rows of its two derivatives. The rest go to two spare rows.
    private readonly int[] _slotRows;

    public Interior(DifferenceGrid grid, KernelRunner runner, Workspace workspace)
    {
        (_grid, _runner, _group) = (grid, runner, grid.Model.Shape.Groups[0]);
        _chunk = grid.Counts[0] * (grid.Axes == 1 ? 1 : 4);
        while (2 * _chunk <= ChunkPoints && grid.Points % (2 * _chunk) == 0)
        {
            _chunk *= 2;
        }

        (_chunks, _rows, _residual) = (grid.Points / _chunk, _group.Slots.Length, runner.Bind(Kernel.Residual, 0, _chunk));
        _workers = Math.Clamp(grid.Size / 16_384, 1, Math.Min(MostWorkers, _chunks));
        _scratchLength = (_rows + 3 + _group.Entries.Length) * _chunk;
        Vectors.Clear(_scratch = workspace.Allocate<double>(_workers * _scratchLength), _workers * _scratchLength);
        _places = workspace.Allocate<double>((long)(grid.Points + _chunk) * grid.Axes);
        _inverseCapacities = workspace.Allocate<double>(grid.Size);
        _slotRows = new int[grid.Fields * (1 + (2 * grid.Axes))];
        for (int i = 0; i < _slotRows.Length; i++)
        {
            (int field, int reading) = Math.DivRem(i, 1 + (2 * grid.Axes));
            int row = Array.IndexOf(_group.Slots, new Slot(field, 0, 0).Raised((reading - 1) / 2, reading == 0 ? 0 : 2 - (reading % 2)));
            _slotRows[i] = row >= 0 ? row : _rows + (reading % 2);
        }
    }

    /// <summary>Writes the initial values.</summary>
    public void Start(double time, double* values)
    {
        Locate(inset: false);
        for (int chunk = 0; chunk < _chunks; chunk++)
        {
            double* results = Run(Kernel.Start, chunk, time, _scratch, _grid.Fields);
            for (int field = 0; field < _grid.Fields; field++)
            {
                Vectors.Copy(results + (field * _chunk), values + (field * _grid.Points) + (chunk * _chunk), _chunk);
            }
        }

        // The conditions overrule the equations on a face, where a term such as u_r/r may not exist.
        if (Array.TrueForAll(_grid.Model.Shape.Unknowns, static unknown => unknown.SpaceOrder > 0))
        {
            Locate(inset: true);
        }
    }

    /// <summary>Writes the time derivatives. <see cref="Stiffness"/> must have run once.</summary>
    [MethodImpl(Jit.Hot)]
    public void Rates(double time, double* values, double* rates)
    {
        if (_workers == 1)
        {
            Rates(0, time, values, rates);
        }
        else
        {
            Spread(time, values, rates);
        }
    }

    /// <summary>A bound of the Jacobian's eigenvalues; not a number if a field does not diffuse forward everywhere.</summary>
    [MethodImpl(Jit.Hot)]
    public double Stiffness(double time, double* values)
    {
        double bound = 0;
        for (int chunk = 0; chunk < _chunks; chunk++)
        {
            Read(chunk, values, _scratch);
            double* entries = Run(Kernel.Jacobian, chunk, time, _scratch, _group.Entries.Length);
            for (int field = 0; field < _grid.Fields; field++)
            {
                bound = Math.Max(bound, Radius(field, entries, _inverseCapacities + (field * _grid.Points) + (chunk * _chunk)));
            }
        }

        return bound;
    }

    /// <summary>The largest interpolation error along a coordinate, over <c>|u| + s</c>.</summary>
    [MethodImpl(Jit.Hot)]
    public double Defect(int axis, double* field, double scale)
    {
        double* defects = _scratch + (_rows * _chunk), sizes = defects + _chunk;
        Vector256<double> largest = default;
        for (int start = 0; start < _grid.Points; start += _chunk)
        {
            _grid.Apply(_grid.Lines[axis].Defects, axis, field, start, _chunk, defects, sizes, 1);
            for (int i = 0; i < _chunk; i += 4)
            {
                largest = Vector256.MaxNative(largest,
                    Vector256.Abs(Vector256.Load(defects + i)) / (Vector256.Abs(Vector256.Load(sizes + i)) + Vector256.Create(scale)));
            }
        }

        return new Octet(largest, largest).Largest();
    }

    private void Spread(double time, double* values, double* rates) => Cores.For(_workers, 1 << 20, (first, end) =>
    {
        for (int worker = first; worker < end; worker++)
        {
            Rates(worker, time, values, rates);
        }
    });

    [MethodImpl(Jit.Hot)]
    private void Rates(int worker, double time, double* values, double* rates)
    {
        (int count, int points, int fields) = (_chunk, _grid.Points, _grid.Fields);
        double* slots = _scratch + (worker * _scratchLength), times = slots + ((_rows + 2) * count), results = times + count;
        for (int i = 0; i < count; i += 4)
        {
            Vector256.Create(time).Store(times + i);
        }

        for (int chunk = worker * _chunks / _workers, end = (worker + 1) * _chunks / _workers; chunk < end; chunk++)
        {
            Read(chunk, values, slots);
            _residual.Run(new(_places + (chunk * count * _grid.Axes), times, slots, _rows, results, fields, count));
            for (int field = 0; field < fields; field++)
            {
                nint at = (field * points) + (chunk * count);
                double* from = results + (field * count), factors = _inverseCapacities + at, to = rates + at;
                for (nint i = 0; i < count; i += 4)
                {
                    (Vector256.Load(from + i) * Vector256.Load(factors + i)).Store(to + i);
                }
            }
        }
    }

    /// <summary>Fills the slots' rows. Those of the time derivatives stay zero.</summary>
    [MethodImpl(Jit.Hot)]
    private void Read(int chunk, double* values, double* slots)
    {
        (int count, int start, int at) = (_chunk, chunk * _chunk, 0);
        for (; at < _slotRows.Length; values += _grid.Points)
        {
            double* row = slots + (_slotRows[at++] * count);
            for (nint i = 0; i < count; i += 4)
            {
                Vector256.Load(values + start + i).Store(row + i);
            }

            for (int axis = 0; axis < _grid.Axes; axis++, at += 2)
            {
                if (_slotRows[at + 1] < _rows)
                {
                    _grid.Apply(_grid.Lines[axis].Derivatives, axis, values, start, count,
                        slots + (_slotRows[at] * count), slots + (_slotRows[at + 1] * count), 1 / _grid.Lengths[axis]);
                }
            }
        }
    }

    private double* Run(Kernel kernel, int chunk, double time, double* slots, int resultRows)
    {
        double* times = slots + ((_rows + 2) * _chunk);
        new Span<double>(times, _chunk).Fill(time);
        _runner.Run(kernel, 0, new(_places + (chunk * _chunk * _grid.Axes), times, slots, _rows, times + _chunk, resultRows, _chunk));
        return times + _chunk;
    }

    /// <summary>
    /// Diffusion and reaction move eigenvalues along the real axis, and convection along the imaginary one, where there is less room.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private double Radius(int field, double* entries, double* inverses)
    {
        double* capacities = entries + (_group.FindEntry(field, new(field, 0, 1)) * _chunk);
        for (int i = 0; i < _chunk; i += 4)
        {
            (Vector256.Create(-1.0) / Vector256.Load(capacities + i)).Store(inverses + i);
        }

        Span<double> radii = [0, 0, 0];
        for (int entry = 0; entry < _group.Entries.Length; entry++)
        {
            if (_group.Entries[entry].Equation != field || _group.Slots[_group.Entries[entry].Slot] is not { TimeOrder: 0 } slot)
            {
                continue;
            }

            (Vector256<double> most, Vector256<double> positive) = (default, Vector256<double>.AllBitsSet);
            for (int i = 0; i < _chunk; i += 4)
            {
                Vector256<double> factor = Vector256.Load(entries + (entry * _chunk) + i) * Vector256.Load(inverses + i);
                (most, positive) = (Vector256.MaxNative(most, Vector256.Abs(factor)), positive & Vector256.GreaterThan(factor, default));
            }

            double spacing = _grid.Spacing(slot.ZOrder > 0 ? 2 : slot.YOrder > 0 ? 1 : 0);
            radii[slot.SpaceOrder] += new Octet(most, most).Largest() * slot.SpaceOrder switch
            {
                0 => 1,
                1 => 1.3 * DifferenceLine.FirstRadius / spacing,
                _ => Vector256.AllWhereAllBitsSet(positive) ? DifferenceLine.SecondRadius / (spacing * spacing) : double.NaN,
            };
        }

        return radii[0] + Math.Sqrt((radii[1] * radii[1]) + (radii[2] * radii[2]));
    }

    [MethodImpl(Jit.Hot)]
    private void Locate(bool inset)
    {
        for (int axis = 0; axis < _grid.Axes; axis++)
        {
            (int margin, int last, int stride) =
                (inset && !_grid.Lines[axis].IsPeriodic ? 1 : 0, _grid.Counts[axis] - 1, _grid.Strides[axis]);
            (int node, int run, int inChunk, double place) = (0, 0, 0, 0);
            double* row = _places + (axis * _chunk);
            for (int point = 0; point < _grid.Points; point++, run--)
            {
                if (run == 0)
                {
                    (place, node, run) = (_grid.Coordinate(axis, Math.Clamp(node, margin, last - margin)), node == last
                        ? 0 : node + 1, stride);
                }

                row[inChunk] = place;
                if (++inChunk == _chunk)
                {
                    inChunk = 0;
                    row += _chunk * _grid.Axes;
                }
            }
        }
    }
}
