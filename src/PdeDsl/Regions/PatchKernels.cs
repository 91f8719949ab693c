using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>A time, and an element's coefficients and their rates of change there.</summary>
internal readonly unsafe struct LocalState<T>(T time, T* values, T* rates) where T : unmanaged
{
    public readonly T Time = time;
    public readonly T* Values = values;
    public readonly T* Rates = rates;

    public LocalState<T> From(int start) => new(Time, Values + start, Rates + start);
}

/// <summary>Runs a model's kernels at the points of a patch.</summary>
internal sealed unsafe class PatchKernels(Levels levels, Workspace workspace)
{
    private readonly KernelRunner _runner = new(levels.Model);
    private Buffer<double> _rows;

    public Levels Levels { get; } = levels;

    public ModelShape Shape => Levels.Model.Shape;

    /// <summary>The factor that takes a derivative from unit coordinates to the user's.</summary>
    public static double ScaleOf(Levels levels, Slot slot) =>
        Math.Pow(levels.Lengths.X, -slot.Along(0)) * Math.Pow(levels.Lengths.Y, -slot.YOrder);

    /// <summary>The kernel's rows, each with an entry for every point. They last until the next call.</summary>
    /// <param name="kernel">The kernel.</param>
    /// <param name="index">Its group.</param>
    /// <param name="patch">The points.</param>
    /// <param name="state">The element's state.</param>
    /// <param name="inset">
    /// How far to move the places against their normals, away from an edge on which a coefficient may be infinite.
    /// </param>
    [MethodImpl(Jit.Hot)]
    public T* Run<T>(Kernel kernel, int index, Patch patch, in LocalState<T> state, double inset = 0) where T : unmanaged, IEntry<T>
    {
        EquationGroup group = Shape.Groups[index];
        Slot[] slots = kernel == Kernel.Start ? [] : group.Slots;
        int count = patch.Count;
        int results = kernel switch
        {
            Kernel.Residual => group.Equations.Length,
            Kernel.Jacobian => group.Entries.Length,
            Kernel.Guards => group.Guards.Length,
            Kernel.Terms => group.Terms.Length,
            _ => Shape.Unknowns.Length,
        };

        T* rows = (T*)_rows.Reserve(workspace, (5L + slots.Length + results) * count * T.Lanes);
        for (int point = 0; point < count; point++)
        {
            Node node = patch.Nodes[point];
            Point place = Levels.ToPhysical(node.Place - (inset * node.Normal));
            Point normal = group.Kind == GroupKind.Boundary ? Levels.PhysicalNormal(node.Normal) : default;
            rows[point] = T.Fill(place.X);
            rows[count + point] = T.Fill(place.Y);
            rows[(2 * count) + point] = T.Fill(normal.X);
            rows[(3 * count) + point] = T.Fill(normal.Y);
            rows[(4 * count) + point] = state.Time;
        }

        T* row = rows + (5 * count);
        foreach (Slot slot in slots)
        {
            Vectors.Clear(row, count);
            patch.Derivative(slot.Along(0), slot.YOrder)
                .Multiply((slot.TimeOrder == 0 ? state.Values : state.Rates) + (slot.Unknown * patch.Basis.Count), row);
            double scale = ScaleOf(Levels, slot);
            for (T* end = row + count; row < end; row++)
            {
                *row = scale * *row;
            }
        }

        _runner.Run(kernel, index, new((double*)rows, (double*)(rows + (4 * count)), (double*)(rows + (5 * count)), slots.Length,
            (double*)row, results, count * T.Lanes));
        return row;
    }

    /// <summary>The rows of a group's Jacobian, as derivatives by slots in unit coordinates.</summary>
    public double[][] Jacobian(int index, Patch patch, in LocalState<Real> state, double inset = 0)
    {
        EquationGroup group = Shape.Groups[index];
        double* rows = (double*)Run(Kernel.Jacobian, index, patch, state, inset);
        double[][] entries = new double[group.Entries.Length][];
        for (int entry = 0; entry < entries.Length; entry++)
        {
            double scale = ScaleOf(Levels, group.Slots[group.Entries[entry].Slot]);
            entries[entry] = new double[patch.Count];
            for (int point = 0; point < patch.Count; point++)
            {
                entries[entry][point] = scale * *rows++;
            }
        }

        return entries;
    }
}
