namespace PdeDsl.Tests.Runtime;

[Equation("u_t = d*u_xx")]
[Domain("x in [0, length]")]
[Let("flux = -d*u_x")]
[Let("ratio = u/x")]
[Initial("u = sin(pi*x/length)")]
[Boundary("u = 0")]
public partial class Rod
{
    public double D { get; init; } = 0.1;
    public double Length { get; init; } = 1;

    public double Decay(double t) => Math.Exp(-D * Math.PI * Math.PI * t / (Length * Length));
}

[Equation("u'' = 0")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = probe", "u = 1")]
public partial class ProbedLine
{
    public double Probe { get; init; } = 0.5;
}

public class SolveArgumentTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(-1e-6)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_tolerance_that_is_not_positive_is_named(double tolerance) =>
        Assert.Equal("tolerance", Assert.Throws<ArgumentException>(() => new Rod().Solve(until: 1, tolerance)).ParamName);

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void A_parameter_that_is_not_finite_is_named(double d) =>
        Assert.Equal("D", Assert.Throws<ArgumentException>(() => new Rod { D = d }.Solve(until: 1)).ParamName);

    [Theory]
    [InlineData(0, "empty")]
    [InlineData(-2, "reversed")]
    public void A_bad_domain_is_named(double length, string fault)
    {
        var error = Assert.Throws<ArgumentException>(() => new Rod { Length = length }.Solve(until: 1));
        Assert.Contains(fault, error.Message);
        Assert.Contains("x in [0, ", error.Message);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.PositiveInfinity)]
    public void A_bad_end_time_is_named(double until) =>
        Assert.Equal("until", Assert.Throws<ArgumentException>(() => new Rod().Solve(until)).ParamName);

    [Fact]
    public void A_place_that_a_parameter_moves_outside_is_refused()
    {
        Assert.Equal(2.5, new ProbedLine { Probe = 0.4 }.Solve().U(1), 1e-9);
        Assert.Contains("outside the domain", Assert.Throws<ArgumentException>(() => new ProbedLine { Probe = 1.5 }.Solve()).Message);
    }

    [Fact]
    public void A_solve_of_no_length_gives_the_initial_values() =>
        Assert.Equal(Math.Sin(0.3 * Math.PI), new Rod().Solve(until: 0).U(0.3, 0), 1e-6);

    [Fact]
    public void A_later_start_shifts_the_answer() =>
        Assert.Equal(new Rod().Decay(1), new Rod().Solve(from: 1000, until: 1001).U(0.5, 1001), 1e-6);

    [Fact]
    public void Cancelling_stops_a_solve_that_is_under_way()
    {
        using var source = new CancellationTokenSource();
        var reports = new Reports(_ => source.Cancel());
        Assert.Throws<OperationCanceledException>(() => new Rod().Solve(until: 10, progress: reports, cancellationToken: source.Token));
        Assert.Single(reports.Seen);
    }

    [Fact]
    public void Progress_rises_to_the_end_of_each_pass()
    {
        var reports = new Reports(_ => { });
        var solution = new Rod().Solve(until: 10, progress: reports);
        Assert.Equal(Enumerable.Range(1, solution.Statistics.Passes), reports.Seen.Select(report => report.Pass).Distinct());
        Assert.All(reports.Seen.GroupBy(report => report.Pass), pass =>
        {
            Assert.Equal(pass.OrderBy(report => report.Time), pass);
            Assert.Equal((1, 10), (pass.Last().Fraction, pass.Last().Time));
        });
    }

    [Fact]
    public void Threads_may_share_a_problem_and_a_solution()
    {
        var problem = new Rod();
        var shared = problem.Solve(until: 2, tolerance: 1e-9);
        Parallel.For(0, 64, i =>
        {
            double t = i / 32.0;
            Assert.Equal(problem.Decay(t), shared.U(0.5, t), 2e-9);
            Assert.Equal(shared.U(0.5, t), problem.Solve(until: 2, tolerance: 1e-9).U(0.5, t));
        });
    }

    private sealed class Reports(Action<SolveProgress> react) : IProgress<SolveProgress>
    {
        public List<SolveProgress> Seen { get; } = [];

        public void Report(SolveProgress value)
        {
            Seen.Add(value);
            react(value);
        }
    }
}
