using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Parts;

/// <summary>
/// Gaussian elimination within a <see cref="BandPattern"/>, in place, for real entries or four complex ones side by side.
/// Rows are exchanged only when the diagonal is poor, and the work follows each row's true length.
/// </summary>
internal sealed unsafe class BandElimination<T>(BandPattern pattern) where T : unmanaged, IEntry<T>
{
    /// <summary>How much larger than the diagonal another entry must be to become the pivot.</summary>
    private const double Threshold = 8;

    /// <summary>Row sizes only guide the choice of pivots, so they are measured once in so many factorisations.</summary>
    private const int RescaleEvery = 32;

    private readonly int[] _pivots = new int[pattern.Size];
    private readonly int[] _last = new int[pattern.Size];
    private readonly double[] _rowScales = new double[pattern.Size];
    private readonly double[] _scales = new double[pattern.Size];
    private int _factorizations;

    /// <summary>Leaves the multipliers below the diagonal and the pivots' reciprocals on it.</summary>
    public void Factor(T* matrix)
    {
        if (_factorizations++ % RescaleEvery == 0)
        {
            MeasureRows(matrix);
        }

        pattern.Last.AsSpan().CopyTo(_last);
        _rowScales.AsSpan().CopyTo(_scales);
        fixed (int* last = _last, lastRow = pattern.LastRow, pivots = _pivots)
        fixed (double* scales = _scales)
        {
            Eliminate(matrix, pattern.Size, pattern.Stride, last, lastRow, pivots, scales);
        }
    }

    public void Solve(T* matrix, T* vector)
    {
        fixed (int* last = _last, lastRow = pattern.LastRow, pivots = _pivots)
        {
            Forward(matrix, vector, pattern.Size, pattern.Stride, lastRow, pivots);
            Backward(matrix, vector, pattern.Size, pattern.Stride, last);
        }
    }

    private static void Eliminate(T* diagonal, nint size, nint stride, int* last, int* lastRow, int* pivots, double* scales)
    {
        for (nint k = 0; k < size; k++, diagonal += stride + 1)
        {
            nint below = lastRow[k] - k;
            if (below == 2 && last[k] == k + 2 && TryFiveDiagonals(diagonal, stride, last + k, scales + k))
            {
                pivots[k] = 0;
                continue;
            }

            nint best = 0;
            double largest = Threshold * T.Magnitude(diagonal) * scales[k];
            for (nint i = 1; i <= below; i++)
            {
                double candidate = T.Magnitude(diagonal + (i * stride)) * scales[k + i];
                if (candidate > largest)
                {
                    (largest, best) = (candidate, i);
                }
            }

            pivots[k] = (int)best;
            if (best != 0)
            {
                Exchange(diagonal, best * stride, Math.Max(last[k], last[k + best]) - k);
                (last[k], last[k + best], scales[k + best]) = (last[k + best], last[k], scales[k]);
            }

            T inverse = *diagonal = T.Reciprocal(*diagonal);
            int end = last[k];
            nint width = end - k;
            T* row = diagonal;
            for (nint i = 1; i <= below; i++)
            {
                row += stride;
                T multiplier = *row = T.Product(*row, inverse);
                for (nint j = 1; j <= width; j++)
                {
                    row[j] -= T.Product(multiplier, diagonal[j]);
                }

                if (last[k + i] < end)
                {
                    last[k + i] = end;
                }
            }
        }
    }

    /// <summary>One column where the band has five diagonals and the pivot is good. Loops this short cost more than their arithmetic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryFiveDiagonals(T* diagonal, nint stride, int* last, double* scales)
    {
        T* second = diagonal + stride;
        T* third = second + stride;
        double bound = Threshold * T.Magnitude(diagonal) * scales[0];
        if (T.Magnitude(second) * scales[1] > bound || T.Magnitude(third) * scales[2] > bound || last[1] < last[0])
        {
            return false;
        }

        T inverse = *diagonal = T.Reciprocal(*diagonal);
        T near = diagonal[1], far = diagonal[2];
        T upper = *second = T.Product(*second, inverse);
        T lower = *third = T.Product(*third, inverse);
        second[1] -= T.Product(upper, near);
        second[2] -= T.Product(upper, far);
        third[1] -= T.Product(lower, near);
        third[2] -= T.Product(lower, far);
        last[2] = Math.Max(last[2], last[0]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exchange(T* row, nint distance, nint width)
    {
        for (nint j = 0; j <= width; j++)
        {
            (row[j], row[distance + j]) = (row[distance + j], row[j]);
        }
    }

    private static void Forward(T* diagonal, T* vector, nint size, nint stride, int* lastRow, int* pivots)
    {
        for (nint k = 0; k < size; k++, diagonal += stride + 1, vector++)
        {
            if (pivots[k] != 0)
            {
                Exchange(vector, pivots[k], 0);
            }

            T value = *vector;
            nint below = lastRow[k] - k;
            if (below == 2)
            {
                vector[1] -= T.Product(diagonal[stride], value);
                vector[2] -= T.Product(diagonal[2 * stride], value);
                continue;
            }

            T* multiplier = diagonal;
            for (nint i = 1; i <= below; i++)
            {
                multiplier += stride;
                vector[i] -= T.Product(*multiplier, value);
            }
        }
    }

    private static void Backward(T* matrix, T* vector, nint size, nint stride, int* last)
    {
        T next = default;
        for (nint k = size - 1; k >= 0; k--)
        {
            T* row = matrix + (k * stride);
            T rest = vector[k];
            if (last[k] == k + 2)
            {
                vector[k] = next = T.Product(rest - T.Product(row[k + 2], vector[k + 2]) - T.Product(row[k + 1], next), row[k]);
                continue;
            }

            for (nint j = last[k]; j > k; j--)
            {
                rest -= T.Product(row[j], vector[j]);
            }

            vector[k] = next = T.Product(rest, row[k]);
        }
    }

    private void MeasureRows(T* matrix)
    {
        for (int row = 0; row < pattern.Size; row++)
        {
            double sum = 1e-300;
            for (int column = pattern.First[row]; column <= pattern.Last[row]; column++)
            {
                sum += T.Magnitude(matrix + pattern.IndexOf(row, column));
            }

            _rowScales[row] = double.IsFinite(sum) ? 1 / sum : 1;
        }
    }
}
