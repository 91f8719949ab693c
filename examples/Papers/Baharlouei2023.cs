namespace Papers;

[Equation("u_t + u*u_x + v*u_y = laplacian(u)/reynolds"), Equation("v_t + u*v_x + v*v_y = laplacian(v)/reynolds")]
[Let("w = 1/(4*(1 + exp(reynolds*(4*y - 4*x - t)/32)))"), Let("gap = u_x + diff(w, x)")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]"), Exact("u = 3/4 - w"), Exact("v = 3/4 + w")]
internal sealed partial class PlaneFront(double reynolds);

[Equation("u_t + u*u_x + v*u_y = laplacian(u)/reynolds"), Equation("v_t + u*v_x + v*v_y = laplacian(v)/reynolds")]
[Let("u0 = sin(pi*x) + cos(pi*y)"), Let("v0 = x + y"), Domain("x in [0, 0.5]"), Domain("y in [0, 0.5]")]
[Initial("u = u0"), Initial("v = v0"), Boundary("u = u0"), Boundary("v = v0")]
internal sealed partial class HeldSides(double reynolds);

internal sealed class Baharlouei2023() : Paper(
    "baharlouei-2023",
    "Baharlouei, Mokhtari and Chegini (2023), Solving two-dimensional coupled Burgers equations via a stable hybridized discontinuous Galerkin method",
    """
    The closed form needs Re/32 in its exponent, not Re/4. No step is stated for it; these runs take 0.01. At Re = 1 and 10 the scheme
    is up to 60 times better than the paper says. The values of Table 4 are off by up to 0.06, far more than this mesh explains.
    """)
{
    private const double End = 0.625;

    public override IEnumerable<Run> Runs =>
    [
        Front(1, 1, 5, 1, 0.5, Error(3.281e-7)),
        Front(1, 1, 10, 1, 0.5, Error(7.6653e-8), SlopeError(2.0728e-7)),
        Front(1, 1, 5, 2, 0.5, Error(1.5815e-7)),
        Front(1, 1, 10, 2, 0.5, Error(1.9734e-8), SlopeError(6.3571e-8)),
        Front(2, 10, 10, 2, 0.5, Error(6.703e-6), SlopeError(2.558e-5)),
        Front(2, 100, 10, 2, 0.5, Error(1.0638e-3), SlopeError(1.9183e-2)),
        Front(2, 200, 10, 2, 2, Error(3.3772e-3), SlopeError(0.12515)),
        Front(2, 500, 10, 2, 2, Error(2.1209e-2), SlopeError(0.71691)),
        new("Table 4", new HeldSides(50), End, Scheme(10, 2, 2 * 50, 0.001),
            Value("u", [0.1, 0.1, End], 0.96969), Value("v", [0.1, 0.1, End], 0.09817), Value("u", [0.3, 0.3, End], 0.77587),
            Value("v", [0.3, 0.3, End], 0.24818), Value("u", [0.4, 0.2, End], 0.99136), Value("v", [0.4, 0.2, End], 0.18855),
            Value("u", [0.4, 0.4, End], 0.75273), Value("v", [0.4, 0.4, End], 0.38614)),
    ];

    private static Run Front(int table, double reynolds, int intervals, int degree, double tau, params Figure[] figures) =>
        new($"Table {table}, Re = {reynolds}", new PlaneFront(reynolds), 1, Scheme(intervals, degree, tau * reynolds, 0.01), figures);

    private static Method Scheme(int intervals, int degree, double stabilization, double dt) =>
        new(Space.Hdg(intervals, degree, stabilization, rawSlopes: true), Time.CrankNicolson(dt), Nonlinear.Newton(1e-5));

    private static Figure Error(double published) => new("L2 error of u", published, solution => solution.Errors(unknown: "u").L2);

    private static Figure SlopeError(double published) => new("L2 error of u_x", published, solution => solution.Norms("gap").L2);
}
