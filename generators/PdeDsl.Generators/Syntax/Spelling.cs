using System.Text;

namespace PdeDsl.Generators.Syntax;

/// <summary>Decides when two spellings are one name.</summary>
internal static class Spelling
{
    private const string GreekLetters = "αβγδεζηθικλμνξοπρστυφχψω";
    private const string Variants = "µϵϑϰϖϱςϕ\u2126";
    private const string VariantsStandFor = "μεθκπρσφΩ";

    private static readonly string[] GreekNames =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
        "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
    ];

    /// <summary>The name with Greek letters spelt out and subscript digits made plain.</summary>
    public static string Key(string name)
    {
        if (name.All(c => c < 128))
        {
            return name;
        }

        var key = new StringBuilder();
        foreach (char written in name)
        {
            char c = Variants.IndexOf(written) is >= 0 and var variant ? VariantsStandFor[variant] : written;
            if (GreekLetters.IndexOf(char.ToLowerInvariant(c)) is >= 0 and var letter)
            {
                key.Append(char.IsUpper(c) ? Capitalise(GreekNames[letter]) : GreekNames[letter]);
            }
            else
            {
                key.Append(IsSubscriptDigit(c) ? (char)(c - '₀' + '0') : c);
            }
        }

        return key.ToString();
    }

    /// <summary>The key without case and underscores.</summary>
    public static string Loose(string name) => Key(name).Replace("_", "").ToUpperInvariant();

    /// <summary>The name as a C# member would have it: <c>d_eff</c> gives <c>DEff</c>.</summary>
    public static string Pascal(string name)
    {
        string joined = string.Concat(Key(name).Split(['_'], StringSplitOptions.RemoveEmptyEntries).Select(Capitalise));
        return joined.Length > 0 && char.IsLetter(joined[0]) ? joined : "Value" + joined;
    }

    public static bool IsSubscriptDigit(char c) => c is >= '₀' and <= '₉';

    /// <summary>The candidate that a misspelt name most likely stands for, if any is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        const int longestCompared = 64;
        string loose = Loose(name);
        int best = loose.Length > longestCompared ? 0 : 1 + Math.Min(2, loose.Length / 3);
        string? nearest = null;
        foreach (string candidate in candidates)
        {
            string other = Loose(candidate);
            if (candidate != name && Math.Abs(other.Length - loose.Length) < best && Distance(loose, other) is var edits && edits < best)
            {
                (best, nearest) = (edits, candidate);
            }
        }

        return nearest;
    }

    private static string Capitalise(string word) => char.ToUpperInvariant(word[0]) + word.Substring(1);

    // The number of insertions, deletions, changes and swaps of neighbours between two words.
    private static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
