using System.Globalization;
using System.Text.RegularExpressions;

namespace PdeDsl.Studies;

/// <summary>A column of a <see cref="Table"/>.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="Format">The format of its numbers, except in CSV, which keeps every digit.</param>
public sealed record Column(string Heading, string? Format = null);

/// <summary>Rows of numbers and words that print as text, Markdown, CSV or LaTeX, the same in every culture.</summary>
public partial class Table
{
    private readonly Column[] _columns;
    private readonly object?[][] _rows;

    /// <summary>Makes a table.</summary>
    /// <param name="columns">The columns.</param>
    /// <param name="rows">The rows, each with a cell for every column; null for an empty cell.</param>
    public Table(IEnumerable<Column> columns, IEnumerable<object?[]> rows)
    {
        (_columns, _rows) = ([.. columns], [.. rows]);
        if (_rows.Any(row => row.Length != _columns.Length))
        {
            throw new ArgumentException($"Every row must have {_columns.Length} cells, one for each column.", nameof(rows));
        }
    }

    /// <summary>The table as aligned text.</summary>
    public override string ToString()
    {
        string[][] lines = Cells(static text => text);
        int[] widths = [.. _columns.Select((_, column) => lines.Max(line => line[column].Length))];
        return Join(lines.Select(line => string.Join("  ",
            line.Select((cell, column) => IsWords(column) ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))).TrimEnd()));
    }

    /// <summary>The table in Markdown.</summary>
    public string ToMarkdown()
    {
        string[] lines = [.. Cells(static text => Regex.Replace(text, @"[|*_\\]", @"\$0"))
            .Select(static line => $"| {string.Join(" | ", line)} |")];
        return Join([lines[0], $"|{string.Concat(_columns.Select((_, column) => IsWords(column) ? "---|" : "---:|"))}", .. lines[1..]]);
    }

    /// <summary>The table as comma-separated values. Text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    public string ToCsv() => Join(Cells(
        Files.CsvText.Escape,
        static (number, _) => number.ToString(null, CultureInfo.InvariantCulture)).Select(static line => string.Join(",", line)));

    /// <summary>Writes <see cref="ToCsv"/> to a file. An old file stays whole until the new one is.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void SaveCsv(string path) => Files.AtomicFile.WriteText(path, writer => writer.Write(Files.CsvText.Marked(ToCsv())));

    /// <summary>The table as a LaTeX <c>tabular</c>, which needs no package.</summary>
    public string ToLatex()
    {
        string[] lines = [.. Cells(EscapeLatex,
            static (number, format) => $"${Exponent().Replace(number.ToString(format, CultureInfo.InvariantCulture), @"\times10^{$1$2}")}$")
            .Select(static line => $@"{string.Join(" & ", line)} \\")];
        return Join([$@"\begin{{tabular}}{{{string.Concat(_columns.Select((_, column) => IsWords(column) ? 'l' : 'r'))}}}", @"\hline",
            lines[0], @"\hline", .. lines[1..], @"\hline", @"\end{tabular}"]);
    }

    [GeneratedRegex(@"[eE]\+?(-?)0*(\d+)$")]
    private static partial Regex Exponent();

    private static string EscapeLatex(string text) => string.Concat(text.Select(static letter => letter switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{letter}",
        '^' or '~' => $@"\{letter}{{}}",
        '\\' => @"\textbackslash{}",
        '|' or '<' or '>' => $"${letter}$",
        _ => letter.ToString(),
    }));

    private static string Join(IEnumerable<string> lines) => string.Concat(lines.Select(static line => line + "\n"));

    private bool IsWords(int column) => _rows.Any(row => row[column] is not (null or IFormattable));

    /// <summary>The headings, and then the rows.</summary>
    private string[][] Cells(Func<string, string> words, Func<IFormattable, string?, string>? numbers = null) =>
    [
        [.. _columns.Select(column => words(column.Heading))],
        .. _rows.Select(row => row.Zip(_columns, (cell, column) => cell is IFormattable number
            ? numbers?.Invoke(number, column.Format) ?? number.ToString(column.Format, CultureInfo.InvariantCulture)
            : words(cell?.ToString() ?? "")).ToArray()),
    ];
}
