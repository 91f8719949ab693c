using System.Runtime.CompilerServices;

namespace PdeDsl.LinearAlgebra;

/// <summary>
/// A dense block of a frontal elimination. Its leading columns are eliminated with scaled row pivoting, and the rows that
/// are left over are carried into the next block.
/// </summary>
internal unsafe struct Front<T> where T : unmanaged, IEntry<T>
{
    /// <summary>The entries by rows: the block's own, then those carried in.</summary>
    public T* Entries;

    /// <summary>The rows in pivot order.</summary>
    public int* Order;

    public int Rows;
    public int OwnRows;
    public int Columns;

    /// <summary>How many columns are eliminated.</summary>
    public int Pivots;

    /// <summary>How many leading columns are zero in the carried rows.</summary>
    public int OwnColumns;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T* Row(int row) => Entries + ((long)row * Columns);

    /// <summary>
    /// Factors in place, leaving each pivot's reciprocal on the diagonal. A zero pivot is replaced by one of rounding size,
    /// so a singular matrix shows as a huge solution.
    /// </summary>
    /// <param name="columnScales">The natural size of each column's variable, which makes pivoting independent of units.</param>
    /// <param name="rowWeights">Scratch, one for each row.</param>
    [MethodImpl(Jit.Hot)]
    public readonly void Factor(double* columnScales, double* rowWeights)
    {
        for (int i = 0; i < Rows; i++)
        {
            T* row = Row(i);
            double size = 0;
            for (int j = 0; j < Columns; j++)
            {
                size += T.Magnitude(row + j) * columnScales[j];
            }

            rowWeights[i] = size > 0 ? 1 / size : 1;
            Order[i] = i;
        }

        for (int j = 0; j < Pivots; j++)
        {
            int limit = j < OwnColumns ? OwnRows : Rows;
            int best = j;
            double largest = 0;
            for (int i = j; i < limit; i++)
            {
                double size = T.Magnitude(Row(Order[i]) + j) * rowWeights[Order[i]];
                if (size > largest)
                {
                    (best, largest) = (i, size);
                }
            }

            (Order[j], Order[best]) = (Order[best], Order[j]);
            T* pivotRow = Row(Order[j]);
            if (T.Magnitude(pivotRow + j) == 0)
            {
                pivotRow[j] = T.Shifted(1e-17 / (rowWeights[Order[j]] * columnScales[j]), 0, default);
            }

            Eliminate(pivotRow, j, limit);
        }
    }

    /// <summary>
    /// Applies the row operations. The first <see cref="Pivots"/> results await <see cref="Backward"/>; the rest are carried on.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public readonly void Forward(T* rightSide, T* results)
    {
        for (int i = 0; i < Rows; i++)
        {
            int source = Order[i];
            T* row = Row(source);
            T sum = rightSide[source];
            int end = Math.Min(i, Pivots);
            nint j = source < OwnRows ? 0 : OwnColumns;
            T other = default;
            for (; j + 1 < end; j += 2)
            {
                other = T.LessProduct(other, row[j], results[j]);
                sum = T.LessProduct(sum, row[j + 1], results[j + 1]);
            }

            results[i] = j < end ? T.LessProduct(sum + other, row[j], results[j]) : sum + other;
        }
    }

    /// <summary>Turns the results of <see cref="Forward"/>, followed by the other columns' values, into the solution.</summary>
    [MethodImpl(Jit.Hot)]
    public readonly void Backward(T* values)
    {
        for (int i = Pivots - 1; i >= 0; i--)
        {
            T* row = Row(Order[i]);
            T sum = values[i];
            nint j = Columns - 1;
            T other = default;
            for (; j > i + 1; j -= 2)
            {
                other = T.LessProduct(other, row[j], values[j]);
                sum = T.LessProduct(sum, row[j - 1], values[j - 1]);
            }

            values[i] = T.Product(row[i], j > i ? T.LessProduct(sum + other, row[j], values[j]) : sum + other);
        }
    }

    [MethodImpl(Jit.Hot)]
    private readonly void Eliminate(T* pivotRow, int column, int limit)
    {
        T reciprocal = pivotRow[column] = T.Reciprocal(pivotRow[column]);
        int columns = Columns;
        for (int i = column + 1; i < limit; i++)
        {
            T* row = Row(Order[i]);
            if (T.Magnitude(row + column) == 0)
            {
                continue;
            }

            T multiplier = row[column] = T.Product(row[column], reciprocal);
            for (nint j = column + 1; j < columns; j++)
            {
                row[j] = T.LessProduct(row[j], multiplier, pivotRow[j]);
            }
        }
    }
}
