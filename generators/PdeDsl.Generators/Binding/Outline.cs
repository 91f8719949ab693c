using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>
/// A problem's variables and unknowns. They are found from tokens alone, so they are known even where a text has a mistake,
/// and the code that uses the problem still compiles.
/// </summary>
internal sealed class Outline
{
    private readonly Dictionary<string, Unknown> _byKey = [];
    private readonly Dictionary<Unknown, Site> _sites = [];
    private readonly string? _coordinateKey;

    public Outline(Script script, MemberTable members)
    {
        Coordinate = script.Texts(StatementKind.Domain)
            .Select(text => text.Tokens[0] is { Kind: TokenKind.Name, Text: not "t" } name ? name.Text : "x")
            .FirstOrDefault();
        _coordinateKey = Coordinate is null ? null : Spelling.Key(Coordinate);
        LetKeys = [.. script.Texts(StatementKind.Let).Select(text => Spelling.Key(text.Tokens[0].Text))];
        foreach (Script.Entry entry in script[StatementKind.Unknowns])
        {
            foreach (Passage text in entry.Passages.Where(text => text.Tokens[0].Kind == TokenKind.Name))
            {
                IReadOnlyList<Token> tokens = text.Tokens;
                bool ofTimeAlone = tokens is [_, { Kind: TokenKind.Open }, { Text: "t" }, { Kind: TokenKind.Close }, _];
                Add(tokens[0].Text, tokens[0].Site, !ofTimeAlone, entry.Flag);
            }
        }

        DeclaredCount = Unknowns.Count;
        new Inference(this, script, members).AddUnknowns();
        HasTime = Coordinate is null || script.Texts(StatementKind.Equation, StatementKind.Boundary, StatementKind.Let)
            .Concat(script[StatementKind.Unknowns].SelectMany(entry => entry.Passages))
            .SelectMany(TimeTokens.Unbound)
            .Any(token => token.Kind == TokenKind.Name
                && (token.Text == "t" || (!IsSpeltExactly(token.Text, members) && FindReading(token.Text)?.TimeOrder > 0)));
    }

    public string? Coordinate { get; }

    public bool HasTime { get; }

    /// <summary>The declared unknowns, then the inferred ones.</summary>
    public List<Unknown> Unknowns { get; } = [];

    public int DeclaredCount { get; }

    public HashSet<string> LetKeys { get; }

    public bool IsCoordinate(string name) => Spelling.Key(name) == _coordinateKey;

    /// <summary>
    /// Whether a name is a variable, a <c>[Let]</c> or a numeric member, and so neither an inferred unknown nor a derivative.
    /// </summary>
    public bool IsSpeltExactly(string name, MemberTable members) =>
        name == "t" || IsCoordinate(name) || LetKeys.Contains(Spelling.Key(name)) || members.Exactly(name, member => member.IsNumber).Count > 0;

    public Unknown? Find(string name) => _byKey.TryGetValue(Spelling.Key(name), out Unknown unknown) ? unknown : null;

    /// <summary>Where an unknown is declared or first met.</summary>
    public Site SiteOf(Unknown unknown) => _sites[unknown];

    /// <summary>The unknown or the derivative that a name spells.</summary>
    public Reading? FindReading(string name) => Find(name) is { } unknown
        ? new Reading(unknown)
        : SplitSuffix(name) is var (stem, space, time) && Find(stem) is { } differentiated ? new Reading(differentiated, space, time) : null;

    /// <summary>Splits a name whose suffix is made of independent variables.</summary>
    public (string Stem, int SpaceOrder, int TimeOrder)? SplitSuffix(string name)
    {
        // The coordinate's own name may hold underscores, so the suffix is read from the end.
        (int end, int space, int time) = (name.Length, 0, 0);
        string?[] spellings = [Coordinate, _coordinateKey, "t"];
        bool ComesBefore(string? word) =>
            word is not null && end > word.Length && string.CompareOrdinal(name, end - word.Length, word, 0, word.Length) == 0;
        while (Array.Find(spellings, ComesBefore) is { } found)
        {
            (end, space, time) = found == "t" ? (end - 1, space, time + 1) : (end - found.Length, space + 1, time);
        }

        return end < name.Length && end > 1 && name[end - 1] == '_' ? (name.Substring(0, end - 1), space, time) : null;
    }

    public void Add(string name, Site site, bool isField = true, bool isComplex = false)
    {
        if (Find(name) is null)
        {
            var unknown = new Unknown(name, isField && Coordinate is not null) { IsComplex = isComplex };
            _byKey.Add(Spelling.Key(name), unknown);
            _sites.Add(unknown, site);
            Unknowns.Add(unknown);
        }
    }
}
