using System.Numerics;
using System.Runtime.InteropServices;

namespace PdeDsl.Parts;

/// <summary>Arithmetic on whole vectors.</summary>
internal static class Spans
{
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
