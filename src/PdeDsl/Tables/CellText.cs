using System.Globalization;

namespace PdeDsl.Tables;

internal enum CellKind
{
    Empty,

    /// <summary>A word for a measurement that is missing.</summary>
    Missing,

    /// <summary>A number with a decimal point, or with a decimal comma, or either.</summary>
    Number,
    Text,
}

/// <summary>Reads one trimmed cell.</summary>
internal static class CellText
{
    private const int LongestNumber = 400;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingWords = new HashSet<string>(
        ["nan", "-nan", "na", "n/a", "n.a.", "n.d.", "<na>", "#n/a", "#nv", "null", "none", "missing", "-", "--", "\u2013", "\u2014", "?"],
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    private static readonly System.Buffers.SearchValues<char> WordEnds = System.Buffers.SearchValues.Create(",;|\t \r\n");

    public static CellKind KindOf(ReadOnlySpan<char> cell) =>
        cell.IsEmpty ? CellKind.Empty
        : Read(cell, '.', out _) is not null || Read(cell, ',', out _) is not null ? CellKind.Number
        : IsMissing(cell) ? CellKind.Missing : CellKind.Text;

    public static bool IsMissing(ReadOnlySpan<char> cell) => cell.IsEmpty || MissingWords.Contains(cell);

    /// <summary>Whether text starts as <c>#N/A</c>, <c>#DIV/0!</c> and <c>#NAME?</c> do, which are cells and not comments.</summary>
    public static bool StartsWithSpreadsheetError(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAny(WordEnds);
        ReadOnlySpan<char> word = end < 0 ? text : text[..end];
        return word is ['#', _, ..] && (IsMissing(word)
            || (word is [_, >= 'A' and <= 'Z', .., '!' or '?'] && !word.ContainsAnyInRange('a', 'z')));
    }

    /// <summary>The number that a cell is with a given decimal mark, or null.</summary>
    /// <param name="cell">The text.</param>
    /// <param name="mark">A point or a comma.</param>
    /// <param name="grouped">Whether the other of the two groups its thousands.</param>
    public static double? Read(ReadOnlySpan<char> cell, char mark, out bool grouped)
    {
        grouped = false;
        if (cell.Length > LongestNumber)
        {
            return null;
        }

        Span<char> plain = stackalloc char[cell.Length];
        int length = 0, digits = 0;
        char grouping = '\0';
        bool whole = true;
        foreach (char c in cell)
        {
            if (char.IsAsciiDigit(c))
            {
                plain[length++] = c;
                digits++;
            }
            else if (c != mark && c is '.' or ',' or ' ' or '\'' or '\u2019' or '\u00A0' or '\u2009' or '\u202F')
            {
                // The first group has one to three digits and no leading zero; every other has three.
                if (!whole || (grouping == '\0' ? digits is 0 or > 3 || plain[length - digits] == '0' : c != grouping || digits != 3))
                {
                    return null;
                }

                (grouping, digits) = (c, 0);
            }
            else
            {
                char symbol = c == mark
                    ? '.' : c switch { '+' => '+', '-' or '\u2212' or '\u2013' => '-', 'e' or 'E' or 'd' or 'D' => 'e', _ => '\0' };
                if (symbol == '\0' || (whole && grouping != '\0' && digits != 3))
                {
                    return null;
                }

                whole &= length == 0 && symbol is '+' or '-';
                plain[length++] = symbol;
            }
        }

        grouped = grouping is '.' or ',';
        return (!whole || grouping == '\0' || digits == 3)
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : null;
    }
}
