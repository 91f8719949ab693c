namespace Papers;

[Equation("u_t - eps*u_xx + u*u_x = u*(1 - u)*(u - 0.5)")]
[Domain("x in [0, 1]"), Initial("u = sin(pi*x)"), Boundary("u = 0")]
internal sealed partial class HuxleyLayer(double eps);

[Equation("u_t - eps*u_xx + u*u_x = 0")]
[Domain("x in [0, 1]"), Initial("u = x*(1 - x^2)"), Boundary("u = 0")]
internal sealed partial class BurgersLayer(double eps);

[Equation("u_t - eps*u_xx + 3*u*u_x = u*(1 - u)*(u - 0.7)")]
[Domain("x in [0, 1]"), Initial("u = 1 - cos(x)"), Boundary("u = 0")]
internal sealed partial class HuxleyCorner(double eps);

internal sealed class Jiwari2011() : Paper(
    "jiwari-2011",
    "Jiwari and Mittal (2011), A higher order numerical scheme for singularly perturbed Burger-Huxley equation",
    """
    The tables lack the error of the stated backward Euler step, and so differ in the fourth decimal. Table 3 was computed with beta = 1, not 9.8.
    They sample only the middle of the domain: near the ends, a polynomial through equally spaced points is far off.
    """)
{
    private const double Thick = 1.0 / 8, Thin = 1.0 / 128;

    public override IEnumerable<Run> Runs =>
    [
        new("Table 1, eps = 2^-3", new HuxleyLayer(Thick), 0.9, Scheme(23), U(0.5, 0.1, 0.86147), U(0.75, 0.9, 0.24198)),
        new("Table 1, eps = 2^-7", new HuxleyLayer(Thin), 0.9, Scheme(7), U(0.25, 0.9, 0.20604)),
        new("Table 1, eps = 2^-7", new HuxleyLayer(Thin), 0.9, Scheme(23), U(0.25, 0.1, 0.56854), U(0.75, 0.1, 0.8671),
            U(0.25, 0.9, 0.18173), U(0.5, 0.9, 0.39244), U(0.75, 0.9, 0.61361)),
        new("Table 2, eps = 2^-3", new BurgersLayer(Thick), 0.9, Scheme(23), U(0.5, 0.1, 0.33085), U(0.75, 0.9, 0.09629)),
        new("Table 2, eps = 2^-7", new BurgersLayer(Thin), 0.9, Scheme(7), U(0.75, 0.9, 0.3465)),
        new("Table 2, eps = 2^-7", new BurgersLayer(Thin), 0.9, Scheme(23), U(0.25, 0.1, 0.21554), U(0.75, 0.1, 0.34573),
            U(0.25, 0.9, 0.12868), U(0.5, 0.9, 0.24829), U(0.75, 0.9, 0.34146)),
        new("Table 3, eps = 2^-3", new HuxleyCorner(Thick), 0.9, Scheme(23), U(0.5, 0.1, 0.11063), U(0.75, 0.1, 0.20319),
            U(0.5, 0.9, 0.02942)),
        new("Table 3, eps = 2^-7", new HuxleyCorner(Thin), 0.9, Scheme(23), U(0.5, 0.1, 0.10271), U(0.75, 0.1, 0.21702),
            U(0.25, 0.9, 0.01419), U(0.5, 0.9, 0.03904), U(0.75, 0.9, 0.07422)),
    ];

    private static Method Scheme(int points) =>
        new(Space.DifferentialQuadrature(points), Time.BackwardEuler(0.001), Nonlinear.Newton(), Linear.DenseLu());

    private static Figure U(double x, double t, double published) => Value("u", x, t, published);
}
