using static System.FormattableString;
using static System.Math;

namespace PdeDsl.Studies.Tests;

public partial class FitTests
{
    private static readonly Measurements Falling =
        Table("t,y", Enumerable.Range(1, 10).Select(i => Invariant($"{0.3 * i},{2 * Exp(-0.21 * i)}")));

    [Theory]
    [InlineData(1, 1)]
    [InlineData(30, 0.01)]
    [InlineData(0, 0)]
    public void Exact_data_give_the_parameters_from_afar(double k, double start)
    {
        var fit = Study.Fit(new Decay { K = k, Start = start }, Falling, [Decay.Parameters.K, Decay.Parameters.Start]);
        Assert.Equal(0.7, fit.Problem.K, 1e-6);
        Assert.Equal(2, fit[Decay.Parameters.Start].Value, 1e-6);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void A_straight_line_has_the_textbook_standard_errors()
    {
        var fit = Study.Fit(new Line(), Measurements.Parse("t;Y (m)\n0;1\n1;3\n2;\n2;2\n3;5\n;4"),
            [Line.Parameters.Slope, Line.Parameters.Offset]);
        Assert.Equal(1.1, fit.Estimates[0].Value, 1e-6);
        Assert.Equal(Sqrt(1.35 / 5), fit.Estimates[0].StandardError, 1e-6);
        Assert.Equal(Sqrt(1.35 * 0.7), fit.Estimates[1].StandardError, 1e-6);
        Assert.Equal(-1.3, fit.Residuals[2].Value, 1e-5);
        Assert.Equal(2, fit.Missing);
    }

    [Fact]
    public void A_bound_holds_and_is_reported()
    {
        var fit = Study.Fit(new Decay { K = 0.1 }, Falling, [Decay.Parameters.K.Between(0, 0.5), Decay.Parameters.Start]);
        var (times, values) = (Falling["t"], Falling["y"]);
        Assert.Equal(0.5, fit.Problem.K);
        Assert.Equal(times.Zip(values, (t, y) => y * Exp(-0.5 * t)).Sum() / times.Sum(t => Exp(-t)), fit.Problem.Start, 1e-6);
        Assert.Contains("K ended on its bound", Assert.Single(fit.Warnings).Message);
    }

    [Fact]
    public void Parameters_that_act_only_together_or_not_at_all_are_named()
    {
        var fit = Study.Fit(new Decay(), Falling,
            [Decay.Parameters.K, Decay.Parameters.Factor, Decay.Parameters.Start, Decay.Parameters.Other]);
        Assert.Equal(0.7, fit.Problem.K * fit.Problem.Factor, 1e-6);
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("cannot tell K and Factor apart"));
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("do not depend on Other"));
        Assert.Equal([true, true, false, true], fit.Estimates.Select(one => double.IsInfinity(one.StandardError)));
    }

    [Fact]
    public void A_candidate_that_blows_up_does_not_end_the_fit()
    {
        var data = Table("t,y", Enumerable.Range(1, 10).Select(i => Invariant($"{0.1 * i},{1 / (1 - (0.095 * i))}")));
        var fit = Study.Fit(new Runaway(), data, [Runaway.Parameters.K]);
        Assert.Equal(0.95, fit.Estimates[0].Value, 1e-7);
        Assert.True(fit.FailedSolves > 0);
    }

    [Fact]
    public void A_boundary_value_is_recovered_from_a_sensor()
    {
        static double Wave(double x, double t) => 0.5 + (0.5 * Tanh((x / Sqrt(8)) - (t / 4)));
        var data = Table("t,x,u", Enumerable.Range(1, 100).Select(i => Invariant($"{0.01 * i},0.5,{Wave(0.5, 0.01 * i)}")));
        foreach (var shape in new[] { Huxley.Parameters.Q.AsPolynomial(3, 0, 1), Huxley.Parameters.Q.AsSpline([0, 0.25, 0.5, 0.75, 1]) })
        {
            var q = Study.Fit(new Huxley(), data, [shape], new() { Tolerance = 1e-7 }).Problem.Q;
            Assert.InRange(Enumerable.Range(0, 101).Average(i => Abs(q(0.01 * i) - Wave(1, 0.01 * i))), 0, 1e-4);
        }
    }

    [Fact]
    public void Every_optimiser_can_drive_a_fit()
    {
        foreach (var optimizer
            in new[] { Optimizer.ImperialistCompetition(30, 3, 60), Optimizer.Genetic(30, 300), Optimizer.BarzilaiBorwein(temperature: 0.01) })
        {
            var fit = Study.Fit(new Decay(), Falling, [Decay.Parameters.K.Between(0, 3), Decay.Parameters.Start.Between(0, 3)],
                new() { Optimizer = optimizer });
            Assert.Equal(0.7, fit.Problem.K, 0.02);
        }
    }

    [Theory]
    [InlineData("t,v\n1,2\n2,3", "No column holds y or z")]
    [InlineData("time,y\n1,2\n2,3", "no column \"t\"")]
    [InlineData("t,y\n1,2\n-2,3", "line 3: t = -2 is before the start")]
    [InlineData("t,y\n1,\n2,", "0 measurements for 1 parameters")]
    public void Data_that_do_not_suit_are_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<MeasurementException>(() =>
            Study.Fit(new Decay(), Measurements.Parse(text), [Decay.Parameters.K])).Message);

    [Fact]
    public void A_place_outside_the_domain_is_refused_with_its_line() => Assert.Equal(3, Assert.Throws<MeasurementException>(() =>
        Study.Fit(new Huxley(), Measurements.Parse("t,x,u\n1,0.5,1\n1,50,1"), [Huxley.Parameters.Q.AsPolynomial(0, 0, 1)])).Line);

    [Fact]
    public void The_time_column_is_not_taken_for_a_temperature()
    {
        var fit = Study.Fit(new Reactor(), Measurements.Parse("t,c\n1,3\n2,6"), [Reactor.Parameters.K]);
        Assert.Equal(["c", "c"], fit.Residuals.Select(residual => residual.Quantity));
    }

    private static Measurements Table(string header, IEnumerable<string> rows) =>
        Measurements.Parse($"{header}\n{string.Join("\n", rows)}");

    [Equation("y' = -K*Factor*y"), Equation("z' = Other"), Initial("y = Start"), Initial("z = 0")]
    private sealed partial class Decay
    {
        public double K { get; init; } = 1;
        public double Factor { get; init; } = 1;
        public double Start { get; init; } = 1;
        public double Other { get; init; } = 1;
    }

    [Equation("y' = slope"), Initial("y = offset")]
    private sealed partial class Line(double slope = 0, double offset = 0);

    [Equation("y' = k*y^2"), Initial("y = 1")]
    private sealed partial class Runaway(double k = 0.1);

    [Equation("c' = k"), Equation("T' = c"), Initial("c = 0"), Initial("T = 0")]
    private sealed partial class Reactor(double k = 1);

    [Equation("u_t = u_xx - u*(1 - u)^2"), Domain("x in [0, 1]"), Let("w = 1/2 + tanh(x/sqrt(8) - t/4)/2")]
    [Initial("u = w"), Boundary("x = 0", "u = w"), Boundary("x = 1", "u = Q(t)")]
    private sealed partial class Huxley
    {
        public Func<double, double> Q { get; init; } = _ => 0.5;
    }
}
