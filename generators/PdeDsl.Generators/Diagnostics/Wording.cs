using System.Globalization;
using System.Text;

namespace PdeDsl.Generators.Diagnostics;

/// <summary>Small pieces of messages.</summary>
internal static class Wording
{
    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    public static string Count(double count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> names) => Excerpt(string.Join(", ", names));

    /// <summary>A user's text on one line, cut short if it is long.</summary>
    public static string Excerpt(string text, int start = 0, int length = int.MaxValue, int limit = 160)
    {
        var line = new StringBuilder();
        int end = start + Math.Min(length, text.Length - start);
        for (int i = start; i < end; i++)
        {
            if (line.Length >= limit)
            {
                return line.Append("...").ToString();
            }

            char c = text[i];
            if (!char.IsWhiteSpace(c) && !char.IsControl(c) && char.GetUnicodeCategory(c) != UnicodeCategory.Format)
            {
                line.Append(char.IsSurrogate(c) ? '?' : c);
            }
            else if (line.Length > 0 && line[line.Length - 1] != ' ')
            {
                line.Append(' ');
            }
        }

        return line.ToString().TrimEnd();
    }
}
