namespace Gallery;

/// <summary>Two solitons of the nonlinear Schrodinger equation, which pass through each other.</summary>
[Unknowns("psi", Complex = true)]
[Equation("i*psi_t + psi_xx + 2*|psi|^2*psi = 0")]
[Domain("x in [-25, 25]", Periodic = true)]
[Initial("psi = sech(x + 8)*exp(i*x) + sech(x - 8)*exp(-i*x)")]
[Let("intensity = |psi|^2")]
internal sealed partial class Solitons
{
    public static Picture Draw(CancellationToken stop) =>
        new Solitons().Solve(until: 8, tolerance: 1e-4, cancellationToken: stop).PlotMap("intensity");
}
