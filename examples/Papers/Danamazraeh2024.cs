namespace Papers;

[Equation("u_t = u_xx - u*(1 - u)^2"), Domain("x in [0, 1]"), Let("w = 1/2 + tanh(x/sqrt(8) - t/4)/2")]
[Initial("u = w"), Boundary("x = 0", "u = w"), Boundary("x = 1", "u = Q(t)")]
internal sealed partial class InverseHuxley
{
    public Func<double, double> Q { get; init; } = static _ => 0;
}

internal sealed class Danamazraeh2024() : Paper(
    "danamazraeh-2024",
    "Dana Mazraeh, Parand, Farahani and Kheradpisheh (2024), An improved imperialist competitive algorithm for solving an inverse form of the Huxley equation",
    """
    The paper states neither the degree of q nor its grid, so the errors compare in size only. Here q is a cubic. A population settles
    within 150 iterations, wherever chance has led it, so ten seeds are shown for the paper's best of three. The last row is the default fit, beside the paper's best figure.
    """)
{
    private const string Quantity = "mean error of q";

    private static readonly Method Forward = new(Space.CentralDifferences(20), Time.CrankNicolson(0.01), Nonlinear.Lagged());
    private static readonly double[] Times = [.. Enumerable.Range(0, 101).Select(static step => 0.01 * step)];
    private static readonly Measurements Sensor =
        Measurements.Parse("t,x,u\n" + string.Concat(Times[1..].Select(static t => $"{t},0.5,{Wave(0.5, t)}\n")));

    public override IEnumerable<Finding> Findings =>
    [
        .. TenSeeds("genetic", 3.37e-3, static seed => Optimizer.Genetic(seed: seed)),
        .. TenSeeds("competitive", 2.55e-3, static seed => Optimizer.ImperialistCompetition(iterations: 150, seed: seed)),
        .. TenSeeds("improved competitive", 1.72e-3, static seed => Optimizer.ImprovedImperialistCompetition(iterations: 150, seed: seed)),
        new("Levenberg-Marquardt", Quantity, 8.3e-4, Error(new())),
    ];

    private static double Wave(double x, double t) => 0.5 + (0.5 * Math.Tanh((x / Math.Sqrt(8)) - (t / 4)));

    private static Finding[] TenSeeds(string name, double published, Func<int, Optimizer> seeded)
    {
        double[] errors = [.. Enumerable.Range(1, 10)
            .Select(seed => Error(new() { Optimizer = seeded(seed), Method = Forward, Tolerance = 1e-5 })).Order()];
        return [new($"Table 3, {name}, best", Quantity, published, errors[0]),
            new($"Table 3, {name}, median", Quantity, published, 0.5 * (errors[4] + errors[5]))];
    }

    private static double Error(FitOptions options)
    {
        Func<double, double> q = Study.Fit(new InverseHuxley(), Sensor, [InverseHuxley.Parameters.Q.AsPolynomial(3, 0, 1, -1, 1)],
            options).Problem.Q;
        return Times.Average(t => Math.Abs(q(t) - Wave(1, t)));
    }
}
