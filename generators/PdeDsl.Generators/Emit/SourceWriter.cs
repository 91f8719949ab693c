using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Emit;

/// <summary>Writes indented C#, with the same line ends on every machine.</summary>
internal sealed class SourceWriter(int depth = 0)
{
    private readonly StringBuilder _text = new();
    private int _depth = depth;

    public static string Quote(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public void Line(string line = "") => _text.Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');

    /// <summary>Writes a user's text as a comment that nothing in the text can end.</summary>
    public void Comment(string text) => Line("// " + Wording.Excerpt(text, limit: 200));

    public void Open(string header, string bracket = "{")
    {
        Line(header);
        Line(bracket);
        _depth++;
    }

    public void Close(string bracket = "}")
    {
        _depth--;
        Line(bracket);
    }

    /// <summary>Writes a property's initialiser: on one line if that is short, and not at all if it is empty and optional.</summary>
    public void Collection(string property, IEnumerable<string> items, bool isRequired = false)
    {
        List<string> all = [.. items];
        if (all.Sum(item => item.Length + 2) <= 100)
        {
            if (all.Count > 0 || isRequired)
            {
                Line($"{property} = [{string.Join(", ", all)}],");
            }

            return;
        }

        Open($"{property} =", "[");
        int perLine = all.TrueForAll(item => item.Length <= 16) ? 6 : 1;
        for (int start = 0; start < all.Count; start += perLine)
        {
            Line(string.Join(", ", all.GetRange(start, Math.Min(perLine, all.Count - start))) + ",");
        }

        Close("],");
    }

    public void Append(SourceWriter other) => _text.Append(other._text);

    public override string ToString() => _text.ToString();
}
