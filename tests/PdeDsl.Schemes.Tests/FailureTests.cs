using System.Globalization;
using System.Text.RegularExpressions;

namespace PdeDsl.Schemes.Tests;

public class FailureTests
{
    [Theory]
    [InlineData("differences", "forward Euler", 2 / 4.0)]
    [InlineData("natural spline", "SSP-RK", 5.33 / 12)]
    [InlineData("quintic Hermite", "forward Euler", 16 * 2 / 222.195)]
    public void A_step_past_the_stability_limit_gets_a_warning_that_states_the_limit(string space, string stepper,
        double limitOverSquaredSpacing)
    {
        double limit = limitOverSquaredSpacing / (100 * 100);
        Solution Solve(double step) =>
            new Heat().Solve(50 * step, method: new(Catalogue.Spaces[space].Make(100), Catalogue.Steppers[stepper].Make(step)));
        Assert.Empty(Solve(0.97 * limit).Warnings);
        SolveWarning warning = Assert.Single(Solve(1.03 * limit).Warnings);
        Assert.Equal(WarningKind.StabilityLimit, warning.Kind);
        Assert.Equal(limit, double.Parse(Regex.Match(warning.Message, @"limit of (\S+)").Groups[1].Value,
            CultureInfo.InvariantCulture), 0.01 * limit);
    }

    [Fact]
    public void An_unstable_run_throws_with_the_limit_and_the_solution_so_far()
    {
        SolveException failure =
            Assert.Throws<SolveException>(() => new Heat().Solve(10, method: new(Space.CentralDifferences(20), Time.ForwardEuler(0.01))));
        Assert.Equal(FailureReason.BlowUp, failure.Reason);
        Assert.Contains("stability limit", failure.Message);
        Assert.Equal(1, Assert.IsType<Heat.Solution>(failure.PartialSolution).U(0.5, 0), 1e-14);
    }

    [Fact]
    public void A_blow_up_throws_with_every_stepper() => Assert.All(Catalogue.Steppers.Values, stepper =>
        Assert.InRange(Assert.Throws<SolveException>(() => new Explosion().Solve(2, method: new(stepper.Make(0.01)))).Time!.Value, 0.9,
            1.3));

    [Fact]
    public void Problems_without_a_solution_throw()
    {
        Assert.Equal(FailureReason.Singular,
            Assert.Throws<SolveException>(() => new Unbalanced().Solve(method: new(Space.CubicSpline(30)))).Reason);
        Assert.Equal(FailureReason.NotConverged,
            Assert.Throws<SolveException>(() => new Bratu(4).Solve(method: new(Space.CubicSpline(30)))).Reason);
        Assert.Equal(FailureReason.IllPosed,
            Assert.Throws<SolveException>(() =>
                new Diffusion(-1).Solve(1, method: new(Space.CubicSpline(8), Time.BackwardEuler(0.1)))).Reason);
    }

    [Fact]
    public void The_root_of_a_negative_value_gets_a_warning()
    {
        Assert.Empty(new Draining().Solve(0.9, method: new(Time.CrankNicolson(0.1))).Warnings);
        Assert.Equal(WarningKind.NegativeArgument, Assert.Single(new Draining().Solve(1.5, method: new(Time.SspRk54(0.07))).Warnings).Kind);
    }

    [Fact]
    public void Parts_that_do_not_fit_the_problem_or_each_other_are_refused() => Assert.All<Action>(
        [
            () => new Heat().Solve(1, method: new(Time.BackwardEuler(0.1))),
            () => new Riccati().Solve(1, method: new(Space.CubicSpline(8))),
            () => new Slab(1).Solve(method: new(Space.CubicSpline(8), Time.BackwardEuler(0.1))),
            () => new Slab(1).Solve(method: new(Space.CubicSpline(8), nonlinear: Nonlinear.OneNewtonStep())),
            () => new Heat().Solve(1, method: new(Space.CubicSpline(8), linear: Linear.DenseLu())),
            () => new Heat().Solve(1, method: new(Space.CubicSpline(8), Time.BackwardEuler(0.1), Nonlinear.Homotopy())),
            () => new Heat().Solve(1, method: new(Space.CubicSpline(8), Time.Theta(0.3, 0.001))),
            () => new Riccati().Solve(1, method: new(Time.Pade22(0.1), Nonlinear.Lagged())),
            () => new Heat().Solve(1, method: new(Space.CubicHermite([0, 0.5, 2]))),
            () => new Schroedinger().Solve(1, method: new(Space.TrigonometricSpline(3))),
            () => Space.DifferentialQuadrature(40),
            () => Time.SecondDerivativeCollocation(0.1, 3, 0.1),
        ],
        attempt => Assert.Throws<UnsuitableMethodException>(attempt));

    [Fact]
    public void Settings_out_of_range_are_refused() => Assert.All<Action>(
        [
            () => Space.CubicSpline(2), () => Space.LinearElements([0, 0.6, 0.5, 1]), () => Time.CrankNicolson(0),
                () => Time.CrankNicolson(double.NaN),
            () => Time.Theta(2, 0.1), () => Time.SecondDerivativeCollocation(0.1, 2), () => TimeMesh.Shishkin(7, 0.01),
                () => TimeMesh.Through(1, 0.5),
            () => Nonlinear.Newton(tolerance: -1), () => Linear.GaussSeidel(maxSweeps: 0),
        ],
        attempt => Assert.ThrowsAny<ArgumentException>(attempt));

    [Fact]
    public void Limits_and_cancellation_stop_a_solve()
    {
        Method method = new(Space.CubicSpline(20), Time.CrankNicolson(0.001));
        Assert.Equal(FailureReason.StepLimit,
            Assert.Throws<SolveException>(() => new Heat().Solve(1, method: method, limits: new() { MaxSteps = 10 })).Reason);
        Assert.Equal(FailureReason.MemoryLimit,
            Assert.Throws<SolveException>(() => new Heat().Solve(1, method: method, limits: new() { MaxBytes = 50_000 })).Reason);
        using CancellationTokenSource source = new();
        Assert.Throws<OperationCanceledException>(() =>
            new Heat().Solve(1, method: method, progress: new Canceller(source), cancellationToken: source.Token));
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => source.Cancel();
    }
}
