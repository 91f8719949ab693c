namespace Papers;

[Equation("4*y' + 5*y + integral(y(s), s, 0, t) = u"), Initial("y = 1"), Control("u"), Minimize("y(5)^2/2 + integral(u(s)^2, s, 0, 5)/2")]
internal sealed partial class Circuit;

[Domain("x in [0, 2]"), Unknowns("y"), Boundary("x = 0", "y = 1"),
    Minimize("integral(y'(s)^2 + integral((s - r)*y(r), r, 0, s)^2, s, 0, 2)/2")]
internal sealed partial class RememberingCost;

internal sealed class Shehata2024() : Paper(
    "shehata-2024",
    "Shehata (2024), Differential-integral Euler-Lagrange equations",
    $"""
    The paper derives conditions, and has no scheme. Its closed form for Example 1 cannot be right: that control costs seventy times as much
    as none. Example 2 has only a plot, so its first column is from a matrix exponential. The conditions that the generator derives are:

    {Circuit.OptimalityConditions}

    {RememberingCost.OptimalityConditions}
    """)
{
    public override IEnumerable<Finding> Findings
    {
        get
        {
            var (circuit, curve) = (new Circuit().Solve(5, 1e-9), new RememberingCost().Solve(1e-9));
            return
            [
                new("Example 1", "y(5)", -0.0845465592, circuit.Y(5)), new("Example 1", "u(0)", 1.02106046, circuit.U(0)),
                new("Example 2", "y(2)", 0.420168518635, curve.Y(2)), new("Example 2", "cost", 0.526459162437, curve.Objective),
            ];
        }
    }
}
