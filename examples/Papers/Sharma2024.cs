using static System.Math;

namespace Papers;

internal sealed class Sharma2024() : Paper(
    "sharma-2024",
    "Sharma and Nayak (2024), A stabilized simulated annealing-based Barzilai-Borwein method for the solution of unconstrained optimization problems",
    """
    The paper leaves out its starts and four constants, so the counts compare in size only; 3000 is the limit, not a result. Its capped runs that
    end after one iteration cannot be right, so the capped variants stand beside the uncapped counts.
    """)
{
    /// <summary>A function of a pair of entries and of the pair's index, with its two partial derivatives.</summary>
    private delegate (double Value, double ByP, double ByQ) Term(double p, double q, int pair);

    public override IEnumerable<Finding> Findings =>
    [
        .. Run("Rosenbrock", 2, -1.2, 1, 3000, 749, static (p, q, _) => Squares((10 * (q - (p * p)), -20 * p, 10), (1 - p, -1, 0))),
        .. Run("White-Holst", 2, -1.2, 1, 3000, 912, static (p, q, _) =>
        Squares((10 * (q - (p * p * p)), -30 * p * p, 10), (1 - p, -1, 0))),
        .. Run("Freudenstein-Roth", 2, 0.5, -2, 142, 12, static (p, q, _) => Squares(
            (p - 13 + ((((5 - q) * q) - 2) * q), 1, (10 * q) - (3 * q * q) - 2),
                (p - 29 + ((((q + 1) * q) - 14) * q), 1, (3 * q * q) + (2 * q) - 14))),
        .. Run("Beale", 2, 1, 0.8, 871, 806, static (p, q, _) => Squares(
            (1.5 - (p * (1 - q)), q - 1, p), (2.25 - (p * (1 - (q * q))), (q * q) - 1, 2 * p * q),
                (2.625 - (p * (1 - (q * q * q))), (q * q * q) - 1, 3 * p * q * q))),
        .. Run("Raydan 1", 200, 1, 1, 3000, 3000, static (p, q, pair) => Raydan(p, q, ((2 * pair) + 1) / 10.0, ((2 * pair) + 2) / 10.0)),
        .. Run("Raydan 2", 200, 1, 1, 361, 263, static (p, q, _) => Raydan(p, q, 1, 1)),
        .. Run("Diagonal 4", 500, 1, 1, 7, 13, static (p, q, _) => (0.5 * ((p * p) + (100 * q * q)), p, 100 * q)),
        .. Run("Diagonal 5", 500, 1.1, 1.1, 9, 9, static (p, q, _) => (Log(4 * Cosh(p) * Cosh(q)), Tanh(p), Tanh(q))),
        .. Run("Himmelblau", 500, 1, 1, 33, 33, static (p, q, _) => Squares(((p * p) + q - 11, 2 * p, 1), (p + (q * q) - 7, 1, 2 * q))),
    ];

    private static (double, double, double) Squares(params (double Value, double ByP, double ByQ)[] roots) =>
        (roots.Sum(root => root.Value * root.Value), roots.Sum(root => 2 * root.Value * root.ByP),
            roots.Sum(root => 2 * root.Value * root.ByQ));

    private static (double, double, double) Raydan(double p, double q, double first, double second) =>
        ((first * (Exp(p) - p)) + (second * (Exp(q) - q)), first * (Exp(p) - 1), second * (Exp(q) - 1));

    private static IEnumerable<Finding> Run(string name, int size, double p, double q, int plain, int modified, Term term)
    {
        IEnumerable<(double Value, double ByP, double ByQ)> Terms(double[] at) =>
            at.Chunk(2).Select((pair, index) => term(pair[0], pair[1], index));
        foreach (string variant in (string[])["SABB", "SABBm", "SABBstab", "SABBmstab"])
        {
            Optimum found = Optimizer.BarzilaiBorwein(variant.Contains('m'), variant.EndsWith("stab", StringComparison.Ordinal)
                ? 1 : null).Minimize(
                at => Terms(at).Sum(one => one.Value), start: [.. Enumerable.Range(0, size).Select(entry => entry % 2 == 0 ? p : q)],
                gradient: at => [.. Terms(at).SelectMany(one => new[] { one.ByP, one.ByQ })]);
            yield return new($"{name}, {variant}", $"iterations to {found.Value:G6}", variant.Contains('m')
                ? modified : plain, found.Iterations);
        }
    }
}
