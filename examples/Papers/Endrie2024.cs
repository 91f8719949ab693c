namespace Papers;

[Equation("caputo(u, t, 0.5) - eps*u_xx + (2 - x^2)*u_x + (x + 1)*(t + 1)*u = u(x, t - 1) + 10*t^2*exp(-t)*x*(1 - x)")]
[Domain("x in [0, 1]"), History("u = 0"), Boundary("u = 0")]
internal sealed partial class GrowingDecayLayer(double eps);

[Equation("caputo(u, t, 0.5) - eps*u_xx + (2 - x^2)*u_x + x*u = u(x, t - 1) + 10*t^2*exp(-t)*x*(1 - x)")]
[Domain("x in [0, 1]"), History("u = 0"), Boundary("u = 0")]
internal sealed partial class SteadyDecayLayer(double eps);

internal sealed class Endrie2024() : Paper(
    "endrie-2024",
    "Endrie and Duressa (2024), Uniformly convergent numerical solution for Caputo fractional order singularly perturbed delay differential " +
    "equation using extended cubic B-spline collocation scheme",
    """
    The scheme that the paper describes does not give its tables, whose rates for small eps exceed its own bound. It states neither the end
    time nor the splines' shape; these runs take 2 and mu = 0. The scheme is accurate at the knots only: it does not resolve a thin layer.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        .. Column(2, 0, static eps => new GrowingDecayLayer(eps), [4.1605e-3, 1.9136e-3, 8.5272e-4, 3.684e-4, 1.5434e-4]),
        .. Column(2, -10, static eps => new GrowingDecayLayer(eps), [9.8893e-3, 4.1568e-3, 1.6711e-3, 6.4798e-4, 2.4397e-4]),
        .. Column(4, -4, static eps => new SteadyDecayLayer(eps), [1.4655e-2, 5.8083e-3, 2.1878e-3, 7.9856e-4, 2.8584e-4]),
        .. Column(4, -30, static eps => new SteadyDecayLayer(eps), [1.561e-2, 6.1253e-3, 2.2986e-3, 8.3507e-4, 2.9666e-4]),
    ];

    private static Method Scheme(int intervals) =>
        new(Space.ExponentiallyFitted(Space.ExtendedSpline(intervals, mu: 0)), Time.L1(1.6 / intervals));

    private static IEnumerable<Run> Column(int table, int power, Func<double, IProblem> make, double[] published) =>
        published.Select((figure, row) =>
    {
        (int n, IProblem problem) = (16 << row, make(Math.Pow(2, power)));
        return new Run($"Table {table}, eps = 2^{power}", problem, 2, Scheme(n), new Figure("double-mesh difference", figure, solution =>
            Convergence.ByDoubleMesh([n], _ => solution, allTimes: true, _ =>
                Study.Solve(problem, 2, method: Scheme(2 * n))).Rows[0].Errors.Max));
    });
}
