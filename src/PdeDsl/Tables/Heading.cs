using System.Text;
using System.Text.RegularExpressions;

namespace PdeDsl.Tables;

/// <summary>What stands above a column.</summary>
/// <param name="Text">All of it.</param>
/// <param name="Name">The part before the unit.</param>
/// <param name="Unit">The unit without its brackets, or null.</param>
internal sealed partial record Heading(string Text, string Name, string? Unit)
{
    private const string Symbol =
        "([kMGcdmµμunph]?(m|g|s|A|K|mol|M|Hz|N|Pa|J|W|V|Ω|S|L|l|eV|bar)|[°º] ?[CF]?|deg ?[CF]?|C|%|ppm|ppb|rad|atm|psi|rpm|" +
        @"a\.u\.|sec|seconds?|min|minutes?|h|hr|hours?|d|days?|yr|years?|met(er|re)s?|kelvin|ft|in|lb)(\^?[-−⁻]?[1-4¹²³])?";

    /// <summary>Splits a header's cell, given the cell below it in a row of units, if there is one.</summary>
    public static Heading Of(string cell, string? unitCell)
    {
        string text = Tidy(cell);
        Match match = NameAndUnit().Match(text);
        string? unit = unitCell is null || CellText.IsMissing(unitCell) ? null : Tidy(unitCell);
        unit = unit is ['(', .. var round, ')'] ? round : unit is ['[', .. var square, ']'] ? square : unit;
        return match.Success ? new(text, match.Groups["name"].Value, unit ?? match.Groups["unit"].Value.Trim()) : new(text, text, unit);
    }

    public static bool IsUnit(ReadOnlySpan<char> cell) =>
        cell is ['(', .., ')'] or ['[', .., ']'] or "1" or "-" || UnitAlone().IsMatch(cell);

    /// <summary>The columns that a name may mean. An exact spelling hides those that differ in case.</summary>
    public static int[] Find(Heading[] headings, string name)
    {
        string wanted = Tidy(name).Normalize(NormalizationForm.FormKC);
        int[] Matching(StringComparison comparison) => [.. Enumerable.Range(0, headings.Length).Where(index =>
            wanted.Equals(headings[index].Name.Normalize(NormalizationForm.FormKC), comparison)
            || wanted.Equals(headings[index].Text.Normalize(NormalizationForm.FormKC), comparison))];
        return Matching(StringComparison.Ordinal) is [_, ..] exact ? exact : Matching(StringComparison.OrdinalIgnoreCase);
    }

    private static string Tidy(string text) =>
        string.Join(' ', text.Replace("\"\"", "\"").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    // Brackets or a spaced slash set off any unit. Other marks do so only before a known one, since dT/dx and u_m are names.
    [GeneratedRegex(
        $@"^(?<name>.+?)( ?\((?<unit>([^()]|\([^()]*\))*)\)| ?\[(?<unit>[^\[\]]*)\]| / (?<unit>.+)|(/|, ?| in | )(?<unit>(1/)?{Symbol}([/*·. ]{Symbol})*))$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex NameAndUnit();

    [GeneratedRegex($@"^(1/)?{Symbol}([/*·. ]\(?{Symbol}\)?)*$", RegexOptions.ExplicitCapture)]
    private static partial Regex UnitAlone();
}
