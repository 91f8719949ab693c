namespace Papers;

internal sealed class Shallu2024() : Paper(
    "shallu-2024",
    "Shallu and Kukreja (2024), Highly accurate collocation methodology for solving the generalized Burgers-Fisher's equation",
    "Next to the ends, and at early times, the scheme is better than published, which points to a cruder initial spline in the paper.")
{
    private static readonly Method Scheme = new(Space.CorrectedSpline(10), Time.CrankNicolson(1e-4), Nonlinear.Newton());

    public override IEnumerable<Run> Runs =>
    [
        new("Table 2, sigma = 2", new BurgersFisher(1, 1, 2), 0.001, Scheme, Error(0.1, 5e-4, 5.15e-11), Error(0.5, 5e-4, 1.35e-12),
            Error(0.5, 0.001, 2.05e-12)),
        new("Table 2, sigma = 8", new BurgersFisher(1, 1, 8), 0.001, Scheme, Error(0.1, 5e-4, 2.4139e-9), Error(0.5, 5e-4, 5.5742e-12),
            Error(0.5, 0.001, 2.877e-11)),
        new("Table 3, sigma = 1", new BurgersFisher(1, 0, 1), 2, Scheme, Error(0.1, 2, 2.5046e-10), Error(0.5, 2, 3.7073e-10),
            Error(0.9, 2, 3.2483e-10)),
        new("Table 3, sigma = 2", new BurgersFisher(1, 0, 2), 2, Scheme, Error(0.5, 2, 6.8167e-10)),
        new("Table 3, sigma = 3", new BurgersFisher(1, 0, 3), 10, Scheme, Error(0.1, 0.001, 1.1582e-9), Error(0.5, 0.001, 8.0534e-12),
            Error(0.5, 10, 6.6355e-10)),
    ];
}
