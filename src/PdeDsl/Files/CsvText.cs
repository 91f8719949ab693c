using System.Text;

namespace PdeDsl.Files;

/// <summary>Keeps text as text in comma-separated values.</summary>
internal static class CsvText
{
    /// <summary>Quotes a cell where it must, and disarms one that a spreadsheet would take for a formula.</summary>
    public static string Escape(string text)
    {
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? "'" + text : text;
        return text.Any(static letter => letter is ',' or ';' or '"' or '\t' or '\r' or '\n')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>Excel reads UTF-8 only after a byte-order mark, which plain ASCII is spared.</summary>
    public static string Marked(string start) => Ascii.IsValid(start) ? start : '\uFEFF' + start;
}
