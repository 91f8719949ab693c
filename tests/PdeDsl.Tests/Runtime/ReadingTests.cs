using System.Globalization;

namespace PdeDsl.Tests.Runtime;

public class ReadingTests
{
    private const double X = 0.3;
    private const double T = 0.7;
    private static readonly Rod.Solution Answer = new Rod().Solve(until: 1, tolerance: 1e-10);
    private static readonly double Sine = new Rod().Decay(T) * Math.Sin(Math.PI * X);
    private static readonly double Cosine = new Rod().Decay(T) * Math.Cos(Math.PI * X);

    [Fact]
    public void Derivatives_are_read_by_accessor_and_by_name()
    {
        Assert.Equal(Sine, Answer.U(X, T), 1e-10);
        Assert.Equal(Math.PI * Cosine, Answer.U(X, T, dx: 1), 1e-8);
        Assert.Equal(-Math.PI * Math.PI * Sine, Answer.Evaluate("u_xx", X, T), 1e-6);
        Assert.Equal(-0.1 * Math.PI * Math.PI * Sine, Answer.Evaluate("u_t", X, T), 1e-8);
        Assert.Equal(-0.1 * Math.Pow(Math.PI, 3) * Cosine, Answer.Evaluate("u_tx", X, T), 1e-6);
    }

    [Fact]
    public void A_let_is_read_by_name() => Assert.Equal(-0.1 * Math.PI * Cosine, Answer.Evaluate("flux", X, T), 1e-8);

    [Fact]
    public void A_let_takes_its_limit_at_a_removable_singularity() =>
        Assert.Equal(Math.PI * new Rod().Decay(T), Answer.Evaluate("ratio", 0, T), 1e-7);

    [Theory]
    [InlineData(1.01, 0.5, "x")]
    [InlineData(double.NaN, 0.5, "x")]
    [InlineData(0.5, -0.01, "t")]
    [InlineData(0.5, 1.01, "t")]
    public void Reading_outside_says_so(double x, double t, string coordinate)
    {
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => Answer.U(x, t));
        Assert.Equal(coordinate, error.ParamName);
        Assert.Contains("outside", error.Message);
    }

    [Fact]
    public void An_end_that_is_missed_by_rounding_is_read() =>
        Assert.Equal(0, Answer.U(Math.BitIncrement(1.0), Math.BitIncrement(1.0)), 1e-12);

    [Theory]
    [InlineData("v")]
    [InlineData("u_y")]
    [InlineData("u'")]
    public void An_unknown_name_lists_the_known_ones(string name) =>
        Assert.Contains("u, flux, ratio", Assert.Throws<ArgumentException>(() => Answer.Evaluate(name, X, T)).Message);

    [Fact]
    public void Too_few_coordinates_are_refused() =>
        Assert.Contains("x and then t", Assert.Throws<ArgumentException>(() => Answer.Evaluate("u", X)).Message);

    [Fact]
    public void The_true_error_needs_a_closed_form() =>
        Assert.Contains("[Exact]", Assert.Throws<InvalidOperationException>(() => Answer.TrueError()).Message);

    [Fact]
    public void The_statistics_describe_the_stored_steps()
    {
        Assert.Equal(Answer.Times.Count - 1, Answer.Statistics.Steps);
        Assert.Equal(Answer.Times.Max(t => Answer.NodesAt(t).Count - 1), Answer.Statistics.Elements);
        Assert.InRange(Answer.ErrorEstimate!.Value, 0, 1e-10);
        Assert.Empty(Answer.Warnings);
    }

    [Fact]
    public void Messages_ignore_the_culture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        Assert.Contains("x = 1.5", Assert.Throws<ArgumentOutOfRangeException>(() => Answer.U(1.5, T)).Message);
    }
}
