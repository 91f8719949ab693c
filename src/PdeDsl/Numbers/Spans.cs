using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PdeDsl.Numbers;

/// <summary>Arithmetic on whole vectors.</summary>
internal static unsafe class Spans
{
    [MethodImpl(Jit.Hot)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] += factor * sources[i];
        }

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>Flags in the form that <see cref="AddScaledWhere"/> takes.</summary>
    public static double[] Mask(bool[] flags) => Array.ConvertAll(flags, static flag => flag ? BitConverter.Int64BitsToDouble(-1) : 0);

    /// <summary>Adds a multiple of the source's flagged entries to the target, which may be the source, and keeps a copy of them.</summary>
    public static void AddScaledWhere(ReadOnlySpan<double> mask, Span<double> target, double factor, ReadOnlySpan<double> source,
        Span<double> kept)
    {
        fixed (double* flags = mask[..target.Length], to = target, from = source[..target.Length], copy = kept[..target.Length])
        {
            nint i = 0;
            for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                Vector<double> flagged = Vector.Load(from + i) & Vector.Load(flags + i);
                flagged.Store(copy + i);
                (Vector.Load(to + i) + (factor * flagged)).Store(to + i);
            }

            for (; i < target.Length; i++)
            {
                to[i] += factor * (copy[i] = flags[i] == 0 ? 0 : from[i]);
            }
        }
    }

    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ReadOnlySpan<Vector<double>> firsts = MemoryMarshal.Cast<double, Vector<double>>(first);
        ReadOnlySpan<Vector<double>> seconds = MemoryMarshal.Cast<double, Vector<double>>(second);
        Vector<double> sums = default;
        for (int i = 0; i < firsts.Length; i++)
        {
            sums += firsts[i] * seconds[i];
        }

        double sum = Vector.Sum(sums);
        for (int i = firsts.Length * Vector<double>.Count; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    /// <summary>Whether all are numbers, and not so large that their squares overflow.</summary>
    public static bool AllFinite(ReadOnlySpan<double> values) => double.IsFinite(Dot(values, values));

    public static double Largest(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }
}
