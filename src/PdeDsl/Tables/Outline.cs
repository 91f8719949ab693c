namespace PdeDsl.Tables;

/// <summary>Where the table is in a file, as its first rows show when they are split at one separator.</summary>
internal sealed class Outline
{
    private const int SampleRows = 300;

    /// <summary>
    /// In order of trust, since a comma may be a decimal mark and a space may be in a name. A line's end gives one column.
    /// </summary>
    private const string Separators = "\t;|, \n";

    private readonly List<Row> _rows = [];

    private Outline(SourceText text, char separator, MeasurementFormat format)
    {
        (Text, Separator) = (text, separator);
        Sample(format);

        // Notes above the header may hold numbers too, but not in the same places as most rows do.
        Typical = _rows.Where(static row => row is { IsComment: false, Numbers: > 0 })
            .GroupBy(static row => string.Concat(row.Kinds.Select(static kind => kind == CellKind.Number ? 'n' : ' ')).TrimEnd())
            .MaxBy(static alike => (alike.Count() * alike.First().Numbers, alike.First().Line))?.First();
        if (Typical is null)
        {
            return;
        }

        int first = _rows.FindIndex(row => !row.IsComment && Enumerable.Range(0, Typical.Width)
            .All(i => row.HasNumber(i) || !Typical.HasNumber(i)));
        if (format.HeaderLine is { } line)
        {
            Header = _rows[0].Line == line ? _rows[0] : null;
            Units = first > 1 && _rows[1] is { IsWords: true, IsComment: false } ? _rows[1] : null;
            return;
        }

        int words = _rows.FindLastIndex(first, first + 1, row => row != _rows[first] && row is { IsComment: false, IsWords: true });
        int comment = _rows.FindLastIndex(first, row => row is { IsComment: true, IsWords: true } && Spans(row));
        int last = comment > words && (words < 0 || !Spans(_rows[words])) ? comment : words;
        bool hasUnits = last > 0 && _rows[last].IsUnits && _rows[last - 1].IsWords && Spans(_rows[last - 1])
            && Names(_rows[last - 1], _rows[last]);
        (Header, Units) = hasUnits ? (_rows[last - 1], _rows[last]) : (last < 0 ? null : _rows[last], null);
    }

    public SourceText Text { get; }

    public char Separator { get; }

    public Row? Header { get; }

    public Row? Units { get; }

    /// <summary>A row with its numbers where most have them.</summary>
    public Row? Typical { get; }

    private bool Fits => Header is not null && Spans(Header) && (Header.Width > 1 || Separator == '\n');

    /// <summary>Takes the separator under which a header fits the rows, and the most cells are numbers.</summary>
    public static Outline Find(SourceText text, MeasurementFormat format)
    {
        string separators = (format.Separator ?? Declared(text.Content))?.ToString() ?? Separators;
        Outline best = separators.Select(separator => new Outline(text, separator, format))
            .MaxBy(static outline => (outline.Fits, outline.Typical?.Numbers ?? 0))!;
        if (best.Typical is null)
        {
            throw text.Fault(null,
                "There is no row of numbers. A table needs a line of names and then rows, with commas, semicolons, tabs or " +
                "spaces between the cells, and no units or other text in a number's cell.");
        }

        if (best.Header is null)
        {
            throw format.HeaderLine is { } line
                ? text.Fault(line, "MeasurementFormat.HeaderLine names this line, but no row starts on it.")
                : text.Fault(best._rows.Find(static row => row is { IsComment: false, Numbers: > 0 })!.Line,
                    "The numbers start with no header above them. Add a line with the columns' names; if a name is a number, set MeasurementFormat.HeaderLine.");
        }

        return best._rows.Find(row => row.Line < best.Header.Line && !row.IsComment && row.Numbers > 1
            && row.Numbers == row.Width) is { } early
            ? throw text.Fault(early.Line,
                $"This row of numbers is above the header on line {best.Header.Line}. Remove it, or set MeasurementFormat.HeaderLine.")
            : best;
    }

    /// <summary>The separator of a first line such as <c>sep=;</c>, which Excel obeys.</summary>
    private static char? Declared(string content) =>
        content.AsSpan().TrimStart("\uFEFF\"") is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not ('\r' or '\n') and char separator, ..]
            ? separator : null;

    /// <summary>
    /// Whether a row has a name over every unit of the next. A title of sentences has none, so <c>m,V</c> below it is a header.
    /// </summary>
    private static bool Names(Row names, Row units) =>
        names.Width >= units.Width && names.IsComment == units.IsComment && names.Line + 1 >= units.Line
        && Enumerable.Range(0, units.Width).All(i => names.Cells[i].Length > 0 || units.Cells[i].Length == 0);

    /// <summary>Whether a row reaches over the typical row's numbers, and, where spaces separate, no further than its cells.</summary>
    private bool Spans(Row row) =>
        Separator == ' ' ? row.Width == Typical!.Width : row.Width > Array.LastIndexOf(Typical!.Kinds, CellKind.Number);

    private void Sample(MeasurementFormat format)
    {
        RowSplitter splitter = new(Text, Separator);
        int withDigits = 0;
        while (withDigits < SampleRows && splitter.MoveNext() && !(splitter.Line > format.LastLine))
        {
            if (!(splitter.Line < format.HeaderLine)
                && new Row(Text, splitter.Line, [.. splitter.Cells], splitter.IsComment) is { Width: > 0 } row)
            {
                _rows.Add(row);
                withDigits += !row.IsComment && row.Cells[0].AsSpan().ContainsAnyInRange('0', '9') || row.Numbers > 1 ? 1 : 0;
            }
        }
    }
}
