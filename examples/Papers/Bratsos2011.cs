namespace Papers;

[Equation("u_t + alpha*u^delta*u_x - u_xx = u*(1 - u^delta)*(u^delta - gamma)")]
[Let("rho = sqrt(alpha^2 + 4*(1 + delta))"), Let("k = gamma*delta*(rho - alpha)/(4*(1 + delta))")]
[Let("c = alpha*gamma/(1 + delta) + (1 + delta - gamma)*(rho + alpha)/(2*(1 + delta))")]
[Let("cw = alpha*gamma/(1 + delta) - (1 + delta - gamma)*(rho - alpha)/(2*(1 + delta))")]
[Let("gap = u - (gamma/2 + gamma/2*tanh(k*(x - cw*t)))^(1/delta)")]
[Domain("x in [0, 1]"), Exact("u = (gamma/2 + gamma/2*tanh(k*(x - c*t)))^(1/delta)")]
internal sealed partial class TrueHuxley(double alpha, double gamma, double delta);

[Equation("u_t + u*u_x - u_xx = u*(1 - u)*(u - 0.001)")]
[Let("uw = 0.0005 + 0.0005*tanh(0.00025*(x + 0.999*t))"), Let("gap = u - uw")]
[Domain("x in [0, 1]"), Initial("u = uw"), Boundary("u_x = 0")]
internal sealed partial class InsulatedHuxley;

internal sealed class Bratsos2011() : Paper(
    "bratsos-2011",
    "Bratsos (2011), A fourth order improved numerical scheme for the generalized Burgers-Huxley equation",
    """
    The paper's wave has a wrong speed, so every figure is the gap to a non-solution, not an error. For Tables 1 to 3 it imposes no boundary
    condition, which is not well posed; its solution then follows the true wave, which gives the end values here.
    The scheme cannot give Table 3: the true gaps are 7 and 19 times larger.
    """)
{
    private static readonly Method Scheme = new(Space.CentralDifferences(10), Time.PadePredictorCorrector(1e-4));

    public override IEnumerable<Run> Runs =>
    [
        new("Table 1", new TrueHuxley(1, 0.001, 1), 1, Scheme, Gap(0.1, 0.05, 1.87406e-8), Gap(0.9, 0.05, 1.8725e-8),
            Gap(0.5, 0.1, 3.74736e-8),
            Gap(0.1, 1, 3.74814e-7), Gap(0.5, 1, 3.72103e-7), Gap(0.9, 1, 3.68427e-7)),
        new("Table 1, zero flux", new InsulatedHuxley(), 1, Scheme, Gap(0.1, 0.05, 1.26463e-9), Gap(0.5, 0.05, 1.97698e-8),
            Gap(0.9, 0.05, 4.60177e-8),
            Gap(0.1, 1, 3.29223e-7), Gap(0.5, 1, 3.79222e-7), Gap(0.9, 1, 4.29222e-7)),
        new("Table 2, delta = 1", new TrueHuxley(0, 0.001, 1), 1, Scheme, Gap(0.5, 1, 4.99749e-7)),
        new("Table 2, delta = 2", new TrueHuxley(0, 0.001, 2), 1, Scheme, Gap(0.5, 1, 2.235e-5)),
        new("Table 2, delta = 3", new TrueHuxley(0, 0.001, 3), 1, Scheme, Gap(0.5, 0.05, 3.96652e-6), Gap(0.1, 1, 7.93462e-5),
            Gap(0.5, 1, 7.93303e-5), Gap(0.9, 1, 7.93143e-5)),
        new("Table 3, delta = 2", new TrueHuxley(1, 0.01, 2), 0.5, Scheme, Gap(0.1, 0.5, 3.89463e-5), Gap(0.5, 0.5, 3.89844e-5)),
        new("Table 3, delta = 4", new TrueHuxley(1, 0.01, 4), 0.5, Scheme, Gap(0.1, 0.5, 5.69322e-5), Gap(0.3, 0.5, 5.69778e-5),
            Gap(0.5, 0.5, 5.70134e-5)),
        new("Table 4, beta = 1", new MisprintedHuxley(5, 1, 0.001), 0.9, Scheme, MaxGap(0.3, 3.157e-8), MaxGap(0.9, 3.3393e-8)),
        new("Table 4, beta = 10", new MisprintedHuxley(5, 10, 0.001), 0.9, Scheme, MaxGap(0.3, 3.9684e-7), MaxGap(0.9, 4.1976e-7)),
        new("Table 4, beta = 100", new MisprintedHuxley(5, 100, 0.001), 0.9, Scheme, MaxGap(0.3, 5.0291e-6), MaxGap(0.9, 5.3165e-6)),
    ];
}
