namespace Papers;

internal sealed class Kaur2023() : Paper(
    "kaur-2023",
    "Kaur, Arora and Bala (2023), An improvised technique of quintic Hermite splines to discretize generalized Burgers-Huxley type equations",
    """
    The paper states neither mesh nor step. Its Burgers-Huxley wave has a wrong speed, so Tables 4 to 9 list the gap to a non-solution.
    Most errors of Table 17 are far above the scheme's. It is not unconditionally stable, as the paper says: it needs dt <= 0.009*h^2.
    """)
{
    private static readonly Method Scheme = new(Space.QuinticHermite(5), Time.ForwardEuler(1e-4));
    private static readonly double[] GaussShares = [0.0694318442, 0.3300094782, 0.6699905218, 0.9305681558];

    public override IEnumerable<Run> Runs =>
    [
        new("Tables 4 and 9, delta = 1", new MisprintedHuxley(1, 1, 0.001, 1), 1, Scheme, Gap(0.1, 0.05, 7.975e-9),
            Gap(0.5, 0.05, 1.7607e-8),
            Gap(0.5, 0.1, 2.8837e-8), Gap(0.1, 1, 1.6478e-8), Gap(0.5, 1, 4.6463e-8), AtGaussPoints(0.1, 2.88065e-8),
                AtGaussPoints(0.5, 4.64585e-8)),
        new("Tables 5 and 9, delta = 3", new MisprintedHuxley(1, 1, 0.001, 3), 1, Scheme,
            Gap(0.1, 0.05, 1.31479e-6), Gap(0.5, 0.1, 4.91013e-6), Gap(0.5, 1, 7.97497e-6), AtGaussPoints(0.5, 7.911991e-6)),
        new("Table 7, delta = 16", new MisprintedHuxley(1, 1, 0.001, 16), 1, Scheme, Gap(0.1, 0.05, 1.14208e-5), Gap(0.5, 0.05, 2.56702e-5),
            Gap(0.5, 0.1, 4.26434e-5), Gap(0.1, 1, 2.48186e-5), Gap(0.5, 1, 6.89814e-5), Gap(0.9, 1, 2.48109e-5)),
        new("Table 17", new BurgersFisher(1, 1, 2), 0.001, Scheme,
            Error(0.1, 1e-4, 3.03026e-10), Error(0.1, 0.001, 1.62366e-6), Error(0.5, 0.001, 2.91233e-10), Error(0.9, 0.001, 1.70078e-6)),
    ];

    private static Figure AtGaussPoints(double t, double published) => new($"max |gap| at the Gauss points, t = {t}", published, solution =>
        Enumerable.Range(0, 5).SelectMany(element => GaussShares.Select(share => (element + share) / 5))
            .Max(x => Math.Abs(solution.Evaluate("gap", x, t))));
}
