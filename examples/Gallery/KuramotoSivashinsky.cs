namespace Gallery;

/// <summary>A flame front that breaks into chaotic cells.</summary>
[Equation("u_t + u*u_x + u_xx + u_xxxx = 0")]
[Domain("x in [0, 32*pi]", Periodic = true)]
[Initial("u = cos(x/16)*(1 + sin(x/16))")]
internal sealed partial class KuramotoSivashinsky
{
    public static Picture Draw(CancellationToken stop) =>
        new KuramotoSivashinsky().Solve(until: 120, tolerance: 1e-3, cancellationToken: stop).PlotMap();
}
