using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Forms;

/// <summary>What a call of Solve takes, and what its solution offers besides values.</summary>
public sealed class SolveCallTests
{
    [Fact]
    public void Derivatives_and_named_expressions_can_be_read()
    {
        var solution = new DecayingMode().Solve(from: 1, until: 2, tolerance: 1e-9);
        static double Slope(double x, double t) => PI * Cos(PI * x) * Amplitude(t - 1);

        // Each derivative may cost two digits.
        Promise promise = new(1e-7, Size: 1);
        promise.Holds(Slope, (x, t) => solution.U(x, t, dx: 1), Grid(0, 1), Grid(1, 2));
        promise.Holds(Slope, (x, t) => solution.Evaluate("u_x", x, t), Grid(0, 1), Grid(1, 2));
        promise.Holds((x, t) => -0.1 * Slope(x, t), (x, t) => solution.Evaluate("flux", x, t), Grid(0, 1), Grid(1, 2));
        promise.Holds((x, t) => -0.1 * PI * PI * Exact(x, t - 1), (x, t) => solution.Evaluate("u_t", x, t), Grid(0, 1), Grid(1, 2));
    }

    [Fact]
    public void A_solution_reports_its_error_and_its_work()
    {
        Recorder progress = new();
        var solution = new DecayingMode().Solve(until: 1, tolerance: 1e-6, progress: progress);

        Assert.InRange(Assert.NotNull(solution.ErrorEstimate), 0, 1e-6);
        Assert.Empty(solution.Warnings);
        Assert.True(solution.Statistics is { Steps: > 0, Elements: > 0, Passes: > 0 });
        Assert.All(progress.Reports, report => Assert.InRange(report.Fraction, 0, 1));
        Assert.Equal(1, progress.Reports[^1].Time, 1e-12);
    }

    [Fact]
    public void A_tolerance_below_rounding_gives_a_warning_and_a_good_answer()
    {
        var solution = new DecayingMode().Solve(until: 1, tolerance: 1e-18);

        Assert.Contains(solution.Warnings, warning => warning.Kind == WarningKind.Rounding);
        new Promise(1e-12, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 1), Grid(0, 1));
    }

    [Fact]
    public void A_solve_can_be_cancelled_while_it_runs()
    {
        using CancellationTokenSource source = new();
        Recorder progress = new(source.Cancel);

        Assert.ThrowsAny<OperationCanceledException>(
            () => new DecayingMode().Solve(until: 10, tolerance: 1e-10, progress: progress, cancellationToken: source.Token));
    }

    [Fact]
    public void A_bad_argument_is_named()
    {
        static string Refusal(Action solve) => Assert.ThrowsAny<ArgumentException>(solve).Message;

        Assert.Contains("tolerance", Refusal(() => new DecayingMode().Solve(until: 1, tolerance: 0)));
        Assert.Contains("Diffusivity", Refusal(() => new DecayingMode { Diffusivity = double.NaN }.Solve(until: 1)));
        Assert.Contains("domain", Refusal(() => new DecayingMode { Length = -1 }.Solve(until: 1)), StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(1.1, 0.5)]
    [InlineData(0.5, 1.1)]
    [InlineData(0.5, -0.1)]
    public void Reading_outside_the_domain_is_an_error(double x, double t)
    {
        var solution = new DecayingMode().Solve(until: 1);

        Assert.ThrowsAny<ArgumentException>(() => solution.U(x, t));
    }

    private static double Amplitude(double t) => Exp(-0.1 * PI * PI * t);

    private static double Exact(double x, double t) => Sin(PI * x) * Amplitude(t);

    private sealed class Recorder(Action? onReport = null) : IProgress<SolveProgress>
    {
        public List<SolveProgress> Reports { get; } = [];

        public void Report(SolveProgress value)
        {
            Reports.Add(value);
            onReport?.Invoke();
        }
    }
}

[Let("flux = -diffusivity*u_x")]
[Equation("u_t = diffusivity*u_xx")]
[Domain("x in [0, length]")]
[Initial("u = sin(pi*x/length)")]
[Boundary("u = 0")]
public partial class DecayingMode
{
    public double Diffusivity { get; init; } = 0.1;

    public double Length { get; init; } = 1;
}
