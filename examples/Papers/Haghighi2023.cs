namespace Papers;

[Equation("-i*u_t = laplacian(u) + (1 - 2/x^2 - 2/y^2)*u"), Unknowns("u", Complex = true), Let("size = x^2*y^2")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]"), Exact("u = exp(i*t)*size")]
internal sealed partial class SingularPotential;

// The corner beyond (right, top) is cut away, and so is all outside a circle.
[Equation("-i*u_t = laplacian(u) - (x^2 + y^2 - x - y - 1/2)*u"), Unknowns("u", Complex = true)]
[Let("size = exp(-((x - 0.5)^2 + (y - 0.5)^2)/2)"), Exact("u = exp(-i*t)*size")]
[Domain("x in [low, 1]"), Domain("y in [low, 1]"), Region("(x <= right or y <= top) and x^2 + y^2 <= radius^2")]
internal sealed partial class HarmonicWell(double low = 0, double right = 2, double top = 2, double radius = 2);

[Equation("-i*u_t = laplacian(u) + 3*u"), Unknowns("u", Complex = true), Let("size = sin(x)*sin(y)")]
[Domain("x in [0, pi]"), Domain("y in [0, pi]"), Exact("u = exp(i*t)*size")]
internal sealed partial class BoxMode;

internal sealed class Haghighi2023() : Paper(
    "haghighi-2023",
    "Haghighi, Abbasbandy and Shivanian (2023), Applying the meshless Fragile Points method to solve the two-dimensional linear Schrodinger equation on arbitrary domains",
    """
    The paper retunes its penalty in every row, from 10 to 600 000, and states no quadrature; these runs keep the default penalty. Its load
    must be weighted by theta like the rest. The error of Table 6 is one of phase, which hangs on the penalty.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        Row("Table 1", new SingularPotential(), 10, 0.6, 0.05, 5.73321e-3),
        Row("Table 1", new SingularPotential(), 25, 0.6, 0.05, 9.91802e-4),
        Row("Table 1", new SingularPotential(), 50, 0.6, 0.05, 4.30894e-4),
        Row("Table 3", new HarmonicWell(), 25, 0.52, 0.01, 1.85272e-4),
        Row("Table 4, L shape", new HarmonicWell(right: 0.36, top: 0.52), 25, 0.65, 0.01, 3.649402e-4),
        Row("Table 5, disc", new HarmonicWell(low: -1, radius: 1), 24, 0.65, 0.01, 3.042351e-3),
        Row("Table 6", new BoxMode(), 10, 0.52, 0.01, 1.89251e-3),
        Row("Table 6", new BoxMode(), 25, 0.52, 0.01, 6.00271e-4),
        Row("Table 6", new BoxMode(), 50, 0.52, 0.01, 4.561287e-4),
    ];

    private static Run Row(string table, IProblem problem, int intervals, double theta, double dt, double published) =>
        new(table, problem, 1, new(Space.FragilePoints(intervals), Time.Theta(theta, dt)),
            new Figure("relative L2 error", published, solution => solution.Errors().L2 / solution.Norms("size").L2));
}
