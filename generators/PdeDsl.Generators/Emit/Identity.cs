using System.Globalization;
using System.Text.RegularExpressions;
using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Emit;

/// <summary>
/// Writes what tells a problem from others in a saved file. Saved files hold the hash, so the way that it is made must never change.
/// </summary>
internal static class Identity
{
    public static string Of(Declaration declaration, Constants[] constants)
    {
        Parameter[] parameters = [.. constants.SelectMany(set => set.Parameters).Select(argument => argument.Parameter).Distinct()];
        return $"new(\"{Hash(declaration):x16}\", {SourceWriter.Quote(string.Join(",", parameters.Select(parameter => parameter.Name)))}, "
            + $"[{string.Join(", ", parameters.Select(parameter => parameter.Access))}])";
    }

    /// <summary>
    /// FNV-1a of the attributes without their spaces, and of the constants that they name. Only the order within a kind counts.
    /// </summary>
    private static ulong Hash(Declaration declaration)
    {
        string[] texts = [.. declaration.Statements.OrderBy(statement => statement.Kind.ToString(), StringComparer.Ordinal)
            .Select(statement => $"{statement.Kind}:{string.Join("|", statement.Texts)}:{statement.Flag}")];
        HashSet<string> words = [.. Regex.Matches(string.Join(" ", texts), @"\w+").Cast<Match>()
            .Select(word => Syntax.Spelling.Loose(word.Value))];
        IEnumerable<string> folded = declaration.Members.Where(member => member.Constant is not null
            && words.Contains(Syntax.Spelling.Loose(member.Name)))
            .Select(member =>
            $"{member.Name}={BitConverter.DoubleToInt64Bits(member.Constant!.Value).ToString(CultureInfo.InvariantCulture)}")
            .OrderBy(text => text, StringComparer.Ordinal);
        return string.Join(";", texts.Concat(folded)).Where(letter => !char.IsWhiteSpace(letter))
            .Aggregate(14695981039346656037UL, (hash, letter) => unchecked((hash ^ letter) * 1099511628211UL));
    }
}
