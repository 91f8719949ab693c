using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Syntax;

/// <summary>One string of an attribute, with its tokens.</summary>
internal sealed class Passage
{
    public const int MaxLength = 100_000;

    public Passage(string text, int statement, int argument)
    {
        Text = text;
        Site = new Site(statement, argument, 0, text.Length);
        Tokens = Lexer.Split(text.Length > MaxLength ? text.Substring(0, MaxLength) : text, Site);
    }

    public string Text { get; }

    public Site Site { get; }

    /// <summary>The tokens; the last is always the end.</summary>
    public IReadOnlyList<Token> Tokens { get; }

    public string Excerpt() => Wording.Excerpt(Text);

    public string Excerpt(Site site) => Wording.Excerpt(Text, site.Start, site.Length, limit: 80);

    public string Slice(Site site) => Text.Substring(site.Start, site.Length);
}
