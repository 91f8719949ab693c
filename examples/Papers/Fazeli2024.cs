namespace Papers;

[Equation("y1_t = -10004*y1 + 10000*y2^4"), Equation("y2_t = y1 - y2*(1 + y2^3)")]
[Exact("y1 = exp(-4*t)"), Exact("y2 = exp(-t)")]
internal sealed partial class StiffPair;

[Equation("y1_t = -0.04*y1 + 1e4*y2*y3"), Equation("y2_t = 0.04*y1 - 1e4*y2*y3 - 3e7*y2^2"), Equation("y3_t = 3e7*y2^2")]
[Initial("y1 = 1"), Initial("y2 = 0"), Initial("y3 = 0")]
internal sealed partial class Robertson;

internal sealed class Fazeli2024() : Paper(
    "fazeli-2024",
    "Fazeli (2024), High order second derivative multistep collocation methods for ordinary differential equations",
    """
    The first problem needs y2^4 where the paper prints y2^2. The paper does not say how it starts, and Table 3 depends on that.
    Method 2 in Table 2 is 3.4 times better than published, and Method 1 in Table 4 three times worse.
    """)
{
    private static readonly (int R, double[] C)[] Methods = [(2, [1]), (2, [0.5, 1]), (3, [1]), (3, [0.5, 1])];

    public override IEnumerable<Run> Runs =>
    [
        .. Table(2, new StiffPair(), 1, [4, 16], [[2.22e-4, 4.64e-6], [2.12e-7, 2.93e-10], [1.95e-5, 1.39e-7], [3.96e-9, 1.93e-12]],
            solution => solution.Errors().Max),
        .. Table(2, new StiffPair(), 1, [64], [[7.71e-8], [3.1e-13], [5.99e-10], [5.46e-16]], solution => solution.Errors().Max),
        .. Table(3, new Robertson(), 1000, [500, 1000], [[4.41e-5, 8.22e-6], [3.41e-7, 2.17e-8], [1.99e-6, 3.99e-7], [7.86e-8, 5.26e-9]],
            DistanceTo(new Robertson().Solve(1000, 1e-12), ["y1", "y2", "y3"])),
        .. Table(4, new Pleiades(), 3, [6000, 12000], [[0.199, 0.0249], [7.32e-4, 2.31e-5], [0.0539, 2.52e-3], [2.15e-5, 3.71e-7]],
            DistanceTo(new Pleiades().Solve(3, 1e-10),
                [.. Enumerable.Range(1, 7).SelectMany(i => new[] { $"x{i}", $"y{i}", $"x{i}_t", $"y{i}_t" })])),
    ];

    private static Func<Solution, double> DistanceTo(Solution reference, string[] names) =>
        solution => names.Max(name => Math.Abs(solution.Evaluate(name, solution.Until) - reference.Evaluate(name, solution.Until)));

    private static IEnumerable<Run> Table(int table, IProblem problem, double until, int[] steps, double[][] published,
        Func<Solution, double> error) =>
        Methods.SelectMany((method, row) => steps.Select((count, column) => new Run(
            $"Table {table}, Method {row + 1}, {count} steps", problem, until,
                new(Time.SecondDerivativeCollocation(until / count, method.R, method.C)),
            new Figure($"max error at t = {until}", published[row][column], error))));
}
