using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>A real square matrix of a discrete system.</summary>
internal sealed class SchemeMatrix(MatrixPattern pattern)
{
    public MatrixPattern Pattern { get; } = pattern;

    public double[] Entries { get; } = new double[pattern.Length];

    public int Size { get; } = pattern.Size;

    /// <summary>An entry within the pattern.</summary>
    public ref double this[int row, int column] => ref Entries[Pattern.IndexOf(row, column)];

    /// <summary>A row's stored entries.</summary>
    public Span<double> Row(int row) => Pattern.Stored(row) is var (start, count) ? Entries.AsSpan(start, count) : [];

    /// <summary>Every stored entry, row by row.</summary>
    public IEnumerable<(int Row, int Column, double Value)> Stored()
    {
        for (int row = 0; row < Size; row++)
        {
            (int start, int count) = Pattern.Stored(row);
            for (int entry = 0; entry < count; entry++)
            {
                yield return (row, Pattern.ColumnAt(row, entry), Entries[start + entry]);
            }
        }
    }

    public double LargestIn(int row) => Spans.Largest(Row(row));

    public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int row = 0; row < Size; row++)
        {
            product[row] = Dot(row, vector);
        }
    }

    public double Dot(int row, ReadOnlySpan<double> vector) => Pattern.Dot(Entries, row, vector);

    /// <summary>
    /// Whether, with its rows and columns scaled to size 1, it magnifies an arbitrary vector about as much as rounding would.
    /// </summary>
    /// <param name="solver">
    /// What factors it, unless it is a band. A sparse matrix that is solved by iteration may be too large to factor, so it is only
    /// tried for an empty row or column, and for a free constant.
    /// </param>
    public bool IsSingular(LinearSolver solver)
    {
        SchemeMatrix scaled = new(Pattern);
        double[] rows = [.. Enumerable.Range(0, Size).Select(LargestIn)];
        (double[] columns, double[] sums) = (new double[Size], new double[Size]);
        foreach ((int row, int column, double value) in Stored())
        {
            columns[column] = Math.Max(columns[column], Math.Abs(scaled[row, column] = value / rows[row]));
            sums[row] += value / rows[row];
        }

        if (Pattern is SparsePattern && !solver.IsDirect)
        {
            return !Array.TrueForAll(columns, static size => size > 0) || Spans.Largest(sums) < 1e-13;
        }

        double[] probe = [.. Enumerable.Range(0, Size).Select(static row => 0.3 + Math.Sin(row * (row + 1.0)))];
        (Pattern is BandPattern ? new BandedLu() : solver).For(scaled).FactorAndSolve(probe);
        return !probe.Zip(columns).All(static pair => Math.Abs(pair.First) * pair.Second < 1e13);
    }
}
