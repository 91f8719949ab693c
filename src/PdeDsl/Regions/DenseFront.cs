using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Regions;

/// <summary>
/// Gaussian elimination, row by row, of the first unknowns of a square matrix. It pivots by columns, so a row's scale does not matter.
/// </summary>
internal static unsafe class DenseFront
{
    /// <summary>
    /// Leaves the multipliers below the diagonal and the pivots' reciprocals on it. False if a pivot was lost to rounding.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static bool Eliminate<T>(T* matrix, int size, int pivots, int[] columns) where T : unmanaged, IEntry<T>
    {
        bool regular = true;
        for (int index = 0; index < size; index++)
        {
            T* row = matrix + ((long)index * size);
            double before = T.Magnitude(row + index);
            Reduce(matrix, size, Math.Min(index, pivots), row);
            if (index < pivots)
            {
                Pivot(matrix, size, pivots, index, columns);
                regular &= T.Magnitude(row + index) > 1e-11 * before;
                row[index] = T.Reciprocal(row[index]);
            }
        }

        return regular;
    }

    [MethodImpl(Jit.Hot)]
    private static void Pivot<T>(T* matrix, int size, int pivots, int index, int[] columns) where T : unmanaged, IEntry<T>
    {
        T* row = matrix + ((long)index * size);
        (int best, double largest) = (index, 4 * T.Magnitude(row + index));
        for (int column = index + 1; column < pivots; column++)
        {
            (best, largest) = T.Magnitude(row + column) > largest ? (column, T.Magnitude(row + column)) : (best, largest);
        }

        (columns[index], columns[best]) = (columns[best], columns[index]);
        for (T* other = matrix; best != index && other < matrix + ((long)size * size); other += size)
        {
            (other[index], other[best]) = (other[best], other[index]);
        }
    }

    /// <summary>Takes the first rows from a later one, two at a time to halve the traffic to memory.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Reduce<T>(T* matrix, int size, int count, T* row) where T : unmanaged, IEntry<T>
    {
        for (int k = 0; k < count; k += 2)
        {
            T* upper = matrix + ((long)k * size);
            row[k] = T.Product(row[k], upper[k]);
            if (k + 1 == count)
            {
                Subtract(row + k + 1, row[k], upper + k + 1, default, upper + k + 1, size - k - 1);
                return;
            }

            row[k + 1] = T.Product(row[k + 1] - T.Product(row[k], upper[k + 1]), upper[size + k + 1]);
            Subtract(row + k + 2, row[k], upper + k + 2, row[k + 1], upper + size + k + 2, size - k - 2);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Subtract<T>(T* row, T first, T* firstRow, T second, T* secondRow, int count) where T : unmanaged, IEntry<T>
    {
        nint i = 0;
        if (typeof(T) == typeof(Real))
        {
            Vector256<double> a = Vector256.Create(-((Real)(object)first).Value), b = Vector256.Create(-((Real)(object)second).Value);
            for (; i + 4 <= count; i += 4)
            {
                Vector256<double> sum = Vector256.MultiplyAddEstimate(a, Vector256.Load((double*)firstRow + i),
                    Vector256.Load((double*)row + i));
                Vector256.MultiplyAddEstimate(b, Vector256.Load((double*)secondRow + i), sum).Store((double*)row + i);
            }
        }

        for (; i < count; i++)
        {
            row[i] -= T.Product(first, firstRow[i]) + T.Product(second, secondRow[i]);
        }
    }
}
