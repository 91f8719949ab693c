namespace Papers;

// The data clash at x = 0, where the paper does not say what it starts from. Here the boundary value rules.
[Equation("v_t = eps*v_xx - beta*v^2")]
[Domain("x in [0, 1]"), Initial("v = if(x > 0, (1 - x)^2, 0)"), Boundary("v = 0")]
internal sealed partial class CatalyticPellet(double eps, double beta);

internal sealed class Hussein2025() : Paper(
    "hussein-2025",
    "Hussein and Sabawi (2025), Numerical study of nonlinear reaction-diffusion equation in catalytic pellet model using finite element method",
    """
    The paper's tables do not solve its problem: they have v(1, t) far from the boundary value 0, and break the bound v <= 1/(1 + beta*t).
    It states no mesh; these runs have 100 elements. Table 1 does show the first order in time that the lagged reaction causes.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        Halving(0.1, 0.02, 0.01, 0.0054255020787), Halving(0.1, 0.01, 0.005, 0.0024678916531), Halving(0.1, 0.005, 0.002, 0.0014281253641),
        Halving(0.1, 0.002, 0.001, 0.0004677695829), Halving(0.3, 0.02, 0.01, 3.6050926e-5), Halving(0.3, 0.01, 0.005, 1.79549811e-5),
        new("Table 3", new CatalyticPellet(0.01, 0.5), 1, Scheme(0.001),
            Value("v", 0.1, 0.1, 0.40576546), Value("v", 0.5, 0.1, 0.63718653), Value("v", 0.5, 0.5, 0.41335538),
                Value("v", 0.5, 1, 0.26697929)),
        Profile(0.01, 0.1, 0.3254577, 0.56118196, 0.41228803), Profile(0.1, 10, 0.06064626, 0.11160333, 0.05283001),
            Profile(0.01, 20, 0.09343665, 0.16187046, 0.09659098),
    ];

    private static Method Scheme(double dt) => new(Space.LinearElements(100), Time.CrankNicolson(dt), Nonlinear.Lagged());

    private static Run Halving(double x, double dt, double shorter, double published) =>
        new("Table 1", new CatalyticPellet(0.01, 2), 0.1, Scheme(dt), new Figure(
        $"change of v({x}, 0.1) with dt = {shorter}", published,
        solution => solution.ErrorsAgainst(new CatalyticPellet(0.01, 2).Solve(0.1, method: Scheme(shorter)), at: [x]).Max));

    private static Run Profile(double eps, double beta, params double[] published) => new(
        $"Table 2, eps = {eps}, beta = {beta}", new CatalyticPellet(eps, beta), 1, Scheme(0.001),
        Value("v", 0.2, 0.5, published[0]), Value("v", 0.5, 0.5, published[1]), Value("v", 0.5, 1, published[2]));
}
