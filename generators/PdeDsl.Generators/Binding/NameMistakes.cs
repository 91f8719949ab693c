using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Explains a name that has no meaning, with the likeliest cause.</summary>
internal static class NameMistakes
{
    public static MistakeException OfValue(Scope scope, NameNode name)
    {
        string text = Wording.Excerpt(name.Text);
        if (scope.Members.Alike(name.Text).FirstOrDefault() is { } member)
        {
            return new(Mistake.WrongMemberType, name.Word, member.Kind == MemberKind.Function
                ? $"'{member.Name}' is a function. Give it arguments, as in '{text}(...)'."
                : $"'{member.Name}' is a '{member.Type}', not a number. Make it a double.");
        }

        if (name.Text == "t")
        {
            return new(
                Mistake.NotAllowedHere,
                name.Word,
                "The problem is steady, so it has no 't'. Remove it, or give an equation a time derivative.");
        }

        if (ForeignVariable(scope.Outline, name.Text) is { } variable)
        {
            return new(Mistake.BadDerivative, name.Word, variable == 't'
                ? $"'{text}' is a derivative in time, but no equation has one. Remove it."
                : $"'{text}' is a derivative by '{variable}', which has no [Domain]. "
                    + (scope.Outline.Coordinates is [var x] ? $"The coordinate is '{x}'." : $"Add [Domain(\"{variable} in [0, 1]\")]."));
        }

        if (scope.Outline.SplitSuffix(name.Text) is var (stem, axes, _) && scope.Outline.IsSpeltExactly(stem, scope.Members))
        {
            return new(Mistake.BadDerivative, name.Word, scope.Outline.LetKeys.Contains(Spelling.Key(stem))
                ? $"Only an unknown takes a suffix, and '{stem}' is a [Let]. "
                    + $"Write 'diff({stem}, {(axes.Count > 0 ? scope.Outline.Coordinates[axes[0]] : "t")})'."
                : $"'{stem}' is a parameter or a variable, so there is no '{text}'. If it is an unknown, list it in [Unknowns].");
        }

        string? nearest = Spelling.Nearest(name.Text, scope.ValueNames().Concat(Derivatives(scope.Outline, name.Text)));
        if (nearest is null && SplitProduct(scope, name.Text) is { } product)
        {
            return new(new Finding(Mistake.UnknownName, name.Word, $"'{text}' is not defined. Did you mean '{product}'?")
            {
                Replacement = product,
                MissingParameter = Spelling.Pascal(name.Text),
            });
        }

        string advice = nearest is not null ? $"Did you mean '{nearest}'?"
            : BuiltIns.Names.Contains(name.Key) && name.Key != "gamma" ? $"To call the function, write '{text}(...)'."
            : name.Text == "i" ? "For the imaginary unit, declare the unknowns with [Unknowns(..., Complex = true)]."
            : "Add a property of that name, define it with [Let], or list it in [Unknowns].";
        return new(new Finding(Mistake.UnknownName, name.Word, $"'{text}' is not defined. {advice}")
        {
            Replacement = nearest,
            MissingParameter = Spelling.Pascal(name.Text),
        });
    }

    public static MistakeException OfFunction(Scope scope, Passage passage, CallNode call)
    {
        NameNode name = call.Callee;
        bool isLet = scope.Outline.LetKeys.Contains(name.Key);
        if (isLet && call.Arguments.All(argument => argument is NameNode))
        {
            string message = $"'{name.Text}' is a [Let], which takes no arguments. Write it without brackets.";
            return new(new Finding(Mistake.UnknownFunction, call.Site, message) { Replacement = name.Text });
        }

        if (call.Arguments.Count == 1 && (isLet || scope.Find(name) is not null))
        {
            return OfBracket(passage, name);
        }

        if (scope.Members.Alike(name.Text).FirstOrDefault() is { } member)
        {
            return new(Mistake.WrongMemberType, name.Word,
                $"'{member.Name}' cannot be called: it is '{member.Type}'. A function takes doubles and returns a double.");
        }

        IEnumerable<string> functions = scope.Members.All.Where(other => other.Kind == MemberKind.Function).Select(other => other.Name);
        string? nearest = Spelling.Nearest(name.Text, functions.Concat(BuiltIns.Names));
        string advice = nearest is null ? "Add a method of that name that takes and returns doubles." : $"Did you mean '{nearest}'?";
        string missing = $"There is no function '{Wording.Excerpt(name.Text)}'. {advice}";
        return new(new Finding(Mistake.UnknownFunction, name.Word, missing) { Replacement = nearest });
    }

    /// <summary>A value followed by a bracket, as in <c>k(1 - u)</c>.</summary>
    public static MistakeException OfBracket(Passage passage, NameNode name) =>
        TokenReader.MissingProduct(passage, name.Site, passage.Tokens.First(token => token.Site.Start >= name.Site.End).Site);

    public static MistakeException OfArity(Passage passage, CallNode call, int most, string usage) =>
        (call.Arguments.Count > most ? Parser.FindDecimalComma(passage, call.Site) : null) ?? new(Mistake.ArgumentCount, call.Site,
            $"'{call.Callee.Text}' is given {Wording.Count(call.Arguments.Count, "argument")}. Write '{usage}'.");

    // The letter in a suffix such as u_yy that looks like a variable but is none.
    private static char? ForeignVariable(Outline outline, string name)
    {
        int split = name.LastIndexOf('_');
        string suffix = name.Substring(split + 1);
        bool looksLikeOne = suffix.All(c => "xyzrt".Contains(c))
            || (suffix.Length > 1 && suffix.All(c => c == suffix[0] && char.IsLetter(c)));
        return split > 0 && looksLikeOne && outline.Find(name.Substring(0, split)) is not null
            ? suffix.Where(c => !outline.IsCoordinate(c.ToString()) && !(c == 't' && outline.HasTime)).Cast<char?>().FirstOrDefault()
            : null;
    }

    // Offers u_xx for uxx.
    private static IEnumerable<string> Derivatives(Outline outline, string name) => outline.Unknowns
        .Where(unknown => name.StartsWith(unknown.Name, StringComparison.Ordinal))
        .Select(unknown => name.Insert(unknown.Name.Length, "_"))
        .Where(candidate => outline.FindReading(candidate) is not null);

    // Offers k*u for ku.
    private static string? SplitProduct(Scope scope, string name)
    {
        bool IsDefined(string part) => scope.Outline.IsSpeltExactly(part, scope.Members) || scope.Outline.FindReading(part) is not null
            || Spelling.Key(part) == "pi" || scope.Members.Alike(part).Any(member => member.IsNumber);
        return Enumerable.Range(1, Math.Min(name.Length - 1, 32))
            .Where(split =>
                char.IsLetter(name[split]) && name[split - 1] != '_' && IsDefined(name.Substring(0, split))
                    && IsDefined(name.Substring(split)))
            .Select(split => name.Insert(split, "*"))
            .FirstOrDefault();
    }
}
