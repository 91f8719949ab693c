using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Finds the unknowns that are not declared: the names that are differentiated or given a condition.</summary>
internal static class Inference
{
    /// <summary>
    /// Takes the surest signs first, and the weaker ones only while some equation lacks an unknown, so that a misspelt
    /// parameter in a condition is reported as such.
    /// </summary>
    public static void AddUnknowns(Outline outline, Script script, MemberTable members)
    {
        int equations = script[StatementKind.Equation].Count();
        void Consider(IEnumerable<(Token Token, string Name)> candidates, bool isSure)
        {
            foreach ((Token token, string name) in candidates)
            {
                if ((isSure || outline.Unknowns.Count < equations) && outline.FindReading(token.Text) is null
                    && !outline.IsSpeltExactly(token.Text, members) && !outline.IsSpeltExactly(name, members))
                {
                    outline.Add(name, token.Site with { Length = name.Length });
                }
            }
        }

        bool IsFree(Token token) => !members.Alike(token.Text).Any(member => member.IsNumber) && Spelling.Key(token.Text) is not ("pi" or "e");
        (Token, string) Stem(Token token) => (token, outline.SplitSuffix(token.Text)?.Stem ?? token.Text);
        IEnumerable<(Token, string)> Differentiated(params StatementKind[] kinds) => script.Texts(kinds)
            .SelectMany(text => Names(text).Where(index => IsPrimed(text.Tokens, index) || (IsFree(text.Tokens[index])
                && (outline.SplitSuffix(text.Tokens[index].Text) is not null || IsOperand(text.Tokens, index)))).Select(index => Stem(text.Tokens[index])));
        IEnumerable<(Token, string)> Given(params StatementKind[] kinds) => script.Texts(kinds)
            .Select(text => text.Tokens[0]).Where(token => token.Kind == TokenKind.Name).Select(Stem);

        // Declared unknowns are usually all there are; with too few of them, the rest are inferred.
        bool noneDeclared = outline.DeclaredCount == 0;
        HashSet<string> given = [.. Given(StatementKind.Initial, StatementKind.Boundary, StatementKind.Guess, StatementKind.Exact).Select(pair => pair.Item2)];
        Consider(Differentiated(StatementKind.Equation, StatementKind.Let).Where(pair => given.Contains(pair.Item2)), noneDeclared);
        Consider(Differentiated(StatementKind.Equation, StatementKind.Let), isSure: false);
        HashSet<string> used = [.. script.Texts(StatementKind.Equation, StatementKind.Let).SelectMany(text => text.Tokens).Select(token => token.Text)];
        Consider(Given(StatementKind.Initial).Where(pair => used.Contains(pair.Item2) && IsFree(pair.Item1)), noneDeclared);
        Consider(Given(StatementKind.Initial, StatementKind.Guess, StatementKind.Exact), isSure: false);
        Consider(Differentiated(StatementKind.Boundary), isSure: false);
        Consider(
            script.Texts(StatementKind.Boundary).SelectMany(text => Names(text)
                .Where(index => IsFree(text.Tokens[index]) && text.Tokens[index + 1].Kind != TokenKind.Open).Select(index => Stem(text.Tokens[index]))),
            isSure: false);
    }

    private static IEnumerable<int> Names(Passage text) => Enumerable.Range(0, text.Tokens.Count).Where(index => text.Tokens[index].Kind == TokenKind.Name);

    private static bool IsPrimed(IReadOnlyList<Token> tokens, int index) => tokens[index + 1].Kind == TokenKind.Prime;

    private static bool IsOperand(IReadOnlyList<Token> tokens, int index) =>
        index >= 2 && tokens[index - 2].Text is "diff" or "laplacian" or "dn" && tokens[index - 1].Kind == TokenKind.Open
        && tokens[index + 1].Kind is TokenKind.Comma or TokenKind.Close;
}
