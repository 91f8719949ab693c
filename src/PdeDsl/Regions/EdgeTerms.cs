using MathNet.Numerics.LinearAlgebra;
using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>
/// Imposes any conditions <c>G(u, grad u, u_t) = 0</c> weakly, after Nitsche. At each point the linearised conditions turn <c>G</c> into
/// mismatches in values or in normal slopes, and these enter the equations as mismatches across a face do.
/// </summary>
internal sealed class EdgeTerms
{
    private readonly int _fields;

    // By point: for each condition, the field that it mends and whether by its slope; and the matrix from G to the mismatches.
    private readonly (int Field, bool BySlope)[][] _targets;
    private readonly double[][,] _mismatches;
    private readonly double _penalty;

    public EdgeTerms(PatchKernels kernels, int index, Patch side, in LocalState<Real> state, SideCoefficients coefficients)
    {
        EquationGroup group = kernels.Shape.Groups[index];
        (Group, Side, _fields, _penalty) = (index, side, kernels.Shape.Unknowns.Length, coefficients.Penalty);
        (_targets, _mismatches) = (new (int, bool)[side.Count][], new double[side.Count][,]);
        double[][] jacobian = kernels.Jacobian(index, side, state);
        for (int point = 0; point < side.Count; point++)
        {
            Invert(kernels.Levels, group, jacobian, point);
        }

        Tests = new Table?[group.Equations.Length, _fields];
        for (int row = 0; row < group.Equations.Length; row++)
        {
            for (int equation = 0; equation < _fields; equation++)
            {
                Tests[row, equation] = side.Combine(point => Response(coefficients, row, equation, point));
            }
        }
    }

    public int Group { get; }

    public Patch Side { get; }

    /// <summary>By condition and equation, the functions against which the condition is integrated; null for none.</summary>
    public Table?[,] Tests { get; }

    /// <summary>Raises each field's error to the largest that the conditions' residuals show.</summary>
    public void Measure(ReadOnlySpan<double> residuals, Span<double> errors)
    {
        for (int point = 0; point < Side.Count; point++)
        {
            for (int target = 0; target < _targets[point].Length; target++)
            {
                (int field, bool bySlope) = _targets[point][target];
                double mismatch = 0;
                for (int row = 0; row < _targets[point].Length; row++)
                {
                    mismatch += _mismatches[point][target, row] * residuals[(row * Side.Count) + point];
                }

                errors[field] = Math.Max(errors[field], Math.Abs(mismatch) / (bySlope ? _penalty : 1));
            }
        }
    }

    private (double, Point) Response(SideCoefficients coefficients, int row, int equation, int point)
    {
        (double value, Point gradient) = (0, default);
        for (int target = 0; target < _targets[point].Length; target++)
        {
            (int field, bool bySlope) = _targets[point][target];
            (double onValue, Point onGradient) = bySlope ? (coefficients.Diffusion(equation, field, point), default)
                : coefficients.ValueResponse(equation, field, point);
            (value, gradient) = (value + (_mismatches[point][target, row] * onValue),
                gradient + (_mismatches[point][target, row] * onGradient));
        }

        return (value, gradient);
    }

    private void Invert(Levels levels, EquationGroup group, double[][] jacobian, int point)
    {
        // By condition: the derivative by each field's value, then by each field's normal slope.
        int rows = group.Equations.Length;
        double[][] slopes = [.. group.Equations.Select(_ => new double[2 * _fields])];
        for (int entry = 0; entry < jacobian.Length; entry++)
        {
            if (group.Slots[group.Entries[entry].Slot] is { TimeOrder: 0, SpaceOrder: < 2 } slot)
            {
                slopes[group.Entries[entry].Equation][(slot.SpaceOrder * _fields) + slot.Unknown] +=
                    jacobian[entry][point] * (slot.SpaceOrder == 0 ? 1 : Side.Nodes[point].Normal[slot.YOrder]);
            }
        }

        int[] columns = new int[rows];
        for (int row = 0; row < rows; row++)
        {
            double[] own = slopes[row];
            bool bySlope = _penalty * own[_fields..].Max(Math.Abs) > 1e-6 * own[.._fields].Max(Math.Abs);
            int first = bySlope ? _fields : 0;
            Array.Clear(own, _fields - first, _fields);
            columns[row] = Enumerable.Range(first, _fields).Except(columns[..row]).DefaultIfEmpty(first)
                .MaxBy(column => Math.Abs(own[column]) * (column - first == group.Fields[row] ? 1e6 : 1));
            if (own[columns[row]] == 0)
            {
                throw RegionFailures.EmptyCondition(levels, Side.Nodes[point].Place, group.Equations[row]);
            }
        }

        _targets[point] = Array.ConvertAll(columns, column => (column % _fields, column >= _fields));
        if (_targets[point].DistinctBy(static target => target.Field).Count() < rows)
        {
            throw RegionFailures.Unsupported("two conditions on one unknown are", "Give each unknown one, or solve on a box.");
        }

        _mismatches[point] = rows == 1 ? new[,] { { 1 / slopes[0][columns[0]] } }
            : Matrix<double>.Build.Dense(rows, rows, (row, target) => slopes[row][columns[target]]).Inverse().ToArray();
    }
}
