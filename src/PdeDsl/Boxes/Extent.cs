namespace PdeDsl.Boxes;

/// <summary>The shape of a tensor that is stored with its last axis innermost. One in two dimensions has a single layer.</summary>
internal readonly record struct Extent(int X, int Y, int Z)
{
    public int Count => X * Y * Z;

    public int this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Extent Of<T>(T[] axes, Func<T, int> length) =>
        new(length(axes[0]), length(axes[1]), axes.Length > 2 ? length(axes[2]) : 1);

    /// <summary>The number of slabs that the axes before one make.</summary>
    public int Outer(int axis) => axis == 0 ? 1 : axis == 1 ? X : X * Y;

    /// <summary>The distance between neighbours along an axis.</summary>
    public int Inner(int axis) => axis == 0 ? Y * Z : axis == 1 ? Z : 1;

    /// <summary>A point's index along an axis.</summary>
    public int IndexOf(int point, int axis) => point / Inner(axis) % this[axis];

    /// <summary>The point at an index on one of the lines along an axis.</summary>
    public int PointOn(int axis, int line, int index) =>
        ((((line / Inner(axis)) * this[axis]) + index) * Inner(axis)) + (line % Inner(axis));

    public Extent With(int axis, int length) => new(axis == 0 ? length : X, axis == 1 ? length : Y, axis == 2 ? length : Z);

    /// <summary>
    /// Applies a matrix along an axis of a tensor of this shape, whose entries each have some lanes, and returns the new shape.
    /// </summary>
    public unsafe Extent Apply(LineMatrix matrix, int axis, double* source, double* target, int lanes = 1)
    {
        matrix.Apply(source, target, Outer(axis), Inner(axis) * lanes);
        return With(axis, matrix.Rows);
    }

    /// <summary>Applies a matrix along each axis.</summary>
    public unsafe double[] Apply(LineMatrix[] matrices, double[] values)
    {
        fixed (double* source = values)
        {
            return Apply(matrices, source);
        }
    }

    /// <summary>The same for entries that each have some lanes.</summary>
    public unsafe double[] Apply(LineMatrix[] matrices, double* source, int lanes = 1)
    {
        (Extent extent, double[]? current) = (this, null);
        for (int axis = 0; axis < matrices.Length; axis++)
        {
            double[] next = GC.AllocateUninitializedArray<double>(extent.With(axis, matrices[axis].Rows).Count * lanes);
            fixed (double* from = current, to = next)
            {
                extent = extent.Apply(matrices[axis], axis, current is null ? source : from, to, lanes);
            }

            current = next;
        }

        return current!;
    }
}
