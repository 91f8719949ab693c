using PdeDsl.CompilerServices;

namespace Papers;

// With equal lags, psi = u + u_t splits u_t + u_tt = u_xxt + u_xx + s into a heat equation and a relaxation.
[Equation("psi_t = psi_xx + 2*exp(t + x^3)*(1 - 6*x - 9*x^4)"), Equation("u_t = psi - u")]
[Domain("x in [0, 1]"), Exact("u = exp(t + x^3)"), Exact("psi = 2*exp(t + x^3)")]
internal sealed partial class MicroscaleCubic;

[Equation("psi_t = psi_xx + 1.5*exp(t/2 + x^2)*(1/2 - 2 - 4*x^2)"), Equation("u_t = psi - u")]
[Domain("x in [0, 1]"), Exact("u = 1 + exp(t/2 + x^2)"), Exact("psi = 1 + 1.5*exp(t/2 + x^2)")]
internal sealed partial class MicroscaleSquare;

internal sealed class Hashim2024() : Paper(
    "hashim-2024",
    "Hashim and Harfash (2024), Finite element analysis for microscale heat equation with Neumann boundary conditions",
    """
    These are the one-dimensional tables; each run takes the paper's million steps. Its columns for u and psi are exchanged.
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
    ];

    private static Run Row(int table, IProblem problem, int elements, params Figure[] figures) => new($"Table {table}", problem, 1,
        new(Space.LinearElements(elements, lumped: true), Time.BackwardEuler(1e-6), Nonlinear.OneNewtonStep(),
            Linear.GaussSeidel(1e-7))
        { StoreEvery = 10_000 }, figures);
}
