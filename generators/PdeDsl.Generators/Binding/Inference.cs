using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Finds the unknowns that are not declared: the names that are differentiated or given a condition.</summary>
internal sealed class Inference(Outline outline, Script script, MemberTable members)
{
    private readonly int _equations = script[StatementKind.Control].Count()
        + Math.Max(script[StatementKind.Equation].Count(), script[StatementKind.Minimize].Count());

    /// <summary>
    /// A name with two signs of being an unknown is one. A name with one sign is taken only while some equation lacks an unknown,
    /// so that a misspelt parameter is reported as such. Declared unknowns are all there are, unless they are too few.
    /// </summary>
    public void AddUnknowns()
    {
        StatementKind[] equations = [StatementKind.Equation, StatementKind.Let, StatementKind.Minimize];
        StatementKind[] values = [StatementKind.Initial, StatementKind.History, StatementKind.Guess, StatementKind.Exact];
        HashSet<string> given = [.. Subjects([StatementKind.Boundary, .. values]).Select(Stem)];
        HashSet<string> used = [.. Names(equations, (_, _) => true).Select(Stem)];
        bool noneDeclared = outline.DeclaredCount == script[StatementKind.Control].Count();

        Add(Names(equations, IsDifferentiated).Where(name => given.Contains(Stem(name))), isSure: noneDeclared);
        Add(Names(equations, IsDifferentiated), isSure: false);
        Add(Subjects([StatementKind.Initial]).Where(name => used.Contains(Stem(name)) && IsFree(name)), isSure: noneDeclared);
        Add(Subjects(values), isSure: false);
        Add(Names([StatementKind.Boundary], IsDifferentiated), isSure: false);
        Add(Names([StatementKind.Boundary], (tokens, at) => IsFree(tokens[at]) && tokens[at + 1].Kind != TokenKind.Open), isSure: false);
    }

    private void Add(IEnumerable<Token> names, bool isSure)
    {
        foreach (Token name in names.TakeWhile(_ => isSure || outline.Unknowns.Count < _equations))
        {
            string stem = Stem(name);
            if (outline.FindReading(name.Text) is null && !outline.IsSpeltExactly(name.Text, members)
                && !outline.IsSpeltExactly(stem, members))
            {
                outline.Add(stem, name.Site with { Length = stem.Length });
            }
        }
    }

    private IEnumerable<Token> Names(StatementKind[] kinds, Func<IReadOnlyList<Token>, int, bool> fits) =>
        script.Texts(kinds).SelectMany(text => text.Tokens.Where((token, at) => token.Kind == TokenKind.Name && fits(text.Tokens, at)));

    /// <summary>The names that texts begin with.</summary>
    private IEnumerable<Token> Subjects(StatementKind[] kinds) => Names(kinds, (_, at) => at == 0);

    private bool IsDifferentiated(IReadOnlyList<Token> tokens, int at) => tokens[at + 1].Kind == TokenKind.Prime
        || (IsFree(tokens[at]) && (outline.SplitSuffix(tokens[at].Text) is not null || IsOperand(tokens, at)));

    private bool IsFree(Token name) =>
        !members.Alike(name.Text).Any(member => member.IsNumber) && Spelling.Key(name.Text) is not ("pi" or "e");

    private string Stem(Token name) => outline.SplitSuffix(name.Text)?.Stem ?? name.Text;

    private static bool IsOperand(IReadOnlyList<Token> tokens, int at) =>
        at >= 2 && tokens[at - 2].Text is "diff" or "laplacian" or "dn" or "caputo" or "caputo_fabrizio" or "fractal_fractional"
        && tokens[at - 1].Kind == TokenKind.Open
        && tokens[at + 1].Kind is TokenKind.Comma or TokenKind.Close;
}
