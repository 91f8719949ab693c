namespace Papers;

[Equation("diff(x^0.5*y_x, x) = 5*x^3.5*exp(y)*(5*x^5*exp(y) - 4.5)")]
[Domain("x in [0, 1]"), Boundary("x = 0", "y_x = 0"), Boundary("x = 1", "5*y + y_x = 5*ln(1/5) - 1"), Guess("y = -1.8"),
    Exact("y = -ln(4 + x^5)")]
internal sealed partial class DoublySingular;

[Equation("diff(x^2*y_x, x) = x^2*0.76129*y/(y + 0.03119)")]
[Domain("x in [0, 1]"), Boundary("x = 0", "y_x = 0"), Boundary("x = 1", "5*y + y_x = 5"), Guess("y = 1")]
internal sealed partial class OxygenInCell;

[Equation("diff(x^2*y_x, x) = 4*x^2*y^0.5")]
[Domain("x in [0, 1]"), Boundary("x = 0", "y_x = 0"), Boundary("x = 1", "y = 1"), Guess("y = 1")]
internal sealed partial class SphericalCatalyst;

[Equation("diff(x*y_x, x) = -4*x*(1 - y/(1 - y))"), Let("residual = y_xx + y_x/x + 4*(1 - y/(1 - y))")]
[Domain("x in [0, 1]"), Boundary("x = 0", "y_x = 0"), Boundary("x = 1", "y = 0"), Guess("y = 0")]
internal sealed partial class IonDrag;

internal sealed class Roul2016() : Paper(
    "roul-2016",
    "Roul (2016), An improved iterative technique for solving nonlinear doubly singular two-point boundary value problems",
    """
    The paper works symbolically; its terms are polynomials, which Chebyshev collocation of a high degree holds exactly.
    Example 1 states rho = 1 but has the data of rho = 5, and Table 1 fits neither. Table 4 is the residual divided by x, and its last row
    is not that of the series. That series diverges, though Newton's method solves the problem.
    """)
{
    private static readonly double[] Table1 = [7.77e-4, 2.73e-4, 2.89e-5];
    private static readonly double[] Table4 = [9.162, 1.446, 5.735, 1.571, 227.248, 22.8366];

    public override IEnumerable<Run> Runs =>
    [
        .. Table1.Select((published, row) =>
            Sum(1, new DoublySingular(), 6 + row, new Figure("max error", published, solution => solution.Errors().Max))),
        Sum(2, new OxygenInCell(), 5, Value("y", 0, 0.8284830753), Value("y", 0.5, 0.859064804)),
        Sum(2, new OxygenInCell(), 7, Value("y", 0, 0.8284832866), Value("y", 0.5, 0.8590649253), Value("y", 1, 0.9509457981)),
        Sum(3, new SphericalCatalyst(), 2, Value("y", 0, 0.488889)),
        Sum(3, new SphericalCatalyst(), 4, Value("y", 0, 0.475838), Value("y", 0.5, 0.594953)),
        Sum(3, new SphericalCatalyst(), 6, Value("y", 0, 0.475923), Value("y", 0.5, 0.595023)),
        .. Table4.Select((published, row) => Sum(4, new IonDrag(), 5 + row, new Figure(
            "max residual", published, solution =>
                Enumerable.Range(1, 10).Max(tenths => Math.Abs(solution.Evaluate("residual", tenths / 10.0)))))),
    ];

    private static Run Sum(int table, IProblem problem, int lastTerm, params Figure[] figures) =>
        new($"Table {table}", problem, 0, new(Space.Chebyshev(80), nonlinear: Nonlinear.HomotopyPartialSum(lastTerm)), figures);
}
