using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Syntax;

/// <summary>Reads the forms that attributes take. Each throws <see cref="MistakeException"/> at the first mistake.</summary>
internal static class Parser
{
    /// <summary>Reads <c>left = right</c>.</summary>
    public static (Node Left, Node Right) Relation(Passage passage, string example)
    {
        (TokenReader reader, ExpressionParser parser) = Open(passage, example);
        Node left = parser.Expression();
        if (!reader.Skip(TokenKind.Equals))
        {
            throw reader.Next.Kind == TokenKind.End
                ? new MistakeException(Mistake.WrongForm, passage.Site, $"The text has no '='. Write it in the form \"{example}\".")
                : reader.AfterValue("an operator or '='");
        }

        Node right = parser.Expression();
        return reader.Next.Kind switch
        {
            TokenKind.End => (left, right),
            TokenKind.Equals => throw new MistakeException(
                Mistake.WrongForm, reader.Next.Site, "The text has a second '='. Give each relation an attribute of its own."),
            _ => throw reader.AfterValue("an operator"),
        };
    }

    /// <summary>Reads comparisons that are joined by <c>and</c> and <c>or</c>.</summary>
    public static Node Condition(Passage passage)
    {
        (TokenReader reader, ExpressionParser parser) = Open(passage, "x^2 + y^2 <= 1");
        Node condition = parser.Expression();
        return reader.Next.Kind == TokenKind.End ? condition : throw reader.AfterValue("an operator, or one of <, <=, > and >=");
    }

    /// <summary>Reads <c>x in [left, right]</c>.</summary>
    public static (Token Name, Node Left, Node Right) Interval(Passage passage)
    {
        const string example = "x in [0, 1]";
        (TokenReader reader, ExpressionParser parser) = Open(passage, example);
        Token name = reader.Take();
        if (name.Kind != TokenKind.Name || reader.Take().Text is not ("in" or "∈") || !reader.Skip(TokenKind.OpenSquare))
        {
            throw new MistakeException(
                Mistake.WrongForm, passage.Site, $"A domain is a name and an interval. Write it in the form \"{example}\".");
        }

        (Node left, Node right) = Ends(passage, reader, parser);
        return (name, left, right);
    }

    /// <summary>Reads <c>w</c> or <c>w(t)</c>, with or without <c>in [a, b]</c>.</summary>
    public static (Token Name, Node? Lower, Node? Upper) Control(Passage passage)
    {
        const string example = "w in [0, 1]";
        (TokenReader reader, ExpressionParser parser) = Open(passage, example);
        Token name = reader.Take();
        bool isSound = name.Kind == TokenKind.Name
            && (!reader.Skip(TokenKind.Open) || (reader.Take().Text == "t" && reader.Skip(TokenKind.Close)));
        if (isSound && reader.Next.Kind == TokenKind.End)
        {
            return (name, null, null);
        }

        (Node lower, Node upper) = isSound && reader.Take().Text is "in" or "∈" && reader.Skip(TokenKind.OpenSquare)
            ? Ends(passage, reader, parser)
            : throw new MistakeException(Mistake.WrongForm, passage.Site, $"Write a control in the form \"w\", \"w(t)\" or \"{example}\".");
        return (name, lower, upper);
    }

    /// <summary>Reads the rest of an interval, after its opening bracket.</summary>
    private static (Node Left, Node Right) Ends(Passage passage, TokenReader reader, ExpressionParser parser)
    {
        Token open = reader.Last;
        Node left = parser.Expression();
        if (!reader.Skip(TokenKind.Comma))
        {
            throw reader.Unexpected("',' and the other end");
        }

        Node right = parser.Expression();
        if (reader.Next.Kind == TokenKind.Comma)
        {
            throw FindDecimalComma(passage, passage.Site) ?? reader.Unexpected("']'");
        }

        reader.Close(open);
        return reader.Next.Kind == TokenKind.End ? (left, right) : throw reader.Unexpected("the end of the text");
    }

    /// <summary>Reads <c>u</c> or <c>w(t)</c>.</summary>
    public static (NameNode Name, IReadOnlyList<Node>? Arguments) Unknown(Passage passage)
    {
        (TokenReader reader, ExpressionParser parser) = Open(passage, "u");
        return (parser.Expression(), reader.Next.Kind) switch
        {
            (NameNode { Primes: 0 } name, TokenKind.End) => (name, null),
            (CallNode { Callee.Primes: 0 } call, TokenKind.End) => (call.Callee, call.Arguments),
            _ => throw new MistakeException(
                Mistake.WrongForm, passage.Site,
                    "Each string names one unknown. Write them in the form [Unknowns(\"u\", \"v\", \"w(t)\")]."),
        };
    }

    /// <summary>A comma within a site that may be meant as a decimal point, which would explain one argument too many.</summary>
    public static MistakeException? FindDecimalComma(Passage passage, Site within) => Enumerable.Range(0, passage.Tokens.Count)
        .Where(index => passage.Tokens[index].Site.Start >= within.Start && passage.Tokens[index].Site.End <= within.End)
        .Select(index => TokenReader.DecimalComma(passage, index))
        .LastOrDefault(mistake => mistake is not null);

    private static (TokenReader Reader, ExpressionParser Parser) Open(Passage passage, string example)
    {
        if (passage.Text.Length > Passage.MaxLength)
        {
            throw new MistakeException(
                Mistake.TooLarge, passage.Site with { Length = 1 },
                    "The text is longer than 100,000 characters. Name parts of it with [Let].");
        }

        var reader = new TokenReader(passage);
        return reader.Next.Kind == TokenKind.End
            ? throw new MistakeException(Mistake.WrongForm, passage.Site, $"The text is empty. Write it in the form \"{example}\".")
            : (reader, new ExpressionParser(passage, reader));
    }
}
