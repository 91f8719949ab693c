using static System.Math;

namespace PdeDsl.Tests.Boxes;

public partial class SteadyBoxTests
{
    private const string X = "x in [0, 1]";
    private const string Y = "y in [0, 1]";
    private const string Z = "z in [0, 1]";

    [Fact]
    public void Clashing_corners_give_a_warning_and_the_tolerance_holds_away_from_them()
    {
        Lid.Solution solution = new Lid().Solve(1e-6);
        Assert.Equal([WarningKind.Jump, WarningKind.Jump], solution.Warnings.Select(warning => warning.Kind));
        Promise.Holds(1e-6, (x, y, _) =>
            (Promise.OddSum(4001, n =>
                4 / (n * PI) * Sin(n * PI * x) * Exp(n * PI * ((0.97 * y) - 1)) * (1 - Exp(-1.94 * n * PI * y)) / (1 - Exp(-2 * n * PI))),
                solution.U(x, 0.97 * y)));
    }

    [Fact]
    public void A_weak_corner_singularity_is_resolved_without_a_warning()
    {
        Torsion.Solution solution = new Torsion().Solve(1e-8);
        Assert.Empty(solution.Warnings);
        static double Exact(double x, double y) => (x * (1 - x) / 2) - Promise.OddSum(20001, n =>
            4 / Pow(n * PI, 3) * Sin(n * PI * x) * (Exp(-n * PI * y) + Exp(n * PI * (y - 1))) / (1 + Exp(-n * PI)));
        Promise.Holds(1e-8, (x, y, _) => (Exact(x * x, y * y), solution.U(x * x, y * y)), scale: 0.073);
    }

    [Fact]
    public void Thin_layers_of_strong_convection_are_resolved()
    {
        Layers.Solution solution = new Layers().Solve(1e-6);
        static double Side(double x) => x - Exp((x - 1) / 1e-3);
        Promise.Holds(1e-6, (x, y, _) => (Side(1 - Pow(x, 4)) * Side(1 - Pow(y, 4)), solution.U(1 - Pow(x, 4), 1 - Pow(y, 4))));
        Assert.Empty(solution.Warnings);
    }

    [Fact]
    public void The_flux_is_continuous_where_a_coefficient_jumps()
    {
        // Below the jump u = sinh(pi*x)*sin(pi*y); above it, the slope is a hundredth as large.
        static double Along(double x) =>
            x < 0.3 ? Sinh(PI * x) : (Sinh(0.3 * PI) * Cosh(PI * (x - 0.3))) + (Cosh(0.3 * PI) * Sinh(PI * (x - 0.3)) / 100);
        foreach (Solution solution in (Solution[])[new Laminate().Solve(1e-8), new CodedLaminate().Solve(1e-8)])
        {
            Promise.Holds(1e-8, (x, y, _) => (Along(x) / Along(1) * Sin(PI * y), solution.Evaluate("u", x, y)));
        }
    }

    [Fact]
    public void Polar_coordinates_have_an_axis_and_a_periodic_angle()
    {
        Disc.Solution solution = new Disc().Solve(1e-8);
        Promise.Holds(1e-8, (r, share, _) => (Exp(r * Cos(2 * PI * share)) * Cos(r * Sin(2 * PI * share)), solution.U(r, 2 * PI * share)));
    }

    [Fact]
    public void Mixed_derivatives_and_each_kind_of_condition_work_in_a_nonlinear_problem()
    {
        Skewed.Solution solution = new Skewed().Solve(1e-8);
        Promise.Holds(1e-8, (x, y, _) => (2 + Sin(x + (2 * y)), solution.U(x, y)));
        Promise.Holds(1e-6, (x, y, _) => (-2 * Sin(x + (2 * y)), solution.U(x, y, dx: 1, dy: 1)));
        Assert.Equal(solution.U(0.3, 0.4, dy: 2), solution.Evaluate("u_yy", 0.3, 0.4));
        Assert.Equal(2 + Sin(1.1), solution.Evaluate("w", 0.3, 0.4), 1e-14);
        Assert.InRange(solution.TrueError(), 1e-17, 3e-8);
    }

    [Fact]
    public void A_clamped_plate_has_both_conditions_on_one_unknown()
    {
        // Timoshenko and Woinowsky-Krieger, 1959, Theory of Plates and Shells; to these digits in Taylor and Govindjee, 2004.
        Assert.Equal(1.265319087e-3, new Plate().Solve(1e-5).U(0.5, 0.5), 2e-8);
    }

    [Fact]
    public void A_narrow_source_is_not_missed()
    {
        // Far from a source of unit strength, the answer is Green's function.
        static double Green(double x, double y) => Enumerable.Range(1, 200).Sum(n =>
            2 * Sin(n * PI * x) * Sin(n * PI * 0.37) * Sinh(n * PI * y) * Sinh(n * PI * 0.39) / (n * PI * Sinh(n * PI)));
        Assert.Equal(Green(0.5, 0.2), new Spot().Solve(1e-4).U(0.5, 0.2), 1e-4);
    }

    [Fact]
    public void Bratus_problem_has_its_published_peak_and_no_solution_past_the_fold()
    {
        // The peak of the lower branch at lambda = 6 is a standard benchmark, and the branch turns back at 6.808.
        Assert.Equal(0.7971, new Bratu { Lambda = 6 }.Solve(1e-6).U(0.5, 0.5), 1e-4);
        Assert.Equal(FailureReason.NotConverged, Assert.Throws<SolveException>(() => new Bratu { Lambda = 7.5 }.Solve(1e-4)).Reason);
    }

