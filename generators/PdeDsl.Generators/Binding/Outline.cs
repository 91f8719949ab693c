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
    public const int MaxCoordinates = 3;

    private readonly Dictionary<string, Unknown> _byKey = [];
    private readonly Dictionary<Unknown, Site> _sites = [];
    private readonly List<string> _coordinateKeys;

    public Outline(Script script, MemberTable members)
    {
        Coordinates = [.. script.Texts(StatementKind.Domain)
            .Select(text => text.Tokens[0] is { Kind: TokenKind.Name, Text: not "t" } name ? name.Text : "x")
            .GroupBy(Spelling.Key, (_, same) => same.First())
            .Take(MaxCoordinates)];
        _coordinateKeys = [.. Coordinates.Select(Spelling.Key)];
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

        foreach (IReadOnlyList<Token> tokens in script.Texts(StatementKind.Control).Select(text => text.Tokens)
            .Where(tokens => tokens[0].Kind == TokenKind.Name))
        {
            bool ofTimeAlone = tokens is [_, { Kind: TokenKind.Open }, { Text: "t" }, { Kind: TokenKind.Close }, ..];
            Add(tokens[0].Text, tokens[0].Site, !ofTimeAlone, script[StatementKind.Unknowns].Any(entry => entry.Flag));
        }

        DeclaredCount = Unknowns.Count;
        HasGoal = script[StatementKind.Minimize].Any();
        new Inference(this, script, members).AddUnknowns();
        HasTime = Coordinate is null || script.Texts(StatementKind.Equation, StatementKind.Boundary, StatementKind.Let,
            StatementKind.Control)
            .Concat(script[StatementKind.Unknowns].SelectMany(entry => entry.Passages))
            .SelectMany(TimeTokens.Unbound)
            .Any(token => token.Kind == TokenKind.Name
                && (token.Text == "t" || (!IsSpeltExactly(token.Text, members) && FindReading(token.Text)?.TimeOrder > 0)));
    }

    public string[] Coordinates { get; }

    /// <summary>The first coordinate.</summary>
    public string? Coordinate => Coordinates.FirstOrDefault();

    public bool HasTime { get; }

    public bool HasGoal { get; }

    /// <summary>The declared unknowns, then the inferred ones.</summary>
    public List<Unknown> Unknowns { get; } = [];

    public int DeclaredCount { get; }

    public HashSet<string> LetKeys { get; }

    public bool IsCoordinate(string name) => AxisOf(name) >= 0;

    /// <summary>A coordinate's index, or -1 for any other name.</summary>
    public int AxisOf(string name) => _coordinateKeys.IndexOf(Spelling.Key(name));

    /// <summary>
    /// Whether a name is a variable, a <c>[Let]</c> or a numeric member, and so neither an inferred unknown nor a derivative.
    /// </summary>
    public bool IsSpeltExactly(string name, MemberTable members) =>
        name == "t" || IsCoordinate(name) || LetKeys.Contains(Spelling.Key(name))
            || members.Exactly(name, member => member.IsNumber).Count > 0;

    public Unknown? Find(string name) => _byKey.TryGetValue(Spelling.Key(name), out Unknown unknown) ? unknown : null;

    /// <summary>Where an unknown is declared or first met.</summary>
    public Site SiteOf(Unknown unknown) => _sites[unknown];

    /// <summary>The unknown or the derivative that a name spells.</summary>
    public Reading? FindReading(string name) => Find(name) is { } unknown
        ? new Reading(unknown)
        : SplitSuffix(name) is var (stem, axes, time) && Find(stem) is { } differentiated
            ? axes.Aggregate(new Reading(differentiated, 0, time), (reading, axis) => reading.Raised(axis))
            : null;

    /// <summary>Splits a name whose suffix is made of independent variables. It lists a coordinate once for each derivative.</summary>
    public (string Stem, List<int> Axes, int TimeOrder)? SplitSuffix(string name)
    {
        // A coordinate's own name may hold underscores, so the suffix is read from the end.
        (int end, List<int> axes, int time) = (name.Length, [], 0);
        List<string> spellings = [.. Coordinates.Concat(_coordinateKeys).OrderByDescending(word => word.Length), "t"];
        bool ComesBefore(string word) => end > word.Length && string.CompareOrdinal(name, end - word.Length, word, 0, word.Length) == 0;
        while (spellings.Find(ComesBefore) is { } found)
        {
            (end, time) = (end - found.Length, found == "t" ? time + 1 : time);
            axes.AddRange(found == "t" ? [] : [AxisOf(found)]);
        }

        return end < name.Length && end > 1 && name[end - 1] == '_' ? (name.Substring(0, end - 1), axes, time) : null;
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
