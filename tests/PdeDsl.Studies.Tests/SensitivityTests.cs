using static System.Math;

namespace PdeDsl.Studies.Tests;

public partial class SensitivityTests
{
    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-8)]
    public void A_rate_a_diffusivity_and_a_start_have_their_closed_forms(double tolerance)
    {
        var found = Study.Differentiate(new Mode(), [Mode.Parameters.D, Mode.Parameters.K, Mode.Parameters.A], 2, tolerance);
        foreach (var (x, t) in new[] { (0.3, 0.01), (0.5, 0.7), (0.9, 2) })
        {
            double u = 2 * Exp(-((0.1 * PI * PI) + 0.3) * t) * Sin(PI * x);
            Assert.Equal(-PI * PI * t * u, found.Evaluate(Mode.Parameters.D, "u", x, t), 100 * tolerance);
            Assert.Equal(-t * u, found.Evaluate(Mode.Parameters.K, "u", x, t), 10 * tolerance);
            Assert.Equal(u / 2, found.Evaluate(Mode.Parameters.A, "u", x, t), 10 * tolerance);
            Assert.Equal((1 - (0.6 * t)) * u * u, found.Evaluate(Mode.Parameters.K, "loss", x, t), 10 * tolerance);
        }

        Assert.Empty(found.Warnings);
    }

    [Fact]
    public void A_front_that_moves_the_mesh_has_its_closed_form()
    {
        var found = Study.Differentiate(new Front(), [Front.Parameters.Nu], 1, 1e-7);
        foreach (double x in new[] { 0.2, 0.49, 0.52, 0.9 })
        {
            double z = (x - 0.5) / 0.04;
            Assert.Equal(0.5 * z / 0.01 / Pow(Cosh(z), 2), found.Evaluate(Front.Parameters.Nu, "u", x, 1), 2e-4);
        }
    }

    [Fact]
    public void A_derivative_that_is_finer_than_the_solution_gets_its_own_steps()
    {
        // The solution is zero, so its steps see nothing of the forcing.
        var found = Study.Differentiate(new Quiet(), [Quiet.Parameters.A], 3, 1e-8);
        Assert.Equal(Sin(40 * 2.2) / 40, found.Evaluate(Quiet.Parameters.A, "y", 2.2), 1e-8);
    }

    [Fact]
    public void A_parameter_may_multiply_the_highest_time_derivative()
    {
        var found = Study.Differentiate(new Spring(), [Spring.Parameters.Mass], 30, 1e-9);
        Assert.Equal(30 * Sin(15) / 16, found.Evaluate(Spring.Parameters.Mass, "y", 30), 1e-7);
    }

    [Fact]
    public void A_steady_problem_with_a_robin_end_has_its_closed_form() =>
        Assert.Equal(-0.5 / 9, Study.Differentiate(new Wall(), [Wall.Parameters.H], 0).Evaluate(Wall.Parameters.H, "u", 0.5), 1e-9);

    [Fact]
    public void A_diffusivity_that_jumps_has_its_derivative()
    {
        // By then it is steady, with k/(1 + k) at the interface.
        var found = Study.Differentiate(new Layers(), [Layers.Parameters.K], 20);
        Assert.Equal(1 / 2.25, found.Evaluate(Layers.Parameters.K, "u", 0.5, 20), 1e-5);
        Assert.DoesNotContain(found.Warnings, warning => warning.Kind == WarningKind.Differences);
    }

    [Fact]
    public void Two_dimensions_have_their_closed_forms()
    {
        var plate = Study.Differentiate(new Plate(), [Plate.Parameters.D], 0.1);
        Assert.Equal(-0.2 * PI * PI * Exp(-0.1 * PI * PI), plate.Evaluate(Plate.Parameters.D, "u", 0.5, 0.5, 0.1), 1e-5);
        var disc = Study.Differentiate(new Disc(), [Disc.Parameters.D], 0);
        Assert.Equal(-0.75 / 16, disc.Evaluate(Disc.Parameters.D, "u", 0.3, 0.4), 1e-5);
    }

    [Fact]
    public void What_moves_a_switch_or_an_end_is_differenced_and_says_so()
    {
        var pulse = Study.Differentiate(new Pulse(), [Pulse.Parameters.Stop], 2);
        Assert.Equal(Exp(-1), pulse.Evaluate(Pulse.Parameters.Stop, "y", 2), 1e-6);
        Assert.Equal(WarningKind.Differences, Assert.Single(pulse.Warnings).Kind);
        var wall = Study.Differentiate(new Wall(), [Wall.Parameters.Length], 0);
        Assert.Equal(4.0 / 9, wall.Evaluate(Wall.Parameters.Length, "u", 1), 1e-5);
    }

    [Equation("u_t = D*u_xx - K*u"), Domain("x in [0, 1]"), Initial("u = A*sin(pi*x)"), Boundary("u = 0"), Let("loss = K*u^2")]
    private sealed partial class Mode
    {
        public double D { get; init; } = 0.1;
        public double K { get; init; } = 0.3;
        public double A { get; init; } = 2;
    }

    [Equation("u_t + u*u_x = Nu*u_xx"), Domain("x in [-0.5, 1]"), Exact("u = (1 - tanh((x - t/2)/(4*Nu)))/2")]
    private sealed partial class Front
    {
        public double Nu { get; init; } = 0.01;
    }

    [Equation("u_t = diff(if(x < 0.5, 1, k)*u_x, x)"), Domain("x in [0, 1]"), Initial("u = x"), Boundary("u = x")]
    private sealed partial class Layers(double k = 0.5);

    [Equation("y' = a*cos(40*t)"), Initial("y = 0")]
    private sealed partial class Quiet(double a = 0);

    [Equation("mass*y'' = -y"), Initial("y = 1"), Initial("y' = 0")]
    private sealed partial class Spring(double mass = 4);

    [Equation("u'' = 0"), Domain("x in [0, length]"), Boundary("x = 0", "u = 1"), Boundary("x = length", "u' = -h*u")]
    private sealed partial class Wall(double h = 2, double length = 1);

    [Equation("u_t = d*laplacian(u)"), Domain("x in [0, 1]"), Domain("y in [0, 1]"), Initial("u = sin(pi*x)*sin(pi*y)"), Boundary("u = 0")]
    private sealed partial class Plate(double d = 0.5);

    [Equation("-d*laplacian(u) = 1"), Domain("x in [-1, 1]"), Domain("y in [-1, 1]"), Region("x^2 + y^2 <= 1"), Boundary("u = 0")]
    private sealed partial class Disc(double d = 2);

    [Equation("y' = -y + heaviside(stop - t)"), Initial("y = 0")]
    private sealed partial class Pulse(double stop = 1);
}
