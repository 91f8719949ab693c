namespace Gallery;

/// <summary>Fisher's travelling front, whose closed form shows how fast the methods converge.</summary>
[Equation("u_t = u_xx + 6*u*(1 - u)")]
[Domain("x in [-5, 15]")]
[Exact("u = (1 + exp(x - 5*t))^-2")]
internal sealed partial class Fisher
{
    public static Picture DrawConvergence(CancellationToken stop) =>
        Convergence.AgainstExact([40, 80, 160, 320], size => BySplines(size, stop)).Plot();

    public static Picture DrawWork(CancellationToken stop) => new WorkPrecision()
        .Add("cubic splines", [40, 80, 160, 320, 640], size => BySplines(size, stop))
        .Add("default", [1e-2, 1e-4, 1e-6, 1e-8, 1e-10], tolerance => new Fisher().Solve(until: 1, tolerance, cancellationToken: stop))
        .Plot();

    private static Solution BySplines(int size, CancellationToken stop) =>
        new Fisher().Solve(until: 1, method: new(Space.CubicSpline(size), Time.CrankNicolson(1.0 / size)), cancellationToken: stop);
}
