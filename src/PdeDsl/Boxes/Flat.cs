using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>Arithmetic on long runs of doubles.</summary>
internal static unsafe class Flat
{
    // Memory bounds these loops, so each entry counts as several operations.
    private const int Work = 4;

    public static double Dot(double* left, double* right, int count) => Cores.Sum(count, Work, [MethodImpl(Jit.Hot)] (first, end) =>
    {
        Octet sums = default;
        int i = first;
        for (; i + 8 <= end; i += 8)
        {
            sums += *(Octet*)(left + i) * *(Octet*)(right + i);
        }

        double sum = sums.Sum();
        for (; i < end; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    });

    /// <summary><c>target = factor*source + keep*other</c>.</summary>
    public static void Combine(double factor, double* source, double keep, double* other, double* target, int count) =>
        Cores.For(count, Work, [MethodImpl(Jit.Hot)] (first, end) =>
    {
        int i = first;
        for (; i + 8 <= end; i += 8)
        {
            *(Octet*)(target + i) = Octet.MultiplyAdd(factor, *(Octet*)(source + i), keep * *(Octet*)(other + i));
        }

        for (; i < end; i++)
        {
            target[i] = (factor * source[i]) + (keep * other[i]);
        }
    });

    public static void AddMultiple(double factor, double* source, double* target, int count) =>
        Combine(factor, source, 1, target, target, count);

    public static void Scale(double factor, double* source, double* target, int count) => Combine(factor, source, 0, source, target, count);

    /// <summary>The index of the entry of the largest size, or of one that is not a number.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Largest(double* values, int count)
    {
        (int index, double largest) = (0, 0);
        for (int i = 0; i < count && !double.IsNaN(largest); i++)
        {
            if (!(Math.Abs(values[i]) <= largest))
            {
                (index, largest) = (i, Math.Abs(values[i]));
            }
        }

        return index;
    }
}
