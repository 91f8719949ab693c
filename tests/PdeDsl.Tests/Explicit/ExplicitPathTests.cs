using PdeDsl.Tests.Problems;
using static System.Math;

namespace PdeDsl.Tests.Explicit;

public partial class ExplicitPathTests
{
    private const string X = "x in [0, 1]";
    private const string Y = "y in [0, 1]";

    public static TheoryData<double> Tolerances => [1e-3, 1e-6, 1e-9];

    [Theory, MemberData(nameof(Tolerances))]
    public void Takes_a_front_with_moving_flux_conditions(double tolerance) => AssertExplicit(new Front().Solve(4, tolerance), tolerance);

    [Theory, MemberData(nameof(Tolerances))]
    public void Takes_a_periodic_system_with_a_field_that_does_not_diffuse(double tolerance) =>
        AssertExplicit(new Ring().Solve(2, tolerance), tolerance);

    [Theory, MemberData(nameof(Tolerances))]
    public void Takes_a_plate_with_every_kind_of_face(double tolerance) => AssertExplicit(new Plate().Solve(1, tolerance), tolerance);

    [Fact]
    public void Takes_a_cube() => AssertExplicit(new Cube().Solve(0.5, 1e-7), 1e-7);

    [Fact]
    public void Takes_the_axis_of_a_cylinder() => AssertExplicit(new Rod().Solve(1, 1e-7), 1e-7);

    [Fact]
    public void Gives_derivatives_between_the_stored_times()
    {
        var solution = new Plate().Solve(1, 1e-9);
        double phase = (3 * 0.37) + (2 * PI * 0.61) - 0.43;
        Assert.Equal(-Cos(phase), solution.U(0.37, 0.61, 0.43, dt: 1), 1e-7);
        Assert.Equal(-6 * PI * Sin(phase), solution.U(0.37, 0.61, 0.43, dx: 1, dy: 1), 1e-6);
        Assert.Equal(3 * Sin(phase), solution.Evaluate("u_xt", 0.37, 0.61, 0.43), 1e-6);
    }

    [Fact]
    public void Keeps_the_kink_of_a_source_that_switches_off()
    {
        var solution = new Switched().Solve(2, 1e-8);
        Assert.Equal(0, solution.Statistics.Factorizations);
        new Promise(1e-8, 1).Holds((x, t) => (Exp(-0.01 * t) * Cos(x)) + Min(t, 0.7), (x, t) => solution.U(x, t), [0, 1, 3],
            [0.3, 0.699, 0.701, 0.75, 2]);
    }

    [Fact]
    public void Leaves_stiff_problems_and_jumps_to_the_implicit_method()
    {
        Assert.NotEqual(0, new Stepped(1, 0).Solve(100).Statistics.Factorizations);
        Assert.Equal(WarningKind.Jump, new Stepped(0.01, 1).Solve(1, 1e-4).Warnings[0].Kind);
        Assert.Equal(FailureReason.IllPosed, Assert.Throws<SolveException>(() => new Stepped(-0.01, 0).Solve(1)).Reason);
    }

    [Fact]
    public async Task Gives_the_same_bits_on_one_core()
    {
        static double Solve() => new Cube { Waves = 30 }.Solve(0.02, 1e-4).U(0.3, 0.4, 0.5, 0.02);
        using var oneCore = new Task<double>(Solve);
        oneCore.RunSynchronously(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);
        Assert.Equal(Solve(), await oneCore);
    }

    private static void AssertExplicit(Solution solution, double tolerance)
    {
        Assert.Equal(0, solution.Statistics.Factorizations);
        Assert.InRange(solution.TrueError(), 0, 2 * tolerance);
    }

    [Let("w = (1 - tanh((x - t/2)/4))/2"), Equation("u_t + u*u_x = u_xx"), Domain("x in [-10, 12]"), Exact("u = w")]
    [Boundary("x = -10", "u_x = diff(w, x)"), Boundary("x = 12", "u_x + 2*u = diff(w, x) + 2*w")]
    private sealed partial class Front;

    [Equation("u_t + u_x = 0.1*u_xx + 0.4*v"), Equation("(2 + sin(x))*v_t = -2*(2 + sin(x))*cos(2*(x - t))")]
    [Domain("x in [0, 2*pi]", Periodic = true), Exact("u = sin(2*(x - t))"), Exact("v = sin(2*(x - t))")]
    private sealed partial class Ring;

    [Let("w = sin(3*x + 2*pi*y - t)"), Equation("u_t - 0.01*laplacian(u) + u*u_y = diff(w, t) - 0.01*laplacian(w) + w*diff(w, y)")]
    [Domain(X), Domain("y in [0, 1]", Periodic = true), Exact("u = w"), Boundary("x = 1", "dn(u) + y*u = dn(w) + y*w")]
    private sealed partial class Plate;

    [Let("w = exp(-0.01*(5 + waves^2)*t)*sin(waves*x + 2*y)*cos(z)"), Equation("u_t = 0.01*laplacian(u)"), Exact("u = w")]
    [Domain(X), Domain(Y), Domain("z in [0, 1]"), Boundary("z = 0", "u_z = 0"), Boundary("y = 1", "dn(u) = dn(w)")]
    private sealed partial class Cube
    {
        public double Waves { get; init; } = 2;
    }

    [Equation("u_t = 0.01*(u_rr + u_r/r)"), Domain("r in [0, 1]"), Exact("u = exp(-r^2/(0.04*(t + 4)))*4/(t + 4)"),
        Boundary("r = 0", "u_r = 0")]
    private sealed partial class Rod;

    [Equation("u_t = 0.01*u_xx + if(t < 0.7, 1, 0)"), Domain("x in [0, pi]"), Initial("u = cos(x)"), Boundary("u_x = 0")]
    private sealed partial class Switched;

    [Equation("u_t = d*u_xx"), Domain(X), Initial("u = sin(pi*x)"), Boundary("u = if(t < 0.5, 0, jump)")]
    private sealed partial class Stepped(double d, double jump);
}
