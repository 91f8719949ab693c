using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.Numbers;

namespace PdeDsl.Features;

/// <summary>Evaluates a model's features, as bounds over boxes and as values at points.</summary>
internal sealed unsafe class FeatureReader(Model model)
{
    private readonly KernelRunner _runner = new(model);

    public FeatureInfo[] Features { get; } = model.Shape.Features;

    public static double Width(Interval bounds) => bounds.High - bounds.Low;

    public static Interval Union(Interval first, Interval second) =>
        new(Math.Min(first.Low, second.Low), Math.Max(first.High, second.High));

    /// <summary>Bounds of every feature over a box.</summary>
    [MethodImpl(Jit.Hot)]
    public void Bound(Interval x, Interval time, Span<Interval> bounds) =>
        model.Features(new Batch<Interval>(new(in x), new(in time), [], bounds, _runner.Floors));

    /// <summary>Every feature at some points: a row for each feature.</summary>
    public void Sample(ReadOnlySpan<double> x, ReadOnlySpan<double> time, Span<double> rows)
    {
        fixed (double* places = x, times = time, results = rows)
        {
            _runner.Run(Kernel.Features, 0, new(places, times, null, 0, results, Features.Length, x.Length));
        }
    }
}
