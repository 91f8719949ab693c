namespace Papers;

[Equation("P' = A - K*P*B/N - (Mu + Lambda + U1)*P"), Equation("B' = K*P*B/N - (Delta + Mu + U2)*B")]
[Equation("C' = (Lambda + U1)*P + (Delta + U2)*B - Mu*C"), Initial("P = 2e7"), Initial("B = 1e6"), Initial("C = 4.95e6"),
    Let("N = 25950000")]
internal sealed partial record Boycott(double A = 900000, double Lambda = 0.05, double Delta = 0.011, double K = 0.95, double Mu = 0.053,
    double U1 = 0, double U2 = 0);

[Equation("P' = 900000 - 0.95*P*B/N - (0.103 + u1)*P"), Equation("B' = 0.95*P*B/N - (0.064 + u2)*B")]
[Equation("C' = (0.05 + u1)*P + (0.011 + u2)*B - 0.053*C"), Initial("P = 2e7"), Initial("B = 1e6"), Initial("C = 4.95e6"),
    Let("N = 25950000")]
[Control("u1 in [0, Most1]"), Control("u2 in [0, Most2]"),
    Minimize("B(255) - C(255) + integral(B - C + Weight*(u1^2 + u2^2)/2, t, 0, 255)")]
internal sealed partial record Campaign(double Most1, double Most2, double Weight);

internal sealed class Aarabate2024() : Paper(
    "aarabate-2024",
    "Aarabate, Belhdid and Balatif (2024), Stability analysis and optimal strategies for controlling a boycotting behavior of a commercial product",
    """
    The paper gives no initial values and no weights. Its counts of consumers are those with the active controls held at 1, which is what
    is computed here; its counts of boycotters cannot come from the same runs. The sweep is shown with weights of 5e7, beside the default method.
    """)
{
    public override IEnumerable<Finding> Findings
    {
        get
        {
            (Boycott calm, Boycott usual) = (new(1375244, 0.6, 0.01, 0.4), new());
            return
            [
                .. AtRest("Section 3.4, no boycott", calm, ("P", 2106000), ("C", 23840000)),
                .. AtRest("Section 3.4, boycott", calm with { Lambda = 0.2, K = 0.6 }, ("P", 2724000), ("B", 10890000), ("C", 12330000)),
                .. AtRest("Section 4.4, no control", usual, ("B", 11250000), ("C", 4000000)),
                new("Section 3.4", "R0, beside its closed form", 0.4 * 1375244 / (25950000 * 0.653 * 0.063), Threshold(calm)),
                new("Section 3.4", "leading eigenvalue, beside its closed form", -0.03053696, Study.Equilibrium(calm, near: calm.Solve(500))
                    .Eigenvalues()[0].Real),
                new("Table 1", "sensitivity index of k", 1, Study.SensitivityIndex(calm, Boycott.Parameters.K, Threshold)),
                new("Table 1", "sensitivity index of delta", -0.158, Study.SensitivityIndex(calm, Boycott.Parameters.Delta, Threshold)),
                new("Table 1", "sensitivity index of lambda", -0.918, Study.SensitivityIndex(calm, Boycott.Parameters.Lambda, Threshold)),
                new("Strategy 1, control held at 1", "C(255)", 8243000, (usual with { U2 = 1 }).Solve(255).C(255)),
                new("Strategy 2, control held at 1", "C(255)", 16160000, (usual with { U1 = 1 }).Solve(255).C(255)),
                new("Strategy 2, control held at 1", "B(255)", 3174000, (usual with { U1 = 1 }).Solve(255, 1e-9).B(255)),
                new("Strategy 3, controls held at 1", "C(255)", 16170000, (usual with { U1 = 1, U2 = 1 }).Solve(255).C(255)),
                new("Strategy 3, by the sweep", "cost, beside the default method's", new Campaign(1, 1, 5e7).Solve(255).Objective,
                    new Campaign(1, 1, 5e7).Solve(255, method: new(Optimal.Sweep(1, damping: 0.05))).Objective),
            ];
        }
    }

    private static double Threshold(Boycott model) => Study.ReproductionNumber(model, [Boycott.Parameters.K]);

    private static IEnumerable<Finding> AtRest(string settings, Boycott model, params (string Name, double Published)[] figures)
    {
        Solution rest = Study.Equilibrium(model, near: model.Solve(500)).Solution;
        return figures.Select(figure =>
            new Finding(settings, $"{figure.Name} at the equilibrium", figure.Published, rest.Evaluate(figure.Name)));
    }
}
