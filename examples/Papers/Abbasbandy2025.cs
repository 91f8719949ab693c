namespace Papers;

[Equation("u_xx = phi^2*u^m")]
[Domain("x in [0, 1]"), Boundary("x = 0", "u_x = 0"), Boundary("x = 1", "u = 1"), Guess("u = 1")]
internal sealed partial class PorousCatalyst(double m, double phi);

[Equation("u_xx = beta*u/(alpha + u)")]
[Domain("x in [0, 1]"), Boundary("x = 0", "u_x = 0"), Boundary("x = 1", "u = 1"), Guess("u = 1")]
internal sealed partial class SaturatingUptake(double alpha, double beta);

internal sealed class Abbasbandy2025() : Paper(
    "abbasbandy-2025",
    "Abbasbandy (2025), Numerical solution of nonlinear diffusion-reaction in porous catalysts using quantum spectral successive linearization method",
    """
    The paper collocates the equation as a first-order system; here it is collocated as written, which changes only the discretisation error.
    Its value for phi = 20 needs degree 40, not the stated 30. It reports no circuit; the simulation here is far slower than LU.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        Catalyst(2, 1, 20, 0.71225634), Catalyst(2, 2, 20, 0.44372272), Catalyst(2, 4, 20, 0.21259027), Catalyst(2, 10, 30, 0.057084208),
        Catalyst(2, 20, 30, 0.017555306), Catalyst(4, 1, 20, 0.779145162), Catalyst(4, 10, 30, 0.257002936),
        Catalyst(0.5, 0.5, 20, 0.88135825), Catalyst(0.5, 1, 20, 0.59444614), Catalyst(0.5, 1.5, 20, 0.29428991),
        Uptake(0.2, 0.5, 0.7985197734), Uptake(-0.2, 0.3, 0.8026489484), Uptake(1, 6, 0.2412718196),
    ];

    private static Method Scheme(int degree) => new(Space.Chebyshev(degree), nonlinear: Nonlinear.Newton(), linear: Linear.Quantum());

    private static Run Catalyst(double m, double phi, int degree, double published) =>
        new($"Table 1, m = {m}, phi = {phi}", new PorousCatalyst(m, phi), 0, Scheme(degree), Value("u", 0, published));

    private static Run Uptake(double alpha, double beta, double published) =>
        new($"Table 2, alpha = {alpha}, beta = {beta}", new SaturatingUptake(alpha, beta), 0, Scheme(20), Value("u", 0, published));
}
