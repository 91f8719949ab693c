using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Regions;

/// <summary>
/// A small dense matrix whose rows are padded to whole <see cref="Octet"/>s. Mostly a row is a point, and a column a function.
/// </summary>
internal sealed unsafe class Table
{
    private double[] _entries = [];

    public Table(int rows = 0, int columns = 0) => Reset(rows, columns);

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    private int Stride => (Columns + 7) & -8;

    public Span<double> this[int row] => _entries.AsSpan(row * Stride, Columns);

    /// <summary>Gives it another shape, and clears it.</summary>
    public Table Reset(int rows, int columns)
    {
        (Rows, Columns) = (rows, columns);
        _entries = _entries.Length < rows * Stride ? GC.AllocateUninitializedArray<double>(rows * Stride) : _entries;
        Array.Clear(_entries, 0, rows * Stride);
        return this;
    }

    /// <summary>Adds a table of the same shape, with a factor for each row.</summary>
    [MethodImpl(Jit.Hot)]
    public Table Add(Table other, Func<int, double> factorOf)
    {
        fixed (double* target = _entries, source = other._entries)
        {
            for (int row = 0, width = Stride / 8; row < Rows; row++)
            {
                double factor = factorOf(row);
                for (int i = row * width; i < (row + 1) * width; i++)
                {
                    ((Octet*)target)[i] = Octet.MultiplyAdd(factor, ((Octet*)source)[i], ((Octet*)target)[i]);
                }
            }
        }

        return this;
    }

    /// <summary>Adds a smaller table, with its first entry at a row and column.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddAt(int row, int column, Table block)
    {
        for (int i = 0; i < block.Rows; i++)
        {
            Span<double> target = this[row + i][column..];
            ReadOnlySpan<double> source = block[i];
            for (int j = 0; j < source.Length; j++)
            {
                target[j] += source[j];
            }
        }
    }

    /// <summary>Becomes the product of two others.</summary>
    public Table SetProduct(Table left, Table right, bool transposeLeft)
    {
        Reset(transposeLeft ? left.Columns : left.Rows, right.Columns);
        fixed (double* target = _entries, source = right._entries)
        {
            for (int column = 0; column < Stride; column += 8)
            {
                left.Multiply((Octet*)(source + column), (Octet*)(target + column), transposeLeft, Stride / 8);
            }
        }

        return this;
    }

    /// <summary>Adds this table, or its transpose, times a vector to another. The entries of both vectors are a step apart.</summary>
    [MethodImpl(Jit.Hot)]
    public void Multiply<T>(T* vector, T* sum, bool transposed = false, int step = 1) where T : unmanaged, IEntry<T>
    {
        (int count, nint outer, int length, nint inner) = transposed ? (Columns, 1, Rows, Stride) : (Rows, Stride, Columns, 1);
        fixed (double* entries = _entries)
        {
            int row = 0;
            for (; row + 4 <= count; row += 4)
            {
                MultiplyFour(entries + (row * outer), outer, inner, length, vector, sum + (row * step), step);
            }

            for (; row < count; row++)
            {
                T total = sum[row * step];
                for (int k = 0; k < length; k++)
                {
                    total = T.MultiplyAdd(entries[(row * outer) + (k * inner)], vector[k * step], total);
                }

                sum[row * step] = total;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void MultiplyFour<T>(double* entry, nint outer, nint inner, int length, T* vector, T* sum, nint step)
        where T : unmanaged, IEntry<T>
    {
        T first = sum[0], second = sum[step], third = sum[2 * step], fourth = sum[3 * step];
        for (; length > 0; length--, entry += inner, vector += step)
        {
            T value = *vector;
            first = T.MultiplyAdd(entry[0], value, first);
            second = T.MultiplyAdd(entry[outer], value, second);
            third = T.MultiplyAdd(entry[2 * outer], value, third);
            fourth = T.MultiplyAdd(entry[3 * outer], value, fourth);
        }

        sum[0] = first;
        sum[step] = second;
        sum[2 * step] = third;
        sum[3 * step] = fourth;
    }
}
