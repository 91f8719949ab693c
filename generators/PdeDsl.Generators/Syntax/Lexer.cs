using System.Globalization;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Syntax;

/// <summary>Splits a text into tokens. It never fails: what it cannot read becomes an invalid token.</summary>
internal static class Lexer
{
    private const string SuperscriptDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    public static List<Token> Split(string text, Site whole)
    {
        List<Token> tokens = [];
        int start = 0;
        while (start < text.Length)
        {
            if (char.IsWhiteSpace(text[start]) || char.GetUnicodeCategory(text[start]) == UnicodeCategory.Format)
            {
                start++;
                continue;
            }

            (TokenKind kind, int end) = Scan(text, start);
            string word = text.Substring(start, end - start);
            kind = word switch { "and" => TokenKind.And, "or" => TokenKind.Or, _ => kind };
            tokens.Add(new Token(kind, whole with { Start = start, Length = end - start }, word, ValueOf(kind, word)));
            start = end;
        }

        tokens.Add(new Token(TokenKind.End, whole with { Start = text.Length, Length = 0 }, ""));
        return tokens;
    }

    private static (TokenKind Kind, int End) Scan(string text, int start)
    {
        char first = text[start];
        char second = At(text, start + 1);
        if (IsDigit(first) || (first == '.' && IsDigit(second)))
        {
            return (TokenKind.Number, EndOfNumber(text, start));
        }

        if (char.IsLetter(first) || first == '_')
        {
            return (TokenKind.Name, Skip(text, start, c => char.IsLetter(c) || IsDigit(c) || c == '_' || Spelling.IsSubscriptDigit(c)));
        }

        if (IsSuperscript(first) || (first == '⁻' && IsSuperscript(second)))
        {
            return (TokenKind.Superscript, Skip(text, start + 1, IsSuperscript));
        }

        return (first, second) switch
        {
            ('*', '*') or ('.', '^') => (TokenKind.Caret, start + 2),
            ('.', '*') => (TokenKind.Times, start + 2),
            ('.', '/') => (TokenKind.Divide, start + 2),
            ('=', '=') => (TokenKind.Equals, start + 2),
            ('<', '=') => (TokenKind.LessOrEqual, start + 2),
            ('>', '=') => (TokenKind.GreaterOrEqual, start + 2),
            ('&', '&') => (TokenKind.And, start + 2),
            _ => (Symbol(first), start + (char.IsSurrogatePair(first, second) ? 2 : 1)),
        };
    }

    private static TokenKind Symbol(char c) => c switch
    {
        '+' => TokenKind.Plus,
        '-' or '−' or '–' or '‐' or '‑' => TokenKind.Minus,
        '*' or '·' or '×' or '⋅' or '∗' or '∙' => TokenKind.Times,
        '/' or '÷' or '∕' or '⁄' => TokenKind.Divide,
        '^' => TokenKind.Caret,
        '(' => TokenKind.Open,
        ')' => TokenKind.Close,
        '[' => TokenKind.OpenSquare,
        ']' => TokenKind.CloseSquare,
        '|' => TokenKind.Bar,
        ',' => TokenKind.Comma,
        '=' => TokenKind.Equals,
        '<' => TokenKind.Less,
        '≤' => TokenKind.LessOrEqual,
        '>' => TokenKind.Greater,
        '≥' => TokenKind.GreaterOrEqual,
        '\'' or '’' or '′' or '″' or '‴' => TokenKind.Prime,
        _ => TokenKind.Invalid,
    };

    private static int EndOfNumber(string text, int start)
    {
        int end = Skip(text, start, IsDigit);
        end = At(text, end) == '.' ? Skip(text, end + 1, IsDigit) : end;
        int digits = end + (At(text, end + 1) is '+' or '-' or '−' ? 2 : 1);
        return At(text, end) is 'e' or 'E' && IsDigit(At(text, digits)) ? Skip(text, digits, IsDigit) : end;
    }

    private static double ValueOf(TokenKind kind, string word) => kind switch
    {
        TokenKind.Number => Parse(word.Replace('−', '-')),
        TokenKind.Superscript => Parse(string.Concat(word.Select(c => c == '⁻' ? '-' : (char)('0' + SuperscriptDigits.IndexOf(c))))),
        TokenKind.Prime => word switch { "″" => 2, "‴" => 3, _ => 1 },
        _ => 0,
    };

    private static double Parse(string number) =>
        double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.PositiveInfinity;

    private static int Skip(string text, int index, Func<char, bool> belongs)
    {
        while (index < text.Length && belongs(text[index]))
        {
            index++;
        }

        return index;
    }

    private static char At(string text, int index) => index < text.Length ? text[index] : '\0';

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    private static bool IsSuperscript(char c) => SuperscriptDigits.IndexOf(c) >= 0;
}
