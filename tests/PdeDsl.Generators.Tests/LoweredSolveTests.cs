using System.Numerics;

namespace PdeDsl.Generators.Tests;

/// <summary>Solves a problem for each way that lowering changes a system, and compares with its closed form.</summary>
public partial class LoweredSolveTests
{
    private const double Tolerance = 1e-8;
    private const double Allowed = 1e-6;

    [Equation("0 = diff(if(x < 0.5, 1, 3)*u', x) + u''"), Domain("x in [0, 1]"), Boundary("u = x")]
    private sealed partial class Layers;

    [Fact]
    public void The_total_flux_is_continuous_across_a_jump() => Assert.Equal(2.0 / 3, new Layers().Solve(Tolerance).U(0.5), Allowed);

    [Equation("u'' = diff(heaviside(x - 0.25), x)"), Domain("x in [0, 1]"), Boundary("u = 0")]
    private sealed partial class PointLoad;

    [Fact]
    public void The_derivative_of_a_step_is_a_point_source() =>
        Assert.Equal(-0.25 * 0.75, new PointLoad().Solve(Tolerance).U(0.25), Allowed);

    [Equation("u_t + diff(if(x < 0, 1, 2)*u, x) = 0"), Domain("x in [-pi, 2*pi]", Periodic = true)]
    [Initial("u = if(x < 0, sin(x), sin(x/2)/2)")]
    private sealed partial class Conveyor;

    [Fact]
    public void What_is_carried_thins_where_the_speed_jumps() =>
        Assert.Equal(Math.Sin(0.4 - 1) / 2, new Conveyor().Solve(1, Tolerance).U(0.8, 1), Allowed);

    [Equation("diff(if(x < 0.5, 2, 1)*u'', x, 2) = 0"), Domain("x in [0, 1]")]
    [Boundary("x = 0", "u = 0"), Boundary("x = 0", "u' = 0"), Boundary("x = 1", "u'' = 0"), Boundary("x = 1", "u''' = -1")]
    private sealed partial class SteppedCantilever;

    // The tip's deflection is the integral of (1 - x)^2/EI.
    [Fact]
    public void A_stepped_beam_keeps_its_moment() =>
        Assert.Equal((7.0 / 48) + (1.0 / 24), new SteppedCantilever().Solve(Tolerance).U(1), Allowed);

    [Equation("u_tt - (1 + t)*u_xxtt = (2 + t)*u_xx"), Domain("x in [0, pi]")]
    [Initial("u = sin(x)"), Initial("u_t = 2*sin(x)"), Boundary("u = 0")]
    private sealed partial class Boussinesq;

    [Fact]
    public void A_mixed_second_derivative_in_time_is_reduced() =>
        Assert.Equal(Math.Sin(1) * (Math.Cos(2) + (2 * Math.Sin(2))), new Boussinesq().Solve(2, Tolerance).U(1, 2), Allowed);

    [Equation("u_tt = u_xx"), Domain("x in [0, 1]"), Initial("u = 0"), Initial("u_t = sin(x)")]
    [Boundary("x = 0", "u = 0"), Boundary("x = 1", "u_tt/tan(1) = -u_x")]
    private sealed partial class LoadedString;

    [Fact]
    public void A_mass_at_an_end_has_its_own_velocity() =>
        Assert.Equal(Math.Sin(1) * Math.Sin(2), new LoadedString().Solve(2, Tolerance).U(1, 2), Allowed);

    [Equation("u''' = -u'"), Initial("u = 1"), Initial("u' = 0"), Initial("u'' = -1")]
    private sealed partial class Jerk;

    [Fact]
    public void A_third_derivative_in_time_is_reduced() => Assert.Equal(-Math.Sin(2), new Jerk().Solve(2, Tolerance).U(2, dt: 1), Allowed);

    [Unknowns("u", "w(t)"), Equation("u_t = u_xx"), Equation("w' = -tan(1)*u_x(1, t)"), Domain("x in [0, 1]")]
    [Initial("u = sin(x)"), Initial("w = u(1, t)"), Boundary("x = 0", "u = 0"), Boundary("x = 1", "u = w")]
    private sealed partial class Tank;

    [Fact]
    public void A_tank_reads_the_pipe_at_its_end() => Assert.Equal(Math.Sin(1) / Math.E, new Tank().Solve(1, Tolerance).W(1), Allowed);

    [Equation("u'' = u(0.5) + 1"), Domain("x in [0, 1]"), Boundary("x = 0", "u = 0"), Boundary("x = 1", "u = u(0)")]
    private sealed partial class Thermostat;

    [Fact]
    public void A_steady_problem_may_read_other_places() => Assert.Equal(-1.0 / 9, new Thermostat().Solve(Tolerance).U(0.5), Allowed);

    [Unknowns("u", Complex = true), Equation("i*u_t + u_xx + 3*|u|^2*u = 0"), Domain("x in [0, 2*pi]", Periodic = true)]
    [Initial("u = exp(i*x)/3")]
    private sealed partial class PlaneWave;

    [Fact]
    public void A_complex_unknown_is_read_as_a_complex_number() =>
        Assert.InRange(
            (new PlaneWave().Solve(1, Tolerance).U(2, 1) - Complex.FromPolarCoordinates(1.0 / 3, 2 - 1 + (1.0 / 3))).Magnitude, 0, Allowed);

    [Equation("diff(k(u)*u', x) = 0"), Domain("x in [0, 1]"), Boundary("u = x")]
    private sealed partial class Kirchhoff
    {
        private static double K(double u) => Math.Exp(u);
    }

    [Fact]
    public void A_conductivity_may_be_a_method() =>
        Assert.Equal(Math.Log((1 + Math.E) / 2), new Kirchhoff().Solve(Tolerance).U(0.5), Allowed);

    [Equation("u_t = speed*u_x"), Domain("x in [0, 1]"), Exact("u = sin(x + speed*t)")]
    private sealed partial record Drift(double Speed);

    [Theory]
    [InlineData(2)]
    [InlineData(-2)]
    public void An_exact_form_supplies_the_inflow(double speed) =>
        Assert.Equal(Math.Sin(0.5 + speed), new Drift(speed).Solve(1, Tolerance).U(0.5, 1), Allowed);

    [Equation("u' = 1"), Initial("u = 0")]
    private partial class Parent;

    [Equation("v' = 2"), Initial("v = 0")]
    private sealed partial class Child : Parent;

    [Fact]
    public void A_derived_problem_leaves_its_parents_solve_alone() =>
        Assert.Equal((1, 2), (Math.Round(((Parent)new Child()).Solve(1).U(1), 6), Math.Round(new Child().Solve(1).V(1), 6)));
}
