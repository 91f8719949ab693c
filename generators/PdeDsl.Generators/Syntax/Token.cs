using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Syntax;

internal enum TokenKind
{
    End,
    Invalid,
    Number,
    Name,
    Superscript,
    Prime,
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    Bar,
    Comma,
    Equals,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
}

/// <summary>One word of a text.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Site">Where it is.</param>
/// <param name="Text">Its characters.</param>
/// <param name="Value">The value of a number or a superscript, or how many primes it stands for.</param>
internal sealed record Token(TokenKind Kind, Site Site, string Text, double Value = 0);
