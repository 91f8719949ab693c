using PdeDsl.LinearAlgebra;

namespace PdeDsl.Parts;

/// <summary>Compressed rows, for two and three dimensions, where a band is mostly empty.</summary>
internal sealed class SparsePattern : MatrixPattern
{
    private readonly long _maxBytes;

    /// <param name="rows">Each row's columns, rising, with the diagonal among them.</param>
    /// <param name="owners">See <see cref="Owners"/>.</param>
    /// <param name="maxBytes">The most memory for one matrix.</param>
    public SparsePattern(IReadOnlyList<int[]> rows, int[] owners, long maxBytes)
    {
        long bytes = 12 * rows.Sum(static row => (long)row.Length);
        long limit = Math.Min(maxBytes, Array.MaxLength);
        Columns = bytes <= limit ? [.. rows.SelectMany(static row => row)] : throw Workspace.LimitPassed(bytes, limit);
        (Starts, Owners, _maxBytes) = (new int[rows.Count + 1], owners, maxBytes);
        for (int row = 0; row < rows.Count; row++)
        {
            Starts[row + 1] = Starts[row] + rows[row].Length;
        }
    }

    /// <summary>Where each row starts, and then the length.</summary>
    public int[] Starts { get; }

    public int[] Columns { get; }

    /// <summary>For each unknown, the element that it is private to, or -1. No row of one element reads an unknown of another.</summary>
    public int[] Owners { get; }

    public override int Size => Owners.Length;

    public override int Length => Columns.Length;

    public override BandPattern Band => field ??= new(
        Size, Enumerable.Range(0, Size)
            .SelectMany(row => new[] { (row, Columns[Starts[row]]), (row, Columns[Starts[row + 1] - 1]) }), _maxBytes);

    public override int IndexOf(int row, int column) => Array.BinarySearch(Columns, Starts[row], Starts[row + 1] - Starts[row], column);

    public override (int Start, int Count) Stored(int row) => (Starts[row], Starts[row + 1] - Starts[row]);

    public override int ColumnAt(int row, int entry) => Columns[Starts[row] + entry];

    public ReadOnlySpan<int> ColumnsOf(int row) => Columns.AsSpan(Starts[row]..Starts[row + 1]);

    public override double Dot(double[] entries, int row, ReadOnlySpan<double> vector)
    {
        ReadOnlySpan<int> columns = ColumnsOf(row);
        ReadOnlySpan<double> stored = entries.AsSpan(Starts[row], columns.Length);
        double sum = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            sum += stored[i] * vector[columns[i]];
        }

        return sum;
    }

    public override MatrixPattern InBlocks(int block, long maxBytes) => new SparsePattern(
        [.. Enumerable.Range(0, Size).SelectMany(row => Enumerable.Repeat<int[]>(
            [.. ColumnsOf(row).ToArray().SelectMany(column => Enumerable.Range(block * column, block))], block))],
        [.. Owners.SelectMany(owner => Enumerable.Repeat(owner, block))],
        maxBytes);
}
