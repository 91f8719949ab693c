namespace Papers;

[Equation("u' = -u + 0.1*u(0.8*t) + 0.5*u'(0.8*t) + (0.32*t - 0.5)*exp(-0.8*t) + exp(-t)"), Initial("u = 0"), Exact("u = t*exp(-t)")]
internal sealed partial class NeutralPantograph;

[Equation("u''' + 1 - 2*u(t/2)^2 = 0"), Initial("u = 0"), Initial("u_t = 1"), Initial("u_tt = 0"), Exact("u = sin(t)")]
internal sealed partial class ThirdOrderPantograph;

[Equation("u'' + 2*u - u^2 + u(t^3/8) = sin(t) - sin(t)^2 + sin(t^3/8)"), Initial("u = 0"), Initial("u_t = 1"), Exact("u = sin(t)")]
internal sealed partial class CubicDelay;

internal sealed class Elshazly2024() : Paper(
    "elshazly-2024",
    "El-Shazly and Ramadan (2024), A numerical computation for solving delay and neutral differential equations based on a new modification " +
    "to the Legendre wavelet method",
    """
    Every run is one cell, [0, 2/mu], and mu = 2 gives the ordinary wavelets. The gain of a larger mu comes from the shorter cell alone, which
    stops before t = 1. The errors of Examples 1 and 5 are at the level of rounding, and are left out.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        Cell(3, new NeutralPantograph(), 4, mu: 3, (0.1, 6.44e-7), (0.3, 2.5e-6), (0.6, 1.35e-5)),
        Cell(3, new NeutralPantograph(), 4, mu: 2, (0.3, 2.4e-5), (0.6, 2.13e-5)),
        Cell(4, new NeutralPantograph(), 4, mu: 4, (0.3, 8.55e-7), (0.5, 2.43e-5)),
        Cell(5, new ThirdOrderPantograph(), 5, mu: 3, (0.1, 1.369e-10), (0.3, 4.0622e-9), (0.6, 2.0574e-6)),
        Cell(5, new ThirdOrderPantograph(), 6, mu: 3, (0.3, 5.532e-10), (0.6, 3.08e-7)),
        Cell(6, new ThirdOrderPantograph(), 5, mu: 2, (0.6, 1.42e-7)),
        Cell(6, new ThirdOrderPantograph(), 6, mu: 2, (0.6, 3.27e-8)),
        Cell(8, new CubicDelay(), 5, mu: 3, (0.3, 6.549e-9), (0.6, 5.183e-7)),
        Cell(8, new CubicDelay(), 6, mu: 3, (0.3, 1.6084e-10), (0.6, 3.9459e-8)),
        Cell(8, new CubicDelay(), 6, mu: 2, (0.6, 1.884611267e-8)),
        Cell(9, new CubicDelay(), 5, mu: 4, (0.5, 2.619e-7)),
        Cell(9, new CubicDelay(), 6, mu: 4, (0.5, 3.3032e-8)),
    ];

    private static Run Cell(int table, IProblem problem, int degree, double mu, params (double Time, double Error)[] published) => new(
        $"Table {table}, mu = {mu}", problem, 2 / mu, new(Time.LegendreWavelets(2 / mu, degree, WaveletPoints.Earliest)),
        [.. published.Select(figure => ErrorAtTime(figure.Time, figure.Error))]);
}
