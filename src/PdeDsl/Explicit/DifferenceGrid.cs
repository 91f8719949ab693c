using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Explicit;

/// <summary>
/// A product of <see cref="DifferenceLine"/>s on a problem's domain. A field's values lie together, the first coordinate fastest.
/// </summary>
internal sealed unsafe class DifferenceGrid
{
    public DifferenceGrid(Model model, int[] counts)
    {
        (Model, Axes, Counts, Fields) = (model, counts.Length, counts, model.Shape.Unknowns.Length);
        (Lines, Lengths, Strides) = (new DifferenceLine[Axes], new double[Axes], new int[Axes]);
        Points = 1;
        for (int axis = 0; axis < Axes; Points *= counts[axis++])
        {
            Lines[axis] = DifferenceLine.Of(counts[axis], OrderFor(Axes), Axes == 1
                ? model.Shape.IsPeriodic : model.Shape.Axes[axis].IsPeriodic);
            (Lengths[axis], Strides[axis]) = (model.EndOf(axis, 1) - model.EndOf(axis, 0), Points);
        }
    }

    public Model Model { get; }

    public int Axes { get; }

    public int[] Counts { get; }

    public DifferenceLine[] Lines { get; }

    public double[] Lengths { get; }

    public int[] Strides { get; }

    public int Points { get; }

    public int Fields { get; }

    public int Size => Points * Fields;

    /// <summary>The rows of <see cref="Batch{T}.Place"/>.</summary>
    public int PlaceRows => Axes == 1 ? 1 : 2 * Axes;

    /// <summary>A box pays for the order along every coordinate.</summary>
    public static int OrderFor(int axes) => axes == 1 ? 12 : 10;

    public double Spacing(int axis) => Lines[axis].Spacing * Lengths[axis];

    [MethodImpl(Jit.Hot)]
    public double Coordinate(int axis, int node) =>
        node == Lines[axis].Nodes.Length - 1 ? Model.EndOf(axis, 1) : Model.EndOf(axis, 0) + (Lengths[axis] * Lines[axis].Nodes[node]);

    public int IndexOf(int point, int axis) => point / Strides[axis] % Counts[axis];

    /// <summary>Applies two matrices along a coordinate, for a run of whole lines along the first.</summary>
    /// <param name="stencils">The matrices.</param>
    /// <param name="axis">The coordinate.</param>
    /// <param name="field">The whole of one field.</param>
    /// <param name="start">The run's first point.</param>
    /// <param name="count">Its number of points.</param>
    /// <param name="first">Receives the first result for the run.</param>
    /// <param name="second">Receives the second.</param>
    /// <param name="scale">The factor of the first result. The second gets its square.</param>
    [MethodImpl(Jit.Hot)]
    public void Apply(Stencils stencils, int axis, double* field, int start, int count, double* first, double* second, double scale)
    {
        if (axis == 0)
        {
            stencils.Along(field + start, count / Counts[0], first, second, scale, scale * scale);
            return;
        }

        for (int at = 0, stride = Strides[axis], length; at < count; at += length)
        {
            (int line, int offset) = Math.DivRem(start + at, stride);
            (int node, length) = (line % Counts[axis], Math.Min(stride - offset, count - at));
            stencils.Across(node, field + start + at - (node * stride), stride, length, first + at, second + at, scale, scale * scale);
        }
    }

    /// <summary>Interpolates a field onto a finer grid, one coordinate after another.</summary>
    /// <param name="finer">The other grid.</param>
    /// <param name="values">The field; it is overwritten.</param>
    /// <param name="spare">Working memory.</param>
    /// <param name="unused">More of it. All three have room for a field of the other grid.</param>
    /// <returns>Whichever of the first two holds the result.</returns>
    [MethodImpl(Jit.Hot)]
    public double* Interpolate(DifferenceGrid finer, double* values, double* spare, double* unused)
    {
        for (int axis = 0; axis < Axes; axis++)
        {
            (Stencils transfer, int outer, int stride) =
                (Lines[axis].To(finer.Lines[axis]), Points / Strides[axis] / Counts[axis], finer.Strides[axis]);
            for (int i = 0; axis > 0 && i < outer * transfer.Outputs; i++)
            {
                (int block, int node) = Math.DivRem(i, transfer.Outputs);
                transfer.Across(node, values + (block * Counts[axis] * stride), stride, stride, spare + (i * stride), unused, 1, 0);
            }

            transfer.Along(values, axis == 0 ? outer : 0, spare, unused, 1, 0);
            double* written = spare;
            spare = values;
            values = written;
        }

        return values;
    }
}
