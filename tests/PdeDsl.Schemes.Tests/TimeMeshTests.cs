namespace PdeDsl.Schemes.Tests;

[Equation("eps*y_t + y = 0"), Exact("y = exp(-t/eps)")]
internal sealed partial class Layer(double eps);

public class TimeMeshTests
{
    [Fact]
    public void Meshes_have_the_stated_levels()
    {
        double layer = 0.01 * Math.Log(4);
        AssertLevels([0, 0.25, 0.5, 0.75, 1], 0.3);
        AssertLevels([0, 0.1, 0.7, 1], TimeMesh.Through(0, 0.1, 0.7, 3));
        AssertLevels([0, 0.05, 0.1, 0.55, 1], TimeMesh.Through(0.1).Halved());
        AssertLevels([0, layer / 2, layer, (1 + layer) / 2, 1], TimeMesh.Shishkin(4, 0.01));
        AssertLevels([0, -0.01 * Math.Log(0.505), 0.01 * Math.Log(100), (1 + (0.01 * Math.Log(100))) / 2, 1], TimeMesh.Bakhvalov(4, 0.01));
        AssertLevels([0, 0.5, 1], TimeMesh.Bakhvalov(2, 1));
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-8)]
    public void Layer_adapted_meshes_converge_however_thin_the_layer(double eps)
    {
        ConvergenceRow Finest(Func<int, TimeMesh> mesh) =>
            Convergence.AgainstExact([128, 256], n => new Layer(eps).Solve(1, method: new(Time.BackwardEuler(mesh(n)))),
                allTimes: true).Rows[^1];

        // The errors are of order 1/n and ln(n)/n.
        Assert.InRange(Finest(n => TimeMesh.Bakhvalov(n, eps, 0.5)).Order!.Value, 0.93, 1.05);
        Assert.InRange(Finest(n => TimeMesh.Shishkin(n, eps, 0.5)).Order!.Value, 0.7, 0.9);
    }

    [Fact]
    public void Levels_can_be_thinned_and_the_start_can_be_late_or_the_end()
    {
        var thinned = new Riccati().Solve(2, from: 1, method: new(Time.SspRk54(0.01)) { StoreEvery = 40 });
        Assert.Equal([1, 1.4, 1.8, 2], thinned.Times, (a, b) => Math.Abs(a - b) < 1e-14);
        Assert.Equal(2 + Math.Sin(2), thinned.Y(2), 1e-7);
        Assert.Equal(1, new Heat().Solve(0, method: new(Space.CubicSpline(4), Time.CrankNicolson(0.1))).U(0.5, 0), 1e-14);
        Assert.Equal(1, new Heat().Solve(0, method: new(Space.CubicSpline(4))).U(0.5, 0), 1e-14);
    }

    private static void AssertLevels(double[] expected, TimeMesh mesh) =>
        Assert.Equal(expected, new Layer(1).Solve(1, method: new(Time.BackwardEuler(mesh))).Times, (a, b) => Math.Abs(a - b) < 1e-14);
}
