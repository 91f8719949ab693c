using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;
using PdeDsl.Numbers;

namespace PdeDsl.Kernels;

/// <summary>One of a <see cref="Model"/>'s kernels.</summary>
internal enum Kernel
{
    Residual,
    Jacobian,
    Guards,
    Terms,
    Start,
    Exact,
    ExactDefects,
    Features,
    Output,
    Levels,
    LevelSlopes,
    Formula,
}

/// <summary>
/// Rows of doubles for a kernel, each <paramref name="count"/> long. <paramref name="x"/> has those of <see cref="Batch{T}.Place"/>.
/// </summary>
internal readonly unsafe struct KernelRows(double* x, double* time, double* slots, int slotRows, double* results, int resultRows, int count)
{
    public readonly double* X = x;
    public readonly double* Time = time;
    public readonly double* Slots = slots;
    public readonly double* Results = results;
    public readonly int SlotRows = slotRows;
    public readonly int ResultRows = resultRows;
    public readonly int Count = count;
}

/// <summary>Runs a model's kernels on rows of doubles, with the widest vectors that fit.</summary>
internal sealed unsafe class KernelRunner(Model model, int widest = 0)
{
    private readonly int _widest = widest > 0 ? widest
        : Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;

    private readonly int _placeRows = Math.Max(1, 2 * model.Shape.Axes.Length);

    public Model Model { get; } = model;

    /// <summary>Each guard's floor, then each guard's exponent.</summary>
    public double[] Floors { get; } = model.Shape.Guards.Length == 0 ? [] : new double[2 * model.Shape.Guards.Length];

    /// <summary>Runs a kernel. The index is that of its group or output, if it has one.</summary>
    [MethodImpl(Jit.Hot)]
    public void Run(Kernel kernel, int index, in KernelRows rows)
    {
        switch (WidthFor(rows.Count))
        {
            case 8:
                Run<Lanes512>(kernel, index, rows);
                break;
            case 4:
                Run<Lanes256>(kernel, index, rows);
                break;
            case 2:
                Run<Lanes128>(kernel, index, rows);
                break;
            default:
                Run<Scalar>(kernel, index, rows);
                break;
        }
    }

    /// <summary>A group's residual or Jacobian, for rows of a length.</summary>
    public BoundKernel Bind(Kernel kernel, int group, int count) => WidthFor(count) switch
    {
        8 => new BoundKernel<Lanes512>(this, kernel, group),
        4 => new BoundKernel<Lanes256>(this, kernel, group),
        2 => new BoundKernel<Lanes128>(this, kernel, group),
        _ => new BoundKernel<Scalar>(this, kernel, group),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Batch<T> BatchOf<T>(in KernelRows rows) where T : struct
    {
        int count = (int)((uint)rows.Count / (uint)(Unsafe.SizeOf<T>() / sizeof(double)));
        return new(
            new(rows.X, _placeRows * count), new(rows.Time, count),
            new(rows.Slots, rows.SlotRows * count), new(rows.Results, rows.ResultRows * count), Floors);
    }

    /// <summary>Runs a kernel at one place, and replaces results such as <c>sin(x)/x</c> at zero by their limits.</summary>
    [MethodImpl(Jit.Hot)]
    public void RunWithLimits(Kernel kernel, int index, in KernelRows rows)
    {
        Run(kernel, index, rows);
        if (!Vectors.AllFinite(rows.Results, rows.ResultRows * rows.Count))
        {
            RemovableLimit.Fill(this, kernel, index, rows);
        }
    }

    /// <summary>Runs a kernel at one point, taking limits as <see cref="RunWithLimits"/> does.</summary>
    public void At(Kernel kernel, int index, double x, double time, ReadOnlySpan<double> slots, Span<double> results)
    {
        fixed (double* slotRows = slots, resultRows = results)
        {
            RunWithLimits(kernel, index, new(&x, &time, slotRows, slots.Length, resultRows, results.Length, 1));
        }
    }

    /// <summary>The same with several coordinates, for a kernel that reads no normal.</summary>
    public void At(Kernel kernel, int index, ReadOnlySpan<double> place, double time, ReadOnlySpan<double> slots, Span<double> results)
    {
        fixed (double* placeRows = place, slotRows = slots, resultRows = results)
        {
            RunWithLimits(kernel, index, new(placeRows, &time, slotRows, slots.Length, resultRows, results.Length, 1));
        }
    }

    private int WidthFor(int count) => Math.Min(_widest, count & -count);

    [MethodImpl(Jit.Hot)]
    private void Run<T>(Kernel kernel, int index, in KernelRows rows) where T : struct, IKernelNumber<T>
    {
        Batch<T> batch = BatchOf<T>(rows);
        switch (kernel)
        {
            case Kernel.Residual:
                Model.Residual(index, batch);
                break;
            case Kernel.Jacobian:
                Model.Jacobian(index, batch);
                break;
            case Kernel.Guards:
                Model.Guards(index, batch);
                break;
            case Kernel.Terms:
                Model.Terms(index, batch);
                break;
            case Kernel.Start:
                Model.Start(batch);
                break;
            case Kernel.Exact:
                Model.Exact(batch);
                break;
            case Kernel.ExactDefects:
                Model.ExactDefects(batch);
                break;
            case Kernel.Features:
                Model.Features(batch);
                break;
            case Kernel.Formula:
                Model.Formula(index, batch);
                break;
            case Kernel.Levels:
                Model.Levels(batch);
                break;
            case Kernel.LevelSlopes:
                Model.LevelSlopes(batch);
                break;
            default:
                Model.Output(index, batch);
                break;
        }
    }
}