    [Fact]
    public async Task A_large_problem_gives_the_same_bits_on_one_thread_as_on_all()
    {
        static double[] Values() =>
            new Ripples().Solve(1e-4) is var solution ? [.. Promise.Places.Select(at => solution.U(at.X, at.Y, at.Z))] : [];
        TaskScheduler single = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
        double[] alone = await Task.Factory.StartNew(Values, CancellationToken.None, TaskCreationOptions.None, single);
        Assert.Equal(alone, await Task.Run(Values));
        Assert.All(Promise.Places.Zip(alone), pair =>
            Assert.Equal(Sin(40 * pair.First.X) * Cos(30 * pair.First.Y) * Sin(45 * pair.First.Z), pair.Second, 1e-4));
    }

    [Fact]
    public void A_problem_too_large_for_memory_is_refused_with_the_size_that_it_needs()
    {
        SolveException failure = Assert.Throws<SolveException>(() => new Ripples().Solve(limits: new() { MaxBytes = 5_000_000 }));
        Assert.Equal(FailureReason.MemoryLimit, failure.Reason);
        Assert.Matches(@"\d+ by \d+ by \d+ points, which needs \d+ MB", failure.Message);
    }

    [Fact]
    public void Failures_say_why_and_where()
    {
        Assert.Contains("any constant can be added to u", Assert.Throws<SolveException>(() => new Insulated().Solve()).Message);
        SolveException undefined = Assert.Throws<SolveException>(() => new Undefined().Solve());
        Assert.Contains("sqrt(y - 0.5)", undefined.Message);
        Assert.True(undefined.Place is [_, < 0.5]);
        Assert.Contains("jumps", Assert.Throws<SolveException>(() => new Inclusion().Solve()).Message);
        Assert.Equal("y", Assert.Throws<ArgumentOutOfRangeException>(() => new Torsion().Solve(1e-2).U(0.5, 1.5)).ParamName);
    }

    [Equation("laplacian(u) = 0"), Domain(X), Domain(Y), Boundary("u = 0"), Boundary("y = 1", "u = 1")]
    private sealed partial class Lid;

    [Equation("laplacian(u) = -1"), Domain(X), Domain(Y), Boundary("u = 0")]
    private sealed partial class Torsion;

    [Let("f = x - exp((x - 1)/0.001)"), Let("g = y - exp((y - 1)/0.001)")]
    [Equation("u_x + u_y = 0.001*laplacian(u) + f + g"), Domain(X), Domain(Y), Boundary("u = 0")]
    private sealed partial class Layers;

    [Let("k = if(x < 0.3, 1, 100)"), Equation("diff(k*u_x, x) + diff(k*u_y, y) = 0"), Domain(X), Domain(Y)]
    [Boundary("u = 0"), Boundary("x = 1", "u = sin(pi*y)")]
    private sealed partial class Laminate;

    [Equation("diff(k(x, y)*u_x, x) + diff(k(x, y)*u_y, y) = 0"), Domain(X), Domain(Y), Boundary("u = 0"),
        Boundary("x = 1", "u = sin(pi*y)")]
    private sealed partial class CodedLaminate
    {
        private static double K(double x, double y) => x < 0.3 && y > -1 ? 1 : 100;
    }

    [Equation("diff(k(x, y)*u_x, x) + diff(k(x, y)*u_y, y) = 0"), Domain(X), Domain(Y), Boundary("u = x")]
    private sealed partial class Inclusion
    {
        private static double K(double x, double y) => double.Hypot(x - 0.5, y - 0.5) < 0.3 ? 10 : 1;
    }

    [Equation("u_rr + u_r/r + u_aa/r^2 = 0"), Domain("r in [0, 1]"), Domain("a in [0, 2*pi]", Periodic = true)]
    [Boundary("r = 0", "u = 1"), Boundary("r = 1", "u = exp(cos(a))*cos(sin(a))")]
    private sealed partial class Disc;

    [Let("w = 2 + sin(x + 2*y)"), Domain(X), Domain(Y), Exact("u = w"), Guess("u = 2")]
    [Equation("diff(u*u_x, x) + u_xy + 2*u_yy - u^3 = diff(w*diff(w, x), x) + diff(w, x, y) + 2*diff(w, y, 2) - w^3")]
    [Boundary("x = 1", "dn(u) + u^4 = dn(w) + w^4"), Boundary("y = 0", "u_y = 2*cos(x)"), Boundary("y = 1", "dn(u) + 3*u = dn(w) + 3*w")]
    private sealed partial class Skewed;

    [Equation("laplacian(u) = v"), Equation("laplacian(v) = 1"), Domain(X), Domain(Y), Boundary("u = 0"), Boundary("dn(u) = 0")]
    private sealed partial class Plate;

    [Equation("-laplacian(u) = exp(-((x - 0.37)^2 + (y - 0.61)^2)/1e-6)/(1e-6*pi)"), Domain(X), Domain(Y), Boundary("u = 0")]
    private sealed partial class Spot;

    [Equation("laplacian(u) + lambda*exp(u) = 0"), Domain(X), Domain(Y), Boundary("u = 0")]
    private sealed partial class Bratu
    {
        public double Lambda { get; init; }
    }

    [Let("w = sin(40*x)*cos(30*y)*sin(45*z)"), Equation("laplacian(u) - u^3 = -4525*w - w^3"), Domain(X), Domain(Y), Domain(Z)]
    [Boundary("u = w")]
    private sealed partial class Ripples;

    [Equation("laplacian(u) = 1"), Domain(X), Domain(Y), Boundary("dn(u) = 0")]
    private sealed partial class Insulated;

    [Equation("laplacian(u) = sqrt(y - 0.5)"), Domain(X), Domain(Y), Boundary("u = 0")]
    private sealed partial class Undefined;
}
