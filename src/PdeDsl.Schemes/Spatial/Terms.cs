namespace PdeDsl.Schemes;

/// <summary>Arithmetic on weighted sums of coefficients.</summary>
internal static class Terms
{
    public static IEnumerable<Term> Times(this IEnumerable<Term> terms, double factor) =>
        terms.Select(term => term with { Weight = factor * term.Weight });

    /// <summary>The sum with each coefficient named once, and without those whose weights cancel.</summary>
    public static Term[] Merged(this IEnumerable<Term> terms)
    {
        (Dictionary<int, double> sums, double largest) = ([], 0);
        foreach (Term term in terms)
        {
            sums[term.Coefficient] = sums.GetValueOrDefault(term.Coefficient) + term.Weight;
            largest = Math.Max(largest, Math.Abs(term.Weight));
        }

        return [.. sums.Where(sum => Math.Abs(sum.Value) > 1e-14 * largest).Select(static sum => new Term(sum.Key, sum.Value))];
    }
}
