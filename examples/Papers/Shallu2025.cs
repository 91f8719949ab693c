namespace Papers;

[Equation("u_t = u_xx + alpha*u*(1 - u)")]
[Domain("x in [0, 1]"), Exact("u = 1/(1 + exp(sqrt(alpha/6)*x - 5*alpha*t/6))^2")]
internal sealed partial class Fisher(double alpha);

internal sealed class Shallu2025() : Paper(
    "shallu-2025",
    "Shallu and Kukreja (2025), Highly accurate spline collocation technique for the numerical solution of generalized Burgers-Fisher's problem",
    "The paper's N counts knots. Table 10 fits 120 intervals better than the stated 40, and Table 11 does not state alpha.")
{
    public override IEnumerable<Run> Runs =>
    [
        new("Table 1", new Fisher(1), 3, Scheme(20, 0.01), MaxError(3, 1.2564e-7), L2Error(3, 9.1777e-8)),
        new("Table 2", new Fisher(1), 5, Scheme(20, 0.1), MaxError(1, 2.5735e-5), MaxError(5, 2.3629e-6)),
        new("Table 2", new Fisher(1), 1, Scheme(20, 0.05), MaxError(1, 6.4342e-6)),
        new("Table 2", new Fisher(1), 1, Scheme(20, 0.025), MaxError(1, 1.6084e-6)),
        new("Table 2", new Fisher(1), 5, Scheme(20, 0.0125), MaxError(1, 4.021e-7), MaxError(5, 3.6951e-8)),
        new("Table 5", new BurgersFisher(1, 0, 3), 10, Scheme(10, 1e-4), Error(0.5, 10, 6.6355e-10)),
        new("Table 7", new Fisher(6), 3, Scheme(20, 0.01), MaxError(3, 1.2232e-10), L2Error(3, 8.9369e-11)),
        new("Table 10", new Fisher(2000), 0.004, Scheme(40, 1e-5), MaxError(0.001, 1.8481e-5), L2Error(0.001, 5.2425e-6),
            MaxError(0.002, 3.7386e-5),
            MaxError(0.003, 6.527e-5), MaxError(0.004, 9.6946e-5), L2Error(0.004, 3.4632e-5)),
        new("Table 11", new Fisher(6), 1, Scheme(20, 0.1), MaxError(1, 2.2445e-4)),
        new("Table 11", new Fisher(6), 1, Scheme(20, 0.0125), MaxError(1, 3.6812e-6)),
    ];

    private static Method Scheme(int intervals, double dt) =>
        new(Space.CorrectedSpline(intervals), Time.CrankNicolson(dt), Nonlinear.OneNewtonStep());
}
