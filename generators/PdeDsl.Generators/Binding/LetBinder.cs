using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Binds each <c>[Let]</c> after those that it uses, whatever their order on the class.</summary>
internal static class LetBinder
{
    public static List<Output> Bind(Scope scope, Script script, Attempts attempts)
    {
        List<Definition> definitions = [];
        Dictionary<string, Definition> byKey = [];
        attempts.Each(script.Texts(StatementKind.Let), text =>
        {
            Definition definition = Read(scope.Outline, text);
            if (byKey.ContainsKey(definition.Name.Key))
            {
                throw new MistakeException(
                    Mistake.Duplicate, definition.Name.Site, $"'{definition.Name.Text}' has two [Let]s. Remove or rename one.");
            }

            byKey.Add(definition.Name.Key, definition);
            definitions.Add(definition);
        });

        List<Definition> Used(Definition user) =>
            [.. Uses(user).Select(token => Spelling.Key(token.Text)).Where(byKey.ContainsKey).Select(key => byKey[key])];
        HashSet<string> broken = [.. scope.Outline.LetKeys.Where(key => !byKey.ContainsKey(key))];
        attempts.Each(Graph.PostOrder(definitions, Used), definition =>
        {
            bool followsMistake = Uses(definition).Any(token => broken.Contains(Spelling.Key(token.Text)));
            broken.Add(definition.Name.Key);
            if (!followsMistake)
            {
                scope.Lets.Add(definition.Name.Key, BindOne(scope, definition));
                broken.Remove(definition.Name.Key);
            }
        });
        return attempts.Failed ? [] : definitions.ConvertAll(definition =>
            new Output(definition.Name.Text, [scope.Lets[definition.Name.Key]]));
    }

    private static Definition Read(Outline outline, Passage text)
    {
        (Node left, Node right) = Parser.Relation(text, "k = 2*a");
        if (left is not NameNode { Primes: 0 } name || text.Tokens[0].Kind != TokenKind.Name)
        {
            throw new MistakeException(
                Mistake.WrongForm,
                left.Site,
                "The left side of a [Let] is a plain name, as in \"k = 1 + u^2\". For a function, add a method to the class.");
        }

        return name.Text == "t" || outline.IsCoordinate(name.Text) || outline.Find(name.Text) is not null
            ? throw new MistakeException(
                Mistake.Duplicate, name.Site, $"'{name.Text}' is already a variable or an unknown. Give the [Let] another name.")
            : new Definition(name, right, text);
    }

    private static Expr BindOne(Scope scope, Definition definition)
    {
        // All that it uses came before it, unless the use leads back here.
        foreach (Token use in Uses(definition))
        {
            string key = Spelling.Key(use.Text);
            if (scope.Outline.LetKeys.Contains(key) && !scope.Lets.ContainsKey(key))
            {
                throw new MistakeException(Mistake.Circular, use.Site, key == definition.Name.Key
                    ? $"'{use.Text}' is defined by itself. Give the [Let] another name, or make it an unknown with an equation."
                    : $"'{definition.Name.Text}' and '{use.Text}' are defined by each other. "
                        + "Define one without the other, or make it an unknown with an equation.");
            }
        }

        Expr value = new ExpressionBinder(scope, definition.Text).Bind(definition.Value);
        if (value.Args.Length > 0)
        {
            value.Name ??= definition.Name.Text;
        }

        return value;
    }

    // Before a bracket a name is a function.
    private static IEnumerable<Token> Uses(Definition definition) => definition.Text.Tokens.Where((token, index) =>
        index > 0 && token.Kind == TokenKind.Name && definition.Text.Tokens[index + 1].Kind != TokenKind.Open);

    private sealed class Definition(NameNode name, Node value, Passage text)
    {
        public NameNode Name => name;

        public Node Value => value;

        public Passage Text => text;
    }
}
