namespace Gallery;

/// <summary>A block with a hot spot, which cools through all its faces.</summary>
[Equation("T_t = laplacian(T)")]
[Domain("x in [0, 2]")]
[Domain("y in [0, 1]")]
[Domain("z in [0, 1]")]
[Initial("T = (sin(pi*x/2)*sin(pi*y)*sin(pi*z))^2*exp(-x)")]
[Boundary("dn(T) = -5*T")]
internal sealed partial class QuenchedBlock
{
    public static Picture Draw(CancellationToken stop) =>
        new QuenchedBlock().Solve(until: 0.02, tolerance: 1e-2, cancellationToken: stop).PlotSlice(across: "z", at: 0.5);
}
