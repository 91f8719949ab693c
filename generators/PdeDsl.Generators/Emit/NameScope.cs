using Microsoft.CodeAnalysis.CSharp;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Emit;

/// <summary>Hands out C# names that are distinct, and as near to the user's as they can be.</summary>
internal sealed class NameScope(IEnumerable<string> reserved)
{
    private const int MaxLength = 40;

    private readonly HashSet<string> _taken = [.. reserved];
    private readonly Dictionary<string, int> _counts = [];

    public string Take(string wish)
    {
        string name = string.Concat(Spelling.Key(wish).Take(MaxLength).Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        name = string.Join("_", name.Split(['_'], StringSplitOptions.RemoveEmptyEntries));
        name = name.Length > 0 && char.IsLetter(name[0]) ? name : "v" + name;
        name += SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None
            && SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None ? "" : "_";
        string candidate = name;
        while (!_taken.Add(candidate))
        {
            int count = _counts[name] = _counts.TryGetValue(name, out int last) ? last + 1 : 2;
            candidate = $"{name}{(char.IsDigit(name[name.Length - 1]) ? "_" : "")}{count}";
        }

        return candidate;
    }
}
