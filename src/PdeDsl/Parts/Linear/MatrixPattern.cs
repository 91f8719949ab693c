namespace PdeDsl.Parts;

/// <summary>Where a square matrix may be nonzero, and where each entry is stored. A row's entries lie together, by rising column.</summary>
internal abstract class MatrixPattern
{
    public abstract int Size { get; }

    /// <summary>The length of the storage.</summary>
    public abstract int Length { get; }

    /// <summary>The narrowest band that holds it.</summary>
    public abstract BandPattern Band { get; }

    /// <summary>Where an entry within the pattern is stored.</summary>
    public abstract int IndexOf(int row, int column);

    public abstract (int Start, int Count) Stored(int row);

    /// <summary>The column of one of a row's stored entries.</summary>
    public abstract int ColumnAt(int row, int entry);

    public abstract double Dot(double[] entries, int row, ReadOnlySpan<double> vector);

    /// <summary>The same with every entry replaced by a full square block.</summary>
    public abstract MatrixPattern InBlocks(int block, long maxBytes);
}
