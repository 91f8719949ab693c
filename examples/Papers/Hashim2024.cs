using PdeDsl.Parts;

namespace Papers;

// With equal lags, psi = u + u_t splits u_t + u_tt = u_xxt + u_xx + s into a heat equation and a relaxation.
[Equation("psi_t = psi_xx + 2*exp(t + x^3)*(1 - 6*x - 9*x^4)"), Equation("u_t = psi - u")]
[Domain("x in [0, 1]"), Exact("u = exp(t + x^3)"), Exact("psi = 2*exp(t + x^3)")]
internal sealed partial class MicroscaleCubic;

[Equation("psi_t = psi_xx + 1.5*exp(t/2 + x^2)*(1/2 - 2 - 4*x^2)"), Equation("u_t = psi - u")]
[Domain("x in [0, 1]"), Exact("u = 1 + exp(t/2 + x^2)"), Exact("psi = 1 + 1.5*exp(t/2 + x^2)")]
internal sealed partial class MicroscaleSquare;

[Equation("psi_t = laplacian(psi) - 2*exp(t + x + y)"), Equation("u_t = psi - u")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]"), Exact("u = exp(t + x + y)"), Exact("psi = 2*exp(t + x + y)")]
internal sealed partial class MicroscalePlane;

[Equation("psi_t = laplacian(psi) - 2*w*(3 + 4*r)"), Equation("u_t = psi - u"), Let("r = x^2 + y^2"), Let("w = exp(t + r)")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]"), Exact("u = w"), Exact("psi = 2*w")]
internal sealed partial class MicroscaleBowl;

[Equation("psi_t = laplacian(psi) - 2*w*(5 + 4*r)"), Equation("u_t = psi - u"), Let("r = x^2 + y^2 + z^2"), Let("w = exp(t + r)")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]"), Domain("z in [0, 1]"), Exact("u = w"), Exact("psi = 2*w")]
internal sealed partial class MicroscaleCube;

internal sealed class Hashim2024() : Paper(
    "hashim-2024",
    "Hashim and Harfash (2024), Finite element analysis for microscale heat equation with Neumann boundary conditions",
    """
    Each run takes the paper's own tiny steps, so only the coarsest meshes of Tables 3 to 5 are run. Its columns for u and psi are exchanged.
    The row J = 100 of Table 2 is 11 times below J = 50, which a scheme of order 2 cannot give.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        Row(1, new MicroscaleCubic(), 10, MaxError(1, 0.034, "u"), MaxError(1, 0.08, "psi")),
        Row(1, new MicroscaleCubic(), 20, MaxError(1, 0.0086, "u")),
        Row(1, new MicroscaleCubic(), 50, MaxError(1, 0.0014, "u")),
        Row(1, new MicroscaleCubic(), 100, MaxError(1, 3.4e-4, "u"), MaxError(1, 8.2e-4, "psi"),
            new("mean error of u", 2.1e-4, solution => solution.Errors(unknown: "u").L1)),
        Row(2, new MicroscaleSquare(), 10, MaxError(1, 0.0054, "u"), MaxError(1, 0.011, "psi")),
        Row(2, new MicroscaleSquare(), 20, MaxError(1, 0.0014, "u")),
        Row(2, new MicroscaleSquare(), 50, MaxError(1, 2.2e-4, "u"), MaxError(1, 4.4e-4, "psi")),
        Row(2, new MicroscaleSquare(), 100, MaxError(1, 2e-5, "u"), MaxError(1, 4e-5, "psi")),
        new("Table 3", new MicroscalePlane(), 1, Scheme(Space.LumpedSimplices(10), 1e-6), MaxError(1, 7.8e-4, "u"),
            MaxError(1, 0.0018, "psi")),
        new("Table 4", new MicroscaleBowl(), 1, Scheme(Space.LumpedSimplices(10), 1e-6), MaxError(1, 0.018, "u"),
            MaxError(1, 0.042, "psi")),
        new("Table 5", new MicroscaleCube(), 1, Scheme(Space.LumpedSimplices(10), 1e-5), MaxError(1, 0.032, "u"),
            MaxError(1, 0.075, "psi")),
    ];

    private static Run Row(int table, IProblem problem, int elements, params Figure[] figures) =>
        new($"Table {table}", problem, 1, Scheme(Space.LinearElements(elements, lumped: true), 1e-6), figures);

    private static Method Scheme(SpacePart space, double dt) =>
        new(space, Time.BackwardEuler(dt), Nonlinear.OneNewtonStep(), Linear.GaussSeidel(1e-7)) { StoreEvery = 10_000 };
}
