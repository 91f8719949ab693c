using System.Numerics;
using MathNet.Numerics;
using static System.Math;

namespace PdeDsl.Tests.Boxes;

public partial class EvolvingBoxTests
{
    private const string X = "x in [0, 1]";
    private const string Y = "y in [0, 1]";

    [Fact]
    public void A_quenched_plate_gives_a_warning_and_then_keeps_the_tolerance()
    {
        Quench.Solution solution = new Quench().Solve(0.1, 1e-5);
        Assert.Equal(WarningKind.Jump, solution.Warnings[0].Kind);
        static double Rod(double x, double t) => Promise.OddSum(401, n => 4 / (n * PI) * Sin(n * PI * x) * Exp(-n * n * PI * PI * t));
        Promise.Holds(1e-5, (x, y, share) =>
            1e-4 + (0.0999 * Pow(share, 4)) is var t ? (Rod(x * x, t) * Rod(y, t), solution.U(x * x, y, t)) : default);
    }

    [Fact]
    public void A_membrane_is_of_second_order_in_time()
    {
        Membrane.Solution solution = new Membrane().Solve(3, 1e-7);
        double frequency = Sqrt(5) * PI;
        Promise.Holds(1e-7, (x, y, t) => (Sin(PI * x) * Cos(2 * PI * y) * Sin(3 * frequency * t), solution.U(x, y, 3 * t)));
        Assert.Equal(frequency * Cos(frequency), solution.U(0.5, 0, 1, dt: 1), 1e-5);
    }

    [Fact]
    public void A_complex_wave_goes_round_a_torus()
    {
        Torus.Solution solution = new Torus().Solve(1, 1e-7);
        Promise.Holds(2e-7, (x, y, t) =>
            (0, Complex.Abs(solution.U(2 * PI * x, 2 * PI * y, t) - Complex.FromPolarCoordinates(1, (2 * PI * (x + (2 * y))) - (4 * t)))));
    }

    [Fact]
    public void Pure_advection_takes_its_condition_at_the_inflow()
    {
        Stream.Solution solution = new Stream { Speed = 1 }.Solve(1, 1e-6);
        Promise.Holds(1e-6, (x, y, t) => (Sin(3 * (x - t)) * Cos(2 * PI * (y + (0.5 * t))), solution.U(x, y, t)));
        Assert.Equal(FailureReason.IllPosed, Assert.Throws<SolveException>(() => new Stream { Speed = -1 }.Solve(1)).Reason);
    }

    [Fact]
    public void A_cylinder_has_its_axis_on_a_face()
    {
        Cylinder.Solution solution = new Cylinder().Solve(0.2, 1e-7);
        Promise.Holds(1e-7, (r, z, t) =>
            (SpecialFunctions.BesselJ(0, Cylinder.Root * r) * Cos(PI * z) * Exp(-0.2 * t * (Pow(Cylinder.Root, 2) + (PI * PI))),
                solution.U(r, z, 0.2 * t)));
    }

    [Fact]
    public void A_constraint_and_a_field_that_does_not_diffuse_go_with_one_that_does()
    {
        // With m = sin(pi*x)*sin(pi*y): p = u/(2*pi^2), so u = m*exp(-t/2) and its integral is 2*m*(1 - exp(-t/2)).
        Coupled.Solution solution = new Coupled().Solve(1, 1e-7);
        Promise.Holds(1e-7, (x, y, t) => (Sin(PI * x) * Sin(PI * y) * Exp(-t / 2) / (2 * PI * PI), solution.P(x, y, t)), scale: 0.05);
        Promise.Holds(1e-7, (x, y, t) => (2 * Sin(PI * x) * Sin(PI * y) * (1 - Exp(-t / 2)), solution.W(x, y, t)), scale: 0.78);
    }

    [Fact]
    public void A_short_pulse_of_heat_is_not_missed_and_a_dynamic_face_stores_its_share()
    {
        // The pulse brings 1, which the square and its face, of capacity 1 each, end by sharing.
        Assert.Equal(0.5, new Pulse().Solve(20, 1e-4).U(0.3, 0.6, 20), 1e-4);
    }

    [Fact]
    public void A_trace_quantity_is_held_to_its_own_size_in_three_dimensions()
    {
        Trace.Solution solution = new Trace().Solve(0.1, 1e-6);
        Promise.Holds(1e-6, (x, y, z) =>
            (1e-9 * Cos(PI * x) * Cos(PI * y) * Cos(PI * z) * (1 - Exp(-0.3 * PI * PI)), solution.U(x, y, z, 0.1)), scale: 9e-10);
    }

    [Fact]
    public void Half_a_derivative_in_time_relaxes_as_the_scaled_error_function()
    {
        Subdiffusion.Solution solution = new Subdiffusion().Solve(2, 1e-7);
        Promise.Holds(1e-7, (x, y, share) => 2 * Pow(share, 6) is var t
            ? (Sin(PI * x) * Sin(PI * y) * Exp(t) * SpecialFunctions.Erfc(Sqrt(t)), solution.U(x, y, t))
            : default);
    }

