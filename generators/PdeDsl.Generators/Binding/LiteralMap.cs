using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace PdeDsl.Generators.Binding;

/// <summary>Finds where each character of a string's value is written in its literal.</summary>
internal static class LiteralMap
{
    public static List<TextSpan> Spans(SyntaxToken literal) => literal.Kind() switch
    {
        SyntaxKind.SingleLineRawStringLiteralToken =>
            [.. Enumerable.Range((literal.Text.Length - literal.ValueText.Length) / 2, literal.ValueText.Length)
                .Select(start => new TextSpan(start, 1))],
        SyntaxKind.MultiLineRawStringLiteralToken => OfRawLines(literal.Text),
        _ => OfQuoted(literal.Text),
    };

    // The first and last lines hold the quotes, and the last one's indentation is taken off the others.
    private static List<TextSpan> OfRawLines(string text)
    {
        TextLineCollection lines = SourceText.From(text).Lines;
        int indentation = lines[lines.Count - 1].ToString().IndexOf('"');
        List<TextSpan> spans = [];
        for (int index = 1; index < lines.Count - 1; index++)
        {
            TextLine line = lines[index];
            int end = index == lines.Count - 2 ? line.End : line.EndIncludingLineBreak;
            for (int start = Math.Min(line.Start + indentation, line.End); start < end; start++)
            {
                spans.Add(new TextSpan(start, 1));
            }
        }

        return spans;
    }

    private static List<TextSpan> OfQuoted(string text)
    {
        bool isVerbatim = text[0] == '@';
        List<TextSpan> spans = [];
        for (int start = isVerbatim ? 2 : 1; start < text.Length - 1;)
        {
            int length = isVerbatim ? (text[start] == '"' ? 2 : 1) : text[start] == '\\' ? EscapeLength(text, start) : 1;
            bool isPair = length == 10 && string.CompareOrdinal(text, start + 2, "0000", 0, 4) != 0;
            spans.AddRange(Enumerable.Repeat(new TextSpan(start, length), isPair ? 2 : 1));
            start += length;
        }

        return spans;
    }

    private static int EscapeLength(string text, int start) => text[start + 1] switch
    {
        'u' => 6,
        'U' => 10,
        'x' => 2 + text.Substring(start + 2, Math.Min(4, text.Length - start - 2)).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };
}
