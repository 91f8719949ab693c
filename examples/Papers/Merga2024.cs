namespace Papers;

[Equation("eps*u_t - eps*u_xxt - 2*u_xx + u*u_x/2 = exp(-t)*sin(pi*x)")]
[Domain("x in [0, 1]"), Initial("u = sin(pi*x)"), Boundary("u = 0")]
internal sealed partial class Sobolev(double eps);

internal sealed class Merga2024() : Paper(
    "merga-2024",
    "Merga and Duressa (2024), Nonpolynomial B-spline collocation method for solving singularly perturbed quasilinear Sobolev equation",
    """
    The paper's time mesh is garbled in print. Equal steps come nearest to Table 2 for eps >= 2^-4, and a Shishkin mesh below that.
    The Bakhvalov mesh that it evidently means, TimeMesh.Bakhvalov, is four to six times more accurate than the table.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        .. Column(0, n => 1.0 / n, [5.5142e-3, 2.8124e-3, 1.4209e-3, 7.142e-4, 3.5806e-4]),
        .. Column(-4, n => 1.0 / n, [0.051476, 0.033936, 0.02116, 0.011892, 0.0051156]),
        .. Column(-16, n => TimeMesh.Shishkin(n, Math.Pow(2, -16), decay: 0.5), [0.051488, 0.033951, 0.02117, 0.011903, 0.0051245]),
    ];

    private static Method Scheme(int intervals, TimeMesh times) => new(Space.TrigonometricSpline(intervals), Time.BackwardEuler(times));

    private static IEnumerable<Run> Column(int power, Func<int, TimeMesh> times, double[] published) => published.Select((figure, row) =>
    {
        (int n, Sobolev problem) = (32 << row, new(Math.Pow(2, power)));
        return new Run($"Table 2, eps = 2^{power}", problem, 1, Scheme(n, times(n)),
            new Figure("double-mesh difference", figure, solution =>
            Convergence.ByDoubleMesh([n], _ => solution, allTimes: true, _ => problem.Solve(1, method: Scheme(2 * n, times(n).Halved())))
                .Rows[0].Errors.Max));
    });
}
