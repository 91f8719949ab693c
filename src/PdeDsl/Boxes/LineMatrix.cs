using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>A matrix that acts on every line of a tensor along one of its axes. The zeros at each end of a row cost nothing.</summary>
internal sealed unsafe class LineMatrix
{
    private const int Tall = 4;
    private const int Wide = 8;

    private readonly double[] _entries;
    private readonly (int First, int End)[] _bands;
    private readonly (int First, int End)[] _tallBands;
    private (int First, int End)[]? _wideBands;
    private double[]? _transposed;

    /// <summary>Takes over some entries, which are stored by rows.</summary>
    [MethodImpl(Jit.Hot)]
    public LineMatrix(double[] entries, int columns)
    {
        (_entries, Rows, Columns) = (entries, entries.Length / columns, columns);
        _bands = new (int, int)[Rows];
        for (int index = 0; index < Rows; index++)
        {
            Span<double> row = entries.AsSpan(index * columns, columns);
            double largest = 0;
            foreach (double entry in row)
            {
                largest = double.MaxNative(largest, Math.Abs(entry));
            }

            // Entries that fade along a row would end as subnormal numbers, which are slow.
            foreach (ref double entry in row)
            {
                entry = Math.Abs(entry) < 1e-19 * largest ? 0 : entry;
            }

            _bands[index] = largest == 0 ? (columns, 0) : (row.IndexOfAnyExcept(0.0), row.LastIndexOfAnyExcept(0.0) + 1);
        }

        _tallBands = Bands(Tall);
    }

    /// <summary>The same matrix in a form that costs less, if it has one.</summary>
    public JointedMatrix? Jointed { get; init; }

    public int Rows { get; }

    public int Columns { get; }

    public ReadOnlySpan<double> this[int row] => _entries.AsSpan(row * Columns, Columns);

    /// <summary>Maps a tensor of shape <c>[outer, Columns, inner]</c> to one of shape <c>[outer, Rows, inner]</c>.</summary>
    public void Apply(double* source, double* target, int outer, int inner)
    {
        if (inner >= Wide)
        {
            Cores.For(outer * Blocks(inner, Wide), 2L * Rows * Columns, (first, end) => Across(source, target, inner, first, end));
        }
        else if (inner == 1 && Rows >= Wide && outer >= Tall)
        {
            (_wideBands, _transposed) = (_wideBands ?? Bands(Wide), _transposed ?? Transposed());
            Cores.For(Blocks(outer, Tall), (long)Rows * Columns, (first, end) => Along(source, target, outer, first, end));
        }
        else
        {
            Cores.For(outer, (long)Rows * Columns * inner, (first, end) => OneByOne(source, target, inner, first, end));
        }
    }

    /// <summary>Acts on eight lines that lie side by side. The strides are the distances from each place to the next.</summary>
    [MethodImpl(Jit.Hot)]
    public void Panel(double* source, int sourceStride, double* target, int targetStride)
    {
        fixed (double* entries = _entries)
        {
            for (int block = 0; Rows >= Tall && block < _tallBands.Length; block++)
            {
                long row = Math.Min(block * Tall, Rows - Tall);
                Block(entries + (row * Columns), Columns, source, sourceStride, target + (row * targetStride), targetStride,
                    _tallBands[block]);
            }

            for (int row = 0; Rows < Tall && row < Rows; row++)
            {
                Octet sum = default;
                for (long k = _bands[row].First; k < _bands[row].End; k++)
                {
                    sum = Octet.MultiplyAdd(entries[(row * Columns) + k], *(Octet*)(source + (k * sourceStride)), sum);
                }

                *(Octet*)(target + ((long)row * targetStride)) = sum;
            }
        }
    }

    private static int Blocks(int count, int size) => (count + size - 1) / size;

    /// <summary>Four rows and eight columns of the product of two matrices that are stored by rows.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Block(double* left, nint leftStride, double* right, nint stride, double* product, nint productStride,
        (int First, int End) band)
    {
        (Octet first, Octet second, Octet third, Octet fourth) = (default, default, default, default);
        double* lower = left + (2 * leftStride);
        right += band.First * stride;
        for (nint k = band.First; k < band.End; k++, right += stride)
        {
            Octet row = *(Octet*)right;
            first = Octet.MultiplyAdd(left[k], row, first);
            second = Octet.MultiplyAdd(left[leftStride + k], row, second);
            third = Octet.MultiplyAdd(lower[k], row, third);
            fourth = Octet.MultiplyAdd(lower[leftStride + k], row, fourth);
        }

        *(Octet*)product = first;
        *(Octet*)(product + productStride) = second;
        *(Octet*)(product + (2 * productStride)) = third;
        *(Octet*)(product + (3 * productStride)) = fourth;
    }

    // The last block of rows or lines overlaps the one before, so that there is no remainder.
    [MethodImpl(Jit.Hot)]
    private void Across(double* source, double* target, int inner, int first, int end)
    {
        for (int item = first, panels = Blocks(inner, Wide); item < end; item++)
        {
            (long slab, int panel) = Math.DivRem(item, panels);
            int offset = Math.Min(panel * Wide, inner - Wide);
            double* from = source + (slab * Columns * inner) + offset;
            double* to = target + (slab * Rows * inner) + offset;
            if (Jointed is null)
            {
                Panel(from, inner, to, inner);
            }
            else
            {
                Jointed.Apply(from, to, inner);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Along(double* source, double* target, int outer, int first, int end)
    {
        fixed (double* transposed = _transposed)
        {
            for (int item = first; item < end; item++)
            {
                long line = Math.Min(item * Tall, outer - Tall);
                for (int block = 0; block < _wideBands!.Length; block++)
                {
                    int row = Math.Min(block * Wide, Rows - Wide);
                    Block(source + (line * Columns), Columns, transposed + row, Rows, target + (line * Rows) + row, Rows,
                        _wideBands[block]);
                }
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void OneByOne(double* source, double* target, int inner, int first, int end)
    {
        for (long slab = first; slab < end; slab++)
        {
            for (int row = 0; row < Rows; row++)
            {
                ReadOnlySpan<double> entries = this[row];
                for (int offset = 0; offset < inner; offset++)
                {
                    double* line = source + (slab * Columns * inner) + offset;
                    double sum = 0;
                    for (int k = _bands[row].First, last = _bands[row].End; k < last; k++)
                    {
                        sum += entries[k] * line[k * inner];
                    }

                    target[(((slab * Rows) + row) * inner) + offset] = sum;
                }
            }
        }
    }

    private (int First, int End)[] Bands(int size)
    {
        var bands = new (int First, int End)[Blocks(Rows, size)];
        for (int block = 0; block < bands.Length; block++)
        {
            bands[block] = (Columns, 0);
            for (int row = Math.Max(Math.Min(block * size, Rows - size), 0); row < Math.Min((block + 1) * size, Rows); row++)
            {
                bands[block] = (Math.Min(bands[block].First, _bands[row].First), Math.Max(bands[block].End, _bands[row].End));
            }
        }

        return bands;
    }

    private double[] Transposed()
    {
        double[] transposed = new double[_entries.Length];
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < Columns; column++)
            {
                transposed[(column * Rows) + row] = _entries[(row * Columns) + column];
            }
        }

        return transposed;
    }
}
