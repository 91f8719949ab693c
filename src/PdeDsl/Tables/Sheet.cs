namespace PdeDsl.Tables;

/// <summary>The cells of a table's rows, each under its heading, and not yet read as numbers.</summary>
internal sealed class Sheet
{
    private static readonly HashSet<string> Summaries = new(
        ["total", "totals", "grand total", "sum", "mean", "average", "avg", "median", "min", "max", "minimum", "maximum", "std", "stdev",
            "sd", "count"],
        StringComparer.OrdinalIgnoreCase);

    private readonly Row _header;
    private readonly Row _typical;
    private readonly List<Range> _cells = [];
    private readonly List<int> _starts = [0];

    public Sheet(Outline outline, int? lastLine)
    {
        (Text, Separator, _header, _typical) = (outline.Text, outline.Separator, outline.Header!, outline.Typical!);
        Headings = [.. _header.Cells.Take(_header.Width).Select((cell, i) => Heading.Of(cell, outline.Units?.Cells.ElementAtOrDefault(i)))];
        Split(outline.Units, lastLine);
        while (Lines.Count > 1 && IsFooter(Lines.Count - 1))
        {
            Skipped.Add(Lines[^1]);
            Lines.RemoveAt(Lines.Count - 1);
        }

        Skipped.Sort();
        int needed = Separator == ' ' ? Headings.Length : ColumnsWithNumbers();
        for (int row = 0; row < Lines.Count; row++)
        {
            CheckWidth(row, needed);
        }
    }

    public SourceText Text { get; }

    public char Separator { get; }

    public int HeaderLine => _header.Line;

    public Heading[] Headings { get; }

    public List<int> Lines { get; } = [];

    public List<int> Skipped { get; } = [];

    public Range Cell(int row, int column) => column < CellsIn(row) ? _cells[_starts[row] + column] : default;

    private int CellsIn(int row) => _starts[row + 1] - _starts[row];

    private CellKind KindOf(int row, int column) => CellText.KindOf(Text[Cell(row, column)]);

    private void Split(Row? units, int? lastLine)
    {
        RowSplitter splitter = new(Text, Separator);
        Predicate<Range> isEmpty = cell => Text[cell].IsEmpty;
        while (splitter.MoveNext() && !(splitter.Line > lastLine))
        {
            if (splitter.Line == HeaderLine || splitter.Line == units?.Line || splitter.Cells.TrueForAll(isEmpty))
            {
                continue;
            }

            if (splitter.Line < HeaderLine || (splitter.IsComment && !IsLabelled(splitter)) || Repeats(splitter, _header)
                || Repeats(splitter, units))
            {
                Skipped.Add(splitter.Line);
                continue;
            }

            if (splitter.HasStrayQuote)
            {
                throw Text.Fault(splitter.Line, "A quote opens a cell and is not closed before the next row. Close it or remove it.");
            }

            Lines.Add(splitter.Line);
            _cells.AddRange(splitter.Cells);
            _starts.Add(_cells.Count);
        }
    }

    /// <summary>Whether what looks like a comment is a row whose label is a number such as <c>#3</c>.</summary>
    private bool IsLabelled(RowSplitter splitter) =>
        !_typical.HasNumber(0) && splitter.Cells.Count == _typical.Cells.Length && Text[splitter.Cells[0]] is [>= '0' and <= '9', ..] label
        && !label.ContainsAnyExceptInRange('0', '9');

    private bool Repeats(RowSplitter splitter, Row? row)
    {
        bool same = splitter.Cells.Count == row?.Cells.Length;
        for (int i = 0; same && i < splitter.Cells.Count; i++)
        {
            same = Text[splitter.Cells[i]].SequenceEqual(row!.Cells[i]);
        }

        return same;
    }

    /// <summary>Whether a last row is a remark or a summary. One that might be a measurement with a slip in it is neither.</summary>
    private bool IsFooter(int index)
    {
        Row row = new(Text, Lines[index], [.. _cells.GetRange(_starts[index], CellsIn(index))], isComment: false);
        int first = Array.FindIndex(row.Kinds, static kind => kind != CellKind.Empty);
        string label = row.Cells[first];
        if (row.Kinds[first] != CellKind.Text
            || char.IsAsciiDigit(label.TrimStart('-', '+', '.', '<', '>', '~', '\u2212').FirstOrDefault()))
        {
            return false;
        }

        bool standsApart = Lines[index] > Lines[index - 1] + 1;
        bool isShort = row.Kinds.Count(static kind => kind != CellKind.Empty) < _typical.Numbers;
        return Summaries.Contains(label.TrimEnd(':', '.'))
            || (row.Numbers == 0 && _typical.HasNumber(first) && (standsApart || isShort || Separator == ' '))
            || (_typical.HasNumber(first) && row.Numbers < _typical.Numbers - 1 && label.Count(char.IsLetter) > 3)
            || (row is { Numbers: 0, Cells.Length: 1 } && Headings.Length > 1);
    }

    /// <summary>
    /// A row may stop short of a last column of notes, but not of one with numbers: any of its cells could be the lost one.
    /// </summary>
    private int ColumnsWithNumbers()
    {
        int count = Headings.Length;
        while (count > 0 && !Enumerable.Range(0, Lines.Count).Any(row => KindOf(row, count - 1) == CellKind.Number))
        {
            count--;
        }

        return count;
    }

    private void CheckWidth(int row, int needed)
    {
        int count = CellsIn(row);
        bool fits = count >= needed;
        for (int column = Headings.Length; column < count; column++)
        {
            CellKind kind = KindOf(row, column);
            fits &= kind == CellKind.Empty || (kind == CellKind.Text && column < _header.Cells.Length);
        }

        // A comma inside a number pushes the other cells along, perhaps into an empty one at the end.
        bool maySplitNumber = count > Headings.Length && Separator == ','
            && (!fits || count > Math.Max(_header.Cells.Length, _typical.Cells.Length))
            && Enumerable.Range(1, count - 1).Any(column => IsDigits(row, column) && IsDigits(row, column - 1));
        if (!fits || maySplitNumber)
        {
            string advice = maySplitNumber
                ? "If a number has a comma in it, put it in quotes, or save the file with semicolons between the cells."
                : count < needed
                    ? "Keep the separator of a missing value or write NaN, put # before a remark, or set MeasurementFormat.LastLine."
                : "Give every column a name, or set MeasurementFormat.HeaderLine or Separator.";
            throw Text.Fault(Lines[row],
                $"The row has {count} {(count == 1 ? "cell" : "cells")}, and the header on line {HeaderLine} has {Headings.Length}. {advice}");
        }
    }

    private bool IsDigits(int row, int column) => KindOf(row, column) == CellKind.Number && !Text[Cell(row, column)].Contains(',');
}
