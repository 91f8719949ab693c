using PdeDsl.Diagnosis;

namespace PdeDsl.Parts;

/// <summary>Where a square matrix may be nonzero, and where each entry is stored: by rows, with room for what pivoting fills in.</summary>
internal sealed class BandPattern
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
        Length = 8 * length <= limit ? (int)length : throw Failures.MatrixMemoryLimit(8 * length, limit);
    }

    public int Size => First.Length;

    /// <summary>Each row's first column.</summary>
    public int[] First { get; }

    /// <summary>Each row's last column.</summary>
    public int[] Last { get; }

    /// <summary>For each column, the last row that elimination must clear.</summary>
    public int[] LastRow { get; }

    /// <summary>Entry <c>(i, j)</c> is stored at <c>i*Stride + j</c>.</summary>
    public int Stride { get; }

    public int Length { get; }

    public int IndexOf(int row, int column) => (row * Stride) + column;
}

/// <summary>A real matrix with a <see cref="BandPattern"/>.</summary>
internal sealed class BandMatrix(BandPattern pattern)
{
    public BandPattern Pattern { get; } = pattern;

    public double[] Entries { get; } = new double[pattern.Length];

    public int Size => Pattern.Size;

    /// <summary>An entry within the pattern.</summary>
    public ref double this[int row, int column] => ref Entries[Pattern.IndexOf(row, column)];

    /// <summary>A row, from its first column to its last.</summary>
    public Span<double> Row(int row) => Entries.AsSpan(Pattern.IndexOf(row, Pattern.First[row]), Pattern.Last[row] - Pattern.First[row] + 1);

    public double LargestIn(int row)
    {
        double largest = 0;
        foreach (double entry in Row(row))
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        return largest;
    }

    public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int row = 0; row < Size; row++)
        {
            product[row] = Dot(row, vector);
        }
    }

    public double Dot(int row, ReadOnlySpan<double> vector)
    {
        Span<double> entries = Row(row);
        vector = vector.Slice(Pattern.First[row], entries.Length);
        double sum = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            sum += entries[i] * vector[i];
        }

        return sum;
    }

    /// <summary>Whether, with its rows and columns scaled to size 1, it magnifies an arbitrary vector about as much as rounding would.</summary>
    public bool IsSingular()
    {
        BandMatrix scaled = new(Pattern);
        (double[] columns, double[] probe) = (new double[Size], new double[Size]);
        for (int row = 0; row < Size; row++)
        {
            double largest = LargestIn(row);
            for (int column = Pattern.First[row]; column <= Pattern.Last[row]; column++)
            {
                columns[column] = Math.Max(columns[column], Math.Abs(scaled[row, column] = this[row, column] / largest));
            }

            probe[row] = 0.3 + Math.Sin(row * (row + 1.0));
        }

        Factorization factors = new BandedLu().For(scaled);
        factors.Factor();
        factors.Solve(probe);
        return !probe.Zip(columns).All(static pair => Math.Abs(pair.First) * pair.Second < 1e13);
    }
}
