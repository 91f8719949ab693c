namespace Gallery;

/// <summary>A solute that diffuses into a bead with a slow core, and reacts there. two_layers.m is the same problem for pdepe.</summary>
[Let("D = if(x < 0.5, 0.2, 1)")]
[Equation("u_t = diff(x^2*D*u_x, x)/x^2 - if(x < 0.5, 5*u^2, 0)")]
[Domain("x in [0, 1]")]
[Initial("u = 0")]
[Boundary("x = 0", "u_x = 0")]
[Boundary("x = 1", "D*u_x = 10*(1 - exp(-50*t) - u)")]
internal sealed partial class TwoLayers
{
    public static Picture Draw(CancellationToken stop) =>
        new TwoLayers().Solve(until: 1, cancellationToken: stop).PlotProfiles("u", 0.02, 0.05, 0.1, 0.2, 0.4, 1);
}
