using MathNet.Numerics.LinearAlgebra;

namespace Papers;

[Let("w = 64*x*(1 - x)*y*(1 - y)*z*(1 - z)*exp(x + 2*y - z - 1)"), Let("source = -laplacian(w)")]
[Equation("-laplacian(u) = source"), Domain("x in [0, 1]"), Domain("y in [0, 1]"), Domain("z in [0, 1]"), Exact("u = w")]
internal sealed partial class PoissonCube;

internal sealed class Izadkhah2024() : Paper(
    "izadkhah-2024",
    "Izadkhah (2024), Extending quasi-GMRES method to solve generalized Sylvester tensor equations via the Einstein product",
    """
    The paper states no right side, so only the size of the counts compares; its stencil needs h^2, not h^3. Its counts for random tensors
    cannot be right: their eigenvalues surround zero, and the residual stalls. For the rows with convection, the figure in the first column is
    from an independent run, not from the paper.
    """)
{
    public override IEnumerable<Run> Runs => [Poisson(4, 6), Poisson(6, 19), Poisson(8, 26)];

    public override IEnumerable<Finding> Findings =>
        [Convection(16, false, 77), Convection(32, false, 150), Convection(16, true, 22), Convection(32, true, 23)];

    private static Run Poisson(int points, int published)
    {
        List<int> counts = [];
        Method method = new(Space.CentralDifferences(points + 1), linear: Linear.Dqgmres(10, 1e-6, report: counts.Add));
        return new($"Table 1, {points}^3 points", new PoissonCube(), 0, method, new Figure("iterations", published, _ => counts[0]));
    }

    /// <summary>Central differences for <c>-laplacian(u) + (5, 10, 15).grad(u) = f</c>, where u is a product of three layers.</summary>
    private static Finding Convection(int n, bool preconditioned, int expected)
    {
        double[] source = [.. from k in Enumerable.Range(1, n)
                              from j in Enumerable.Range(1, n)
                              from i in Enumerable.Range(1, n)
                              select (5 * Layer(10, j) * Layer(15, k)) + (10 * Layer(5, i) * Layer(15, k))
                                  + (15 * Layer(5, i) * Layer(10, j))];
        KroneckerSolution found = Linear.Dqgmres(10, 1e-6).Solve(Operator(5), source, preconditioned ? Operator(0) : null);
        return new($"convection, {n}^3 points{(preconditioned ? ", preconditioned" : "")}", "iterations", expected, found.Iterations);

        double Layer(double c, int i) => (i / (n + 1.0)) - ((Math.Exp(c * i / (n + 1)) - 1) / (Math.Exp(c) - 1));

        KroneckerSum Operator(double c) =>
            new KroneckerSum(n, n, n).Plus(Line(c), null, null).Plus(null, Line(2 * c), null).Plus(null, null, Line(3 * c));

        Matrix<double> Line(double c) => Matrix<double>.Build.Dense(n, n, (i, j) =>
            i == j ? 2.0 * (n + 1) * (n + 1) : Math.Abs(i - j) == 1 ? (n + 1) * ((0.5 * c * (j - i)) - n - 1) : 0);
    }
}
