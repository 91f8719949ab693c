using System.Runtime.InteropServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>Applies scalar functions to each lane of a vector.</summary>
internal static class LaneByLane
{
    public static T Apply<T>(BuiltInFunction kind, T x) where T : unmanaged, ILanes<T>
    {
        foreach (ref double lane in LanesOf(ref x))
        {
            lane = KernelMath.Apply(kind, lane);
        }

        return x;
    }

    public static T Map<T>(Func<double, double, double> function, T first, T second) where T : unmanaged, ILanes<T>
    {
        Span<double> firsts = LanesOf(ref first), seconds = LanesOf(ref second);
        for (int lane = 0; lane < firsts.Length; lane++)
        {
            firsts[lane] = function(firsts[lane], seconds[lane]);
        }

        return first;
    }

    public static T Invoke<T>(ExternalFunction callee, ReadOnlySpan<T> arguments) where T : unmanaged, ILanes<T>
    {
        T result = default;
        Span<double> results = LanesOf(ref result);
        ReadOnlySpan<double> all = MemoryMarshal.Cast<T, double>(arguments);
        Span<double> point = stackalloc double[arguments.Length];
        for (int lane = 0; lane < results.Length; lane++)
        {
            for (int i = 0; i < point.Length; i++)
            {
                point[i] = all[i * results.Length + lane];
            }

            results[lane] = callee.At(point);
        }

        return result;
    }

    private static Span<double> LanesOf<T>(ref T x) where T : unmanaged => MemoryMarshal.Cast<T, double>(new Span<T>(ref x));
}
