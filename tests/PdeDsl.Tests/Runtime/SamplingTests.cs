using static System.Math;

namespace PdeDsl.Tests.Runtime;

public partial class SamplingTests
{
    [Fact]
    public void A_grid_has_the_first_coordinate_down_its_rows()
    {
        var samples = new Rod().Solve(1, 1e-9).Sample(["u", "u_x"], [0.5, 1, 2], [0, 1]);
        Assert.Equal(Exp(-1) * Sin(2), samples.ToMatrix("u")[2, 1], 1e-9);
        Assert.Equal(Cos(1), samples.ToArray2D("u_x")[1, 0], 1e-7);
        Assert.Contains("not sampled", Assert.Throws<ArgumentException>(() => samples.ToArray("v")).Message);
    }

    [Fact]
    public void An_interval_has_its_integrals_extremes_and_fluxes()
    {
        var solution = new Rod().Solve(1, 1e-9);
        Assert.Equal(2 * Exp(-0.5), solution.Integral("u", 0.5), 3e-9);
        Assert.Equal(Exp(-1) * (1 - Cos(1)), solution.Integral("left"), 3e-9);
        Assert.Equal(Sin(1) * (1 - Exp(-1)), solution.TimeIntegral("u", 1), 1e-9);
        Assert.Equal(2 * Exp(-1), solution.Outflux("u"), 1e-7);
        Assert.Equal((1 + PI) * Exp(-1), solution.Outflux("u", side: Side.Right, diffusivity: "k"), 1e-6);
        var peak = solution.Maximum("pulse");
        Assert.Equal(Exp(-1) / 3, peak.Value, 1e-9);
        Assert.Equal([1.571, 0.333], peak.At.Select(at => Round(at, 3)));
        Assert.Equal(-Exp(-0.2), solution.Minimum("u_x", 0.2).Value, 1e-7);
    }

    [Fact]
    public void A_box_has_them_too()
    {
        var solution = new Block().Solve(1e-8);
        Assert.Equal((8.0 / 3 * 3) + (2 * 4.5 * 2) + 12, solution.Integral("u"), 1e-6);
        Assert.Equal(-12, solution.Outflux("u"), 1e-5);
        Assert.Equal(12, solution.Outflux("u", side: Side.Back) / 2, 1e-5);
        Assert.Equal(14, solution.Maximum("u").Value, 1e-6);
    }

    [Fact]
    public void A_region_has_them_too()
    {
        var solution = new Ellipse().Solve(1e-8);
        Assert.Equal(PI, solution.Integral("u"), 1e-7);
        Assert.Equal(5 * PI, solution.Outflux("u"), 1e-5);
        Assert.Equal(Sqrt(5), solution.Maximum("ramp").Value, 1e-5);
        Assert.Equal([double.NaN, 0.1875], solution.Sample(["u"], [2, 1.5], [0.5]).ToArray("u").Select(value => Round(value, 7)));
    }

    [Equation("u_t = u_xx"), Domain("x in [0, pi]"), Initial("u = sin(x)"), Boundary("u = 0")]
    [Let("k = 1 + x"), Let("left = if(x < 1, u, 0)"), Let("pulse = t*u*exp(-2*t)")]
    private sealed partial class Rod;

    [Equation("laplacian(u) = 2"), Domain("x in [0, 2]"), Domain("y in [0, 3]"), Domain("z in [0, 1]"), Exact("u = x^2 + 2*y + 4*z")]
    private sealed partial class Block;

    [Equation("-laplacian(u) = 2.5"), Domain("x in [-2, 2]"), Domain("y in [-1, 1]"), Region("x^2/4 + y^2 <= 1"), Boundary("u = 0"),
        Let("ramp = x + y")]
    private sealed partial class Ellipse;
}
