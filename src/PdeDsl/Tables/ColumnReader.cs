using static System.FormattableString;

namespace PdeDsl.Tables;

/// <summary>Reads columns as numbers. <c>1,234</c> and <c>1.234</c> are read only as other cells show that they must be.</summary>
/// <param name="sheet">The cells.</param>
/// <param name="statedMark">The decimal mark, if the user gave it.</param>
internal sealed class ColumnReader(Sheet sheet, char? statedMark)
{
    private const string Advice = "Set MeasurementFormat.DecimalMark to '.' or ','.";

    private readonly SourceText _text = sheet.Text;

    public MeasuredColumn Read(int column)
    {
        Evidence found = Survey(column);
        char mark = statedMark ?? Decide(column, found);
        double[] values = new double[sheet.Lines.Count];
        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<char> cell = _text[sheet.Cell(row, column)];
            values[row] = CellText.Read(cell, mark, out _) switch
            {
                { } value => double.IsFinite(value) ? value : throw Fault(row, column, "is too large for a double."),
                null when CellText.IsMissing(cell) => double.NaN,
                null when CellText.KindOf(cell) == CellKind.Number =>
                    throw Fault(row, column, $"is not a number with the decimal mark '{mark}'."),
                null => throw Fault(row, column, "is not a number. Correct it, or leave the cell empty if the measurement is missing."),
            };
        }

        return new(sheet.Headings[column].Name, sheet.Headings[column].Unit, values);
    }

    private char Decide(int column, Evidence found)
    {
        if (found is { Point: { } point, Comma: { } comma })
        {
            (int first, int second) = (Math.Min(point, comma), Math.Max(point, comma));
            throw Fault(second, column,
                $"and {_text.Quote(sheet.Cell(first, column))} on line {sheet.Lines[first]} have different decimal marks. Use one of them.");
        }

        char? mark = found.Mark;
        if (found.Doubtful.Count == 0)
        {
            return mark ?? '.';
        }

        mark ??= MarkOfFile();

        // To take a mark for a thousands separator, the column must show that it has them: the cell might just be a slip.
        foreach ((char doubtful, int row) in found.Doubtful)
        {
            if (mark is null || (doubtful != mark && !found.Groups))
            {
                ReadOnlySpan<char> cell = _text[sheet.Cell(row, column)];
                throw Fault(row, column, Invariant(
                    $"could be {CellText.Read(cell, '.', out _)} or {CellText.Read(cell, ',', out _)}. {Advice}"));
            }
        }

        return mark!.Value;
    }

    /// <summary>
    /// The mark that the columns of numbers agree on. Where commas or spaces separate cells, it is a point unless they show otherwise.
    /// </summary>
    private char? MarkOfFile()
    {
        Evidence[] all = [.. Enumerable.Range(0, sheet.Headings.Length).Select(Survey).Where(static found => !found.HasText)];
        return (all.Any(static found => found.Point is not null), all.Any(static found => found.Comma is not null)) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            (false, false) when sheet.Separator is ',' or ' ' => '.',
            _ => null,
        };
    }

    private Evidence Survey(int column)
    {
        Evidence found = new();
        for (int row = 0; row < sheet.Lines.Count; row++)
        {
            ReadOnlySpan<char> cell = _text[sheet.Cell(row, column)];
            (double? point, double? comma) = (CellText.Read(cell, '.', out bool byCommas), CellText.Read(cell, ',', out bool byPoints));
            if (point is null && comma is null)
            {
                found.HasText |= !CellText.IsMissing(cell);
            }
            else if (point is null || comma is null)
            {
                found.Point ??= point is null ? null : row;
                found.Comma ??= point is null ? row : null;
                found.Groups |= point is null ? byPoints : byCommas;
            }
            else if (byCommas || byPoints)
            {
                found.Doubtful.TryAdd(byCommas ? ',' : '.', row);
            }
        }

        return found;
    }

    private MeasurementException Fault(int row, int column, string cause) =>
        _text.Fault(sheet.Lines[row], $"In column \"{sheet.Headings[column].Name}\", {_text.Quote(sheet.Cell(row, column))} {cause}");

    /// <summary>What a column's cells show of its decimal mark.</summary>
    private sealed class Evidence
    {
        /// <summary>The first row that is a number only with a decimal point.</summary>
        public int? Point { get; set; }

        /// <summary>The first row that is a number only with a decimal comma.</summary>
        public int? Comma { get; set; }

        /// <summary>Whether some cell surely has a point or a comma between its thousands.</summary>
        public bool Groups { get; set; }

        public bool HasText { get; set; }

        /// <summary>For each mark, the first row in which it could be either kind.</summary>
        public Dictionary<char, int> Doubtful { get; } = [];

        public char? Mark => Point is not null ? '.' : Comma is not null ? ',' : null;
    }
}
