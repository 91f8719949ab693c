namespace Gallery;

/// <summary>Spots that grow from a small bump in Schnakenberg's reaction.</summary>
[Equation("u_t = 0.05*laplacian(u) + 100*(0.1305 - u + u^2*v)")]
[Equation("v_t = laplacian(v) + 100*(0.7695 - u^2*v)")]
[Domain("x in [0, 1]")]
[Domain("y in [0, 1]")]
[Initial("u = 0.9 + 0.001*exp(-100*((x - 1/3)^2 + (y - 1/2)^2))")]
[Initial("v = 0.95")]
[Boundary("dn(u) = 0")]
[Boundary("dn(v) = 0")]
internal sealed partial class Turing
{
    public static Picture Draw(CancellationToken stop) => new Turing().Solve(until: 1, tolerance: 1e-2, cancellationToken: stop).Plot();
}
