namespace Gallery;

/// <summary>A wave that steepens into a thin moving front, which the mesh follows.</summary>
[Equation("u_t + u*u_x = 0.001*u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = sin(2*pi*x) + sin(pi*x)/2")]
[Boundary("u = 0")]
internal sealed partial class Burgers
{
    public static Picture Draw(CancellationToken stop) => new Burgers().Solve(until: 1, cancellationToken: stop).Plot();

    public static Picture DrawMesh(CancellationToken stop) => new Burgers().Solve(until: 1, cancellationToken: stop).PlotMesh();
}
