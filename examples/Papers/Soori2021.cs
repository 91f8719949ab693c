using PdeDsl.Parts;

namespace Papers;

[Equation("u = sin(4*t)"), Equation("v = caputo_fabrizio(u, t, alpha)"), Unknowns("u", "v"), Initial("u = 0"),
    Let("lam = alpha/(1 - alpha)")]
[Exact("u = sin(4*t)"), Exact("v = 4/(1 - alpha)*(lam*cos(4*t) + 4*sin(4*t) - lam*exp(-lam*t))/(lam^2 + 16)")]
internal sealed partial class SampledSine(double alpha);

[Equation("caputo_fabrizio(u, t, alpha) = u_xx + sin(pi*x)*(2/alpha*(t - (1 - exp(-lam*t))/lam) + pi^2*t^2)"),
    Let("lam = alpha/(1 - alpha)")]
[Domain("x in [0, 1]"), Initial("u = 0"), Boundary("u = 0"), Exact("u = sin(pi*x)*t^2")]
internal sealed partial class FadingDiffusion(double alpha);

[Equation("caputo_fabrizio(u, t, 0.5) = u_x + d*sin(pi*x) - pi*cos(pi*x)*t^5"),
    Let("d = 10*(t^4 - 4*t^3 + 12*t^2 - 24*t + 24*(1 - exp(-t)))")]
[Domain("x in [0, 1]"), Initial("u = 0"), Boundary("x = 1", "u = 0"), Exact("u = sin(pi*x)*t^5")]
internal sealed partial class FadingAdvection;

internal sealed class Soori2021() : Paper(
    "soori-2021",
    "Soori and Aminataei (2021), Two new approximations to Caputo-Fabrizio fractional equation on non-uniform meshes and its applications",
    """
    Table 1 is the error of the derivative at t = 1, and its garbled entry is 2.5372e-4. The headings of Table 4 are swapped, and the first entry
    of Table 5 is 1.3158e-2. The paper gives the advection problem a condition at each end, one more than it takes; here the outflow end has a
    one-sided closure, so Table 5 differs.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        .. Sampled(0.5, 2, (5, 5.6188e-2), (20, 3.9207e-3), (80, 2.5372e-4)),
        .. Sampled(0.5, 3, (5, 2.0699e-2), (20, 2.6437e-4), (80, 3.653e-6)),
        .. Sampled(0.9, 2, (5, 3.4485e-3), (20, 2.4994e-4), (80, 1.6314e-5)),
        .. Sampled(0.9, 3, (5, 5.9336e-2), (20, 1.0192e-3), (80, 1.5964e-5)),
        .. Column(2, new FadingDiffusion(0.5), 2, (5, 1.1051e-3), (10, 2.9975e-4), (20, 7.8515e-5), (40, 2.0126e-5)),
        .. Column(2, new FadingDiffusion(0.5), 3, (5, 5.2234e-4), (10, 7.9398e-5), (20, 1.1188e-5), (40, 1.5315e-6)),
        .. Column(4, new FadingDiffusion(0.9), 2, (8, 1.9637e-3), (24, 2.3611e-4), (72, 2.7014e-5)),
        .. Column(4, new FadingDiffusion(0.9), 3, (8, 1.7168e-4), (16, 1.9223e-5)),
        .. Column(5, new FadingAdvection(), 2, (5, 1.3158e-2), (40, 2.3234e-4)),
        .. Column(5, new FadingAdvection(), 3, (5, 5.7401e-3), (40, 1.7195e-5)),
    ];

    /// <summary>The paper's steps shrink evenly toward the end.</summary>
    private static Stepper Formula(int order, int steps) => Time.CaputoFabrizio(
        TimeMesh.Through(Enumerable.Range(0, steps).Select(n => n * ((2.0 * steps) + 1 - n) / (steps * (steps + 1)))), order);

    private static IEnumerable<Run> Sampled(double alpha, int order, params (int Steps, double Error)[] published) =>
        published.Select(row =>
        new Run($"Table 1, alpha = {alpha}", new SampledSine(alpha), 1, new(Formula(order, row.Steps)), ErrorAtTime(1, row.Error, "v")));

    private static IEnumerable<Run> Column(int table, IProblem problem, int order, params (int Steps, double Error)[] published) =>
        published.Select(row =>
        new Run($"Table {table}", problem, 1, new(Space.CompactDifferences(50), Formula(order, row.Steps)), MaxError(1, row.Error)));
}
