using PdeDsl.LinearAlgebra;

namespace PdeDsl.Parts;

/// <summary>A band, stored with room for what pivoting fills in.</summary>
internal sealed class BandPattern : MatrixPattern
{
    /// <param name="size">The order.</param>
    /// <param name="entries">The entries that may be nonzero.</param>
    /// <param name="maxBytes">The most memory for one matrix.</param>
    public BandPattern(int size, IEnumerable<(int Row, int Column)> entries, long maxBytes)
    {
        (First, Last, LastRow) = ([.. Enumerable.Range(0, size)], [.. Enumerable.Range(0, size)], new int[size]);
        foreach ((int row, int column) in entries)
        {
            (First[row], Last[row]) = (Math.Min(First[row], column), Math.Max(Last[row], column));
        }

        (int below, int above) = (0, 0);
        for (int row = 0; row < size; row++)
        {
            (below, above) = (Math.Max(below, row - First[row]), Math.Max(above, Last[row] - row));
            LastRow.AsSpan(First[row]..(row + 1)).Fill(row);
        }

        Stride = Math.Min((2 * below) + above, size);
        long length = (long)size * (Stride + 1);
        long limit = Math.Min(maxBytes, 8L * Array.MaxLength);
        Length = 8 * length <= limit ? (int)length : throw Workspace.LimitPassed(8 * length, limit);
    }

    public override int Size => First.Length;

    /// <summary>Each row's first column.</summary>
    public int[] First { get; }

    /// <summary>Each row's last column.</summary>
    public int[] Last { get; }

    /// <summary>For each column, the last row that elimination must clear.</summary>
    public int[] LastRow { get; }

    /// <summary>Entry <c>(i, j)</c> is stored at <c>i*Stride + j</c>.</summary>
    public int Stride { get; }

    public override int Length { get; }

    public override BandPattern Band => this;

    public override int IndexOf(int row, int column) => (row * Stride) + column;

    public override (int Start, int Count) Stored(int row) => (IndexOf(row, First[row]), Last[row] - First[row] + 1);

    public override int ColumnAt(int row, int entry) => First[row] + entry;

    public override double Dot(double[] entries, int row, ReadOnlySpan<double> vector)
    {
        (int start, int count) = Stored(row);
        ReadOnlySpan<double> stored = entries.AsSpan(start, count);
        vector = vector.Slice(First[row], count);
        double sum = 0;
        for (int i = 0; i < stored.Length; i++)
        {
            sum += stored[i] * vector[i];
        }

        return sum;
    }

    public override MatrixPattern InBlocks(int block, long maxBytes) => new BandPattern(
        block * Size,
        Enumerable.Range(0, block * Size).SelectMany(row =>
            new[] { (row, block * First[row / block]), (row, (block * Last[row / block]) + block - 1) }),
        maxBytes);
}
