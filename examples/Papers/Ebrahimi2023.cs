namespace Papers;

[Equation("u' = 3*t^2 - sqrt(pi)*gamma(7)/gamma(15/2)*t^(13/2) + integral((t - s)^(-1/2)*u(s)^2, s, 0, t)"), Initial("u = 0"),
    Exact("u = t^3")]
internal sealed partial class AbelFirstOrder;

[Equation("caputo(u, t, 2/3) = g + t*u + integral((t - s)^(-1/2)*u(s)^2, s, 0, t)"), Initial("u = 0"), Exact("u = t^(3/2)")]
[Let("g = 3*gamma(1/2)/(4*gamma(11/6))*t^(5/6) - t^(5/2) - 32/35*t^(7/2)")]
internal sealed partial class AbelTwoThirds;

[Equation("caputo(u, t, 1/3) = g - 32/35*sqrt(t)*u + integral((t - s)^(-1/2)*u(s), s, 0, t)"), Initial("u = 0"), Exact("u = t^3 + t^(4/3)")]
[Let("g = 6*t^(8/3)/gamma(11/3) + (32/35 - gamma(1/2)*gamma(7/3)/gamma(17/6))*t^(11/6) + gamma(7/3)*t")]
internal sealed partial class AbelOneThird;

internal sealed class Ebrahimi2023() : Paper(
    "ebrahimi-2023",
    "Ebrahimi and Biazar (2023), Cubic hat-functions approximation for linear and nonlinear fractional integral-differential equations " +
    "with weakly singular kernels",
    """
    Example 1 prints gamma(15/6) for gamma(15/2). The orders are about 5, 11/6 and 7/3, and not 4: the first solution is a cubic, and the
    others have fractional powers at the start.
    """)
{
    private static readonly int[] Steps = [3, 12, 24, 48, 96, 192];

    public override IEnumerable<Run> Runs =>
    [
        .. Column(2, new AbelFirstOrder(), [5.6435e-3, 1.37086e-5, 5.24867e-7, 1.82605e-8, 6.04389e-10, 1.950051e-11]),
        .. Column(5, new AbelTwoThirds(), [4.05382e-2, 2.03921e-3, 5.56795e-4, 1.54232e-4, 4.30102e-5, 1.20325e-5]),
        .. Column(8, new AbelOneThird(), [1.68472e-3, 2.06192e-4, 4.74299e-5, 1.01541e-5, 2.10201e-6, 4.27476e-7]),
    ];

    private static IEnumerable<Run> Column(int table, IProblem problem, double[] published) => Steps.Zip(published, (n, figure) =>
        new Run($"Table {table}, n = {n}", problem, 1, new(Time.HatFunctions(3.0 / n)), new Figure(
            "max error at the nodes", figure, solution => Enumerable.Range(0, n + 1).Max(j => solution.Errors(t: (double)j / n).Max))));
}
