using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
    private bool _hasExchanged;

    /// <summary>Leaves the multipliers below the diagonal and the pivots' reciprocals on it.</summary>
    public void Factor(T* matrix) => FactorAndSolve(matrix, null);

    /// <summary>Factors, and solves for one right side on the way: its elimination is done while the divisions are awaited.</summary>
    public void FactorAndSolve(T* matrix, T* vector)
    {
        if (_factorizations++ % RescaleEvery == 0)
        {
            MeasureRows(matrix);
            _hasExchanged = true;
        }

        // Without exchanges, the rows fill in alike every time.
        if (_hasExchanged)
        {
            pattern.Last.AsSpan().CopyTo(_last);
            _rowScales.AsSpan().CopyTo(_scales);
        }

        fixed (int* last = _last, lastRow = pattern.LastRow, pivots = _pivots)
        fixed (double* scales = _scales)
        {
            _hasExchanged = Eliminate(matrix, vector, pattern.Size, pattern.Stride, last, lastRow, pivots, scales);
            if (vector != null)
            {
                Backward(matrix, vector, pattern.Size, pattern.Stride, last);
            }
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

    /// <summary>Returns whether it exchanged any rows.</summary>
    private static bool Eliminate(T* matrix, T* vector, nint size, nint stride, int* last, int* lastRow, int* pivots, double* scales)
    {
        bool hasExchanged = false;
        for (nint k = 0; k < size; k++)
        {
            if (lastRow[k] == k + 2 && last[k] == k + 2)
            {
                k = FiveDiagonals(matrix, vector, k, stride, last, lastRow, pivots);
            }

            T* diagonal = matrix + (k * (stride + 1));
            nint below = lastRow[k] - k;
            nint best = pivots[k] = LeadsItsRow(diagonal, last[k] - k) ? 0 : BestPivot(diagonal, below, stride, scales + k);
            if (best != 0)
            {
                Exchange(diagonal, best * stride, Math.Max(last[k], last[k + best]) - k);
                (last[k], last[k + best], scales[k + best], hasExchanged) = (last[k + best], last[k], scales[k], true);
                if (vector != null)
                {
                    Exchange(vector + k, best, 0);
                }
            }

            ClearColumn(diagonal, vector == null ? null : vector + k, below, last[k] - k, stride, last + k);
        }

        return hasExchanged;
    }

    /// <summary>Such a pivot bounds the growth as well as the largest in its column does, however much its row has cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool LeadsItsRow(T* diagonal, nint width)
    {
        double rest = 0;
        for (nint j = 1; j <= width; j++)
        {
            rest += T.Magnitude(diagonal + j);
        }

        return rest < Threshold * T.Magnitude(diagonal);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BestPivot(T* diagonal, nint below, nint stride, double* scales)
    {
        int best = 0;
        double largest = Threshold * T.Magnitude(diagonal) * scales[0];
        for (nint i = 1; i <= below; i++)
        {
            double candidate = T.Magnitude(diagonal += stride) * scales[i];
            if (candidate > largest)
            {
                (largest, best) = (candidate, (int)i);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClearColumn(T* diagonal, T* vector, nint below, nint width, nint stride, int* last)
    {
        T inverse = *diagonal = T.Reciprocal(*diagonal);
        T* row = diagonal;
        for (nint i = 1; i <= below; i++)
        {
            row += stride;
            if (T.Lanes == 1 && T.Magnitude(row) == 0)
            {
                continue;
            }

            T multiplier = *row = T.Product(*row, inverse);
            nint j = 1;
            for (; T.Lanes == 1 && j + 3 <= width; j += 4)
            {
                Vector256<double> rest = Vector256.Load((double*)(row + j));
                Vector256.MultiplyAddEstimate(Vector256.Create(-*(double*)row), Vector256.Load((double*)(diagonal + j)), rest)
                    .Store((double*)(row + j));
            }

            for (; j <= width; j++)
            {
                row[j] = T.LessProduct(row[j], multiplier, diagonal[j]);
            }

            if (vector != null)
            {
                vector[i] = T.LessProduct(vector[i], multiplier, *vector);
            }

            if (last[i] < *last)
            {
                last[i] = *last;
            }
        }
    }

    /// <summary>
    /// Clears columns for as long as the band has five diagonals and the pivots are good, and returns the first that is left.
    /// Each pivot waits for the one before, so the entries that lead to it stay in registers.
    /// </summary>
    private static nint FiveDiagonals(T* matrix, T* vector, nint k, nint stride, int* last, int* lastRow, int* pivots)
    {
        T* first = matrix + (k * (stride + 1));
        T pivot = first[0], near = first[1], under = first[stride];
        for (; lastRow[k] == k + 2 && last[k] == k + 2 && last[k + 1] >= k + 2; k++, first += stride + 1)
        {
            T* second = first + stride;
            T* third = second + stride;
            if (!(T.Magnitude(first + 1) + T.Magnitude(first + 2) < Threshold * T.Magnitude(first)))
            {
                break;
            }

            T inverse = *first = T.Reciprocal(pivot);
            T upper = *second = T.Product(under, inverse);
            T lower = *third = T.Product(*third, inverse);
            pivot = second[1] = T.LessProduct(second[1], upper, near);
            under = third[1] = T.LessProduct(third[1], lower, near);
            near = second[2] = T.LessProduct(second[2], upper, first[2]);
            third[2] = T.LessProduct(third[2], lower, first[2]);
            pivots[k] = 0;
            if (vector != null)
            {
                vector[k + 1] = T.LessProduct(vector[k + 1], upper, vector[k]);
                vector[k + 2] = T.LessProduct(vector[k + 2], lower, vector[k]);
            }
        }

        return k;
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
                vector[k] = next = T.Product(T.LessProduct(T.LessProduct(rest, row[k + 2], vector[k + 2]), row[k + 1], next), row[k]);
                continue;
            }

            for (nint j = last[k]; j > k; j--)
            {
                rest = T.LessProduct(rest, row[j], vector[j]);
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
