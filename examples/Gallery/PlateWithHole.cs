namespace Gallery;

/// <summary>An elliptic plate that is heated throughout, and held cold at its rim and at a bore.</summary>
[Equation("-laplacian(T) = 2")]
[Domain("x in [-1.5, 1.5]")]
[Domain("y in [-1, 1]")]
[Region("x^2/2.25 + y^2 <= 1 and (x - 0.7)^2 + (y - 0.2)^2 >= 0.09")]
[Boundary("T = 0")]
internal sealed partial class PlateWithHole
{
    public static Picture Draw(CancellationToken stop) => new PlateWithHole().Solve(tolerance: 1e-5, cancellationToken: stop).Plot();
}
