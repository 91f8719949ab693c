using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Syntax;

/// <summary>A position in a passage, and the explanation of a token that does not belong there.</summary>
internal sealed class TokenReader(Passage passage)
{
    private int _index;

    public Token Next => passage.Tokens[_index];

    public Token Last => passage.Tokens[Math.Max(_index - 1, 0)];

    public Token Take() => passage.Tokens[Next.Kind == TokenKind.End ? _index : _index++];

    public bool Skip(TokenKind kind)
    {
        bool found = Next.Kind == kind;
        _index += found ? 1 : 0;
        return found;
    }

    /// <summary>The site from a token up to the last one taken.</summary>
    public Site Since(Token first) => first.Site.Through(Last.Site);

    /// <summary>Takes the token that closes a bracket.</summary>
    public void Close(Token open)
    {
        (TokenKind kind, string text) = open.Kind switch
        {
            TokenKind.Open => (TokenKind.Close, ")"),
            TokenKind.OpenSquare => (TokenKind.CloseSquare, "]"),
            _ => (TokenKind.Bar, "|"),
        };
        int Count(TokenKind counted) => passage.Tokens.Count(token => token.Kind == counted);
        if (Next.Kind == TokenKind.Equals && kind == TokenKind.Close && Count(TokenKind.Open) == Count(TokenKind.Close))
        {
            throw new MistakeException(Mistake.Syntax, Next.Site,
                $"'{Next.Text}' cannot stand inside brackets. Compare with <, <=, > or >=.");
        }

        if (!Skip(kind))
        {
            throw Next.Kind is TokenKind.End or TokenKind.Equals or TokenKind.Close or TokenKind.CloseSquare
                ? new MistakeException(Mistake.UnbalancedBracket, open.Site, $"This '{open.Text}' is never closed. Add the '{text}'.")
                : AfterValue($"an operator or '{text}'");
        }
    }

    /// <summary>Explains why the next token cannot follow the value that has just been read.</summary>
    public MistakeException AfterValue(string expected)
    {
        if (Next.Kind is TokenKind.Name or TokenKind.Open or TokenKind.OpenSquare or TokenKind.Bar
            || (Next.Kind == TokenKind.Number && Last.Kind != TokenKind.Number))
        {
            return MissingProduct(passage, Last.Site, Next.Site);
        }

        if (Next.Kind is TokenKind.Close or TokenKind.CloseSquare)
        {
            return new MistakeException(
                Mistake.UnbalancedBracket, Next.Site, $"This '{Next.Text}' closes nothing. Remove it, or add the bracket that opens it.");
        }

        return DecimalComma(passage, _index) ?? Unexpected(expected);
    }

    public MistakeException Unexpected(string expected) => Next.Kind switch
    {
        TokenKind.End => new(Mistake.Syntax, Last.Site, $"The text ends where {expected} should follow."),
        TokenKind.Invalid => new(Mistake.Syntax, Next.Site, $"The character {Describe(Next.Text)} has no meaning here. Write {expected}."),
        _ => new(Mistake.Syntax, Next.Site, $"'{Wording.Excerpt(Next.Text)}' stands where {expected} should."),
    };

    public static MistakeException MissingProduct(Passage passage, Site left, Site right)
    {
        string product = passage.Slice(left) + "*" + passage.Slice(right);
        bool mayBeFunction = left.Length > 1 && left.End < right.Start && char.IsLetter(passage.Text[left.Start]);
        string message = $"An operator is missing in '{passage.Excerpt(left.Through(right))}'. "
            + $"For a product, write '{Wording.Excerpt(product)}'{(mayBeFunction ? "; a function takes brackets" : "")}.";
        return new MistakeException(new Finding(Mistake.MissingProduct, left.Through(right), message) { Replacement = product });
    }

    /// <summary>The mistake, if the token at an index is a comma with digits hard against both sides.</summary>
    public static MistakeException? DecimalComma(Passage passage, int index)
    {
        IReadOnlyList<Token> tokens = passage.Tokens;
        if (index == 0 || tokens[index].Kind != TokenKind.Comma)
        {
            return null;
        }

        (Token whole, Token fraction) = (tokens[index - 1], tokens[index + 1]);
        if (whole.Kind != TokenKind.Number || fraction.Kind != TokenKind.Number || fraction.Site.Start != whole.Site.End + 1
            || !whole.Text.All(char.IsDigit) || fraction.Text.Contains('.'))
        {
            return null;
        }

        Site site = whole.Site.Through(fraction.Site);
        string point = $"{whole.Text}.{fraction.Text}";
        string message = $"'{passage.Excerpt(site)}' is not a number. "
            + $"Write '{Wording.Excerpt(point)}' with a decimal point, and thousands with no separator.";
        return new MistakeException(new Finding(Mistake.DecimalComma, site, message)
        {
            Replacement = point,
            Alternative = fraction.Text.Length == 3 ? whole.Text + fraction.Text : null,
        });
    }

    private static string Describe(string character) =>
        char.IsControl(character[0]) || char.IsSurrogate(character[0]) ? $"U+{(int)character[0]:X4}" : $"'{character}'";
}
