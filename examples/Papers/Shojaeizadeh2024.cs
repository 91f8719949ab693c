namespace Papers;

[Unknowns("y", Complex = true), Control("u"), Domain("x in [0, 1]"), Initial("y = 0"), Boundary("y = ye"), Let("alpha = 0.25"),
    Let("beta = 0.85")]
[Let("ye = t^4*exp(i*x)"), Let("ue = ((1 + 2*i)*t^4 + (1 + i)*t^12 - x^2*(1 + i*x)*t^4)*exp(i*x)")]
[Let("f = 24*(1 - alpha + alpha/gamma(alpha))*t^(5 - beta)/(beta*(1 - alpha))*mittag_leffler(alpha, 5, -alpha*t^alpha/(1 - alpha))*exp(i*x)")]
[Equation("fractal_fractional(y, t, alpha, beta) - (1 + 2*i)*y_xx + (1 + i)*abs(y)^2*y - x^2*(1 + i*x)*y = f + u")]
[Minimize("integral(integral(abs(y - ye)^2 + abs(u - ue)^2, x, 0, 1), t, 0, 1)"), Let("stateError = abs(y - ye)"),
    Let("controlError = abs(u - ue)")]
internal sealed partial class GinzburgLandauControl;

internal sealed class Shojaeizadeh2024() : Paper(
    "shojaeizadeh-2024",
    "Shojaeizadeh, Golpar-Raboky and Rahimkhani (2024), A pseudo-operational collocation method for optimal control problems of "
        + "fractal-fractional nonlinear Ginzburg-Landau equation",
    """
    The paper has only plots, so the first column is from an independent run of its scheme on Example 1, with the sign in (21) corrected.
    This part works at the zeros of the Jacobi polynomial and not on a Lobatto grid, so the errors compare in size only.
    """)
{
    public override IEnumerable<Finding> Findings =>
        [.. Errors(5, 2.9e-3, 7.0e-2), .. Errors(7, 2.4e-4, 5.6e-3), .. Errors(9, 6.4e-6, 1.4e-4)];

    private static Finding[] Errors(int degree, double state, double control)
    {
        Solution found = new GinzburgLandauControl().Solve(1, method: new(Optimal.JacobiCollocation(degree, degree)));
        double[] nodes = [.. Enumerable.Range(0, degree + 1).Select(node => Math.Pow(Math.Sin(0.5 * Math.PI * node / degree), 2))];
        double Largest(string name) => nodes.Max(x => nodes.Max(t => found.Evaluate(name, x, t)));
        return [new($"m = n = {degree}", "state error", state, Largest("stateError")),
            new($"m = n = {degree}", "control error", control, Largest("controlError"))];
    }
}