    [Theory]
    [InlineData(1.2)]
    [InlineData(1.7)]
    public void Several_fractional_orders_follow_a_mesh_that_changes(double alpha)
    {
        Viscous.Solution solution = new Viscous { Alpha = alpha }.Solve(1, 1e-6);
        Promise.Holds(1e-6, (x, y, t) => (Pow(t, 3) * Sin((9 * x) + (7 * y)), solution.U(x, y, t)));
    }

    [Fact]
    public void A_fractional_derivative_in_a_condition_is_refused() =>
        Assert.Contains("in an [Equation]", Assert.Throws<NotSupportedException>(() => new FadingWall().Solve(1)).Message);

    [Fact]
    public void A_blow_up_is_found_at_its_time()
    {
        SolveException failure = Assert.Throws<SolveException>(() => new Runaway { Diffusivity = 1 }.Solve(2, 1e-4));
        Assert.Equal((FailureReason.BlowUp, 2), (failure.Reason, failure.Place.Count));
        Assert.Equal(1, failure.Time!.Value, 1e-3);
        Assert.Equal(2, ((Runaway.Solution)failure.PartialSolution!).U(0.3, 0.3, 0.5), 1e-3);
        Assert.Equal(FailureReason.IllPosed, Assert.Throws<SolveException>(() => new Runaway { Diffusivity = -1 }.Solve(2)).Reason);
    }

    [Equation("u_t = laplacian(u)"), Domain(X), Domain(Y), Initial("u = 1"), Boundary("u = 0")]
    private sealed partial class Quench;

    [Equation("u_tt = laplacian(u)"), Domain(X), Domain(Y), Initial("u = 0"), Initial("u_t = sqrt(5)*pi*sin(pi*x)*cos(2*pi*y)")]
    [Boundary("dn(u) = 0"), Boundary("x = 0", "u = 0"), Boundary("x = 1", "u = 0")]
    private sealed partial class Membrane;

    [Unknowns("u", Complex = true), Equation("i*u_t + laplacian(u) + |u|^2*u = 0"), Initial("u = exp(i*(x + 2*y))")]
    [Domain("x in [0, 2*pi]", Periodic = true), Domain("y in [0, 2*pi]", Periodic = true)]
    private sealed partial class Torus;

    [Let("w = sin(3*(x - t))*cos(2*pi*(y + t/2))"), Equation("u_t + speed*u_x = u_y/2"), Domain(X), Domain(Y, Periodic = true)]
    [Initial("u = w"), Boundary("x = 0", "u = w")]
    private sealed partial class Stream
    {
        public double Speed { get; init; }
    }

    [Equation("u_t = diff(r*u_r, r)/r + u_zz"), Domain("r in [0, 1]"), Domain("z in [0, 1]"), Initial("u = besselj(0, root*r)*cos(pi*z)")]
    [Boundary("dn(u) = 0"), Boundary("r = 1", "u = 0")]
    private sealed partial class Cylinder
    {
        public const double Root = 2.404825557695773;
    }

    [Equation("u_t = laplacian(u)/(8*pi^2) - pi^2*p/2"), Equation("-laplacian(p) = u"), Equation("w_t = u"), Domain(X), Domain(Y)]
    [Initial("u = sin(pi*x)*sin(pi*y)"), Initial("w = 0"), Boundary("u = 0"), Boundary("p = 0")]
    private sealed partial class Coupled;

    [Equation("u_t = laplacian(u) + if(t > 3 and t < 3.001, 2000*y, 0)"), Domain(X), Domain(Y), Initial("u = 0")]
    [Boundary("dn(u) = 0"), Boundary("x = 0", "u_t + dn(u) = 0")]
    private sealed partial class Pulse;

    [Equation("u_t = laplacian(u) + 3e-9*pi^2*cos(pi*x)*cos(pi*y)*cos(pi*z)"), Domain(X), Domain(Y), Domain("z in [0, 1]")]
    [Initial("u = 0"), Boundary("dn(u) = 0")]
    private sealed partial class Trace;

    [Equation("caputo(u, t, 0.5) = laplacian(u)/(2*pi^2)"), Domain(X), Domain(Y), Initial("u = sin(pi*x)*sin(pi*y)"), Boundary("u = 0")]
    private sealed partial class Subdiffusion;

    [Let("m = sin(9*x + 7*y)"), Let("f = 6*m*(t^(3 - alpha)/gamma(4 - alpha) + t^2.6/gamma(3.6)) + 130*t^3*m + (t^3*m)^3")]
    [Equation("caputo(u, t, alpha) + caputo(u, t, 0.4) + u^3 = laplacian(u) + f"), Domain(X), Domain(Y)]
    [Initial("u = 0"), Initial("u_t = 0"), Boundary("u = t^3*m")]
    private sealed partial class Viscous
    {
        public double Alpha { get; init; }
    }

    [Equation("u_t = laplacian(u)"), Domain(X), Domain(Y), Initial("u = 1"), Boundary("caputo(u, t, 0.5) + dn(u) = 0")]
    private sealed partial class FadingWall;

    [Equation("u_t = diffusivity*laplacian(u) + u^2"), Domain(X), Domain(Y), Initial("u = 1"), Boundary("dn(u) = 0")]
    private sealed partial class Runaway
    {
        public double Diffusivity { get; init; }
    }
}
