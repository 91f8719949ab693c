namespace Papers;

[Equation("u''' - x*u' + u''(x - 1) - x*u(x - 1) = -(x + 1)*(sin(x - 1) + cos(x)) - cos(2) + 1 + integral(u(s - 1), s, -1, 1)")]
[Domain("x in [-1, 1]"), Boundary("x = 0", "u = 0"), Boundary("x = 0", "u' = 1"), Boundary("x = 0", "u'' = 0"), Exact("u = sin(x)")]
internal sealed partial class ThirdOrderShift;

[Equation("u'' + x*u' + x*u + u'(x - 1) + u(x - 1) = exp(-x) + e + integral(s*u(s - 1), s, -1, 0)")]
[Domain("x in [-1, 1]"), Boundary("x = 0", "u = 1"), Boundary("x = 0", "u' = -1"), Exact("u = exp(-x)")]
internal sealed partial class SecondOrderShift;

internal sealed class Pantuvo2024() : Paper(
    "pantuvo-2024",
    "Pantuvo, Ajileye, Taparki and Aduroja (2024), Numerical method for the solution of high order Fredholm integro-differential difference " +
    "equations using Legendre polynomials",
    """
    The text names Chebyshev points, but the tables come from equally spaced ones. Problem 2 prints -x*y(x - 1) for +x*y'(x). The paper
    gives no values left of the domain and extrapolates its polynomial there; the default solver reads the closed form instead.
    At degree 15 the extrapolated system is so ill-conditioned that rounding here is as large as the published error.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        Series(2, new ThirdOrderShift(), 7, ErrorAtPlace(-1, 1.41e-2), ErrorAtPlace(-0.2, 7.41e-5)),
        Series(2, new ThirdOrderShift(), 10, ErrorAtPlace(-1, 1.64e-2)),
        Series(2, new ThirdOrderShift(), 12, ErrorAtPlace(-1, 6.06e-4), ErrorAtPlace(-0.2, 3.18e-6)),
        Series(2, new ThirdOrderShift(), 15, ErrorAtPlace(-1, 6.61e-6), ErrorAtPlace(-0.2, 3e-8)),
        Series(4, new SecondOrderShift(), 3, ErrorAtPlace(-1, 7.509e-3)),
        Series(4, new SecondOrderShift(), 7, ErrorAtPlace(-1, 1.259e-2), ErrorAtPlace(-0.2, 1.739e-4)),
        Series(4, new SecondOrderShift(), 10, ErrorAtPlace(-1, 6.289e-4), ErrorAtPlace(-0.2, 8.6e-6)),
        Series(4, new SecondOrderShift(), 12, ErrorAtPlace(-1, 2.88e-5), ErrorAtPlace(-0.2, 4e-7)),
    ];

    /// <summary>The problems are linear. At degree 15 extrapolation magnifies rounding past Newton's usual tolerance.</summary>
    private static Run Series(int table, IProblem problem, int degree, params Figure[] figures) => new($"Table {table}", problem, 0,
        new(Space.LegendreCollocation(degree, equallySpaced: true, extrapolate: true), nonlinear: Nonlinear.Newton(1e-4)), figures);
}
