namespace PdeDsl.Tests.Problems;

/// <summary>What Solve promises of one unknown: an error of at most three times <c>tolerance*(|u| + min(1, size))</c>.</summary>
/// <param name="Tolerance">The tolerance that was asked for.</param>
/// <param name="Size">The unknown's largest size, or 1 if it is larger.</param>
internal sealed record Promise(double Tolerance, double Size)
{
    public void Holds(Func<double, double, double> exact, Func<double, double, double> found, double[] places, double[] times) =>
        Holds(found, [.. times.SelectMany(t => places.Select(x => (x, t, exact(x, t))))]);

    public void Holds(Func<double, double> exact, Func<double, double> found, double[] points) =>
        Holds(found, [.. points.Select(at => (at, exact(at)))]);

    public void Holds(Func<double, double, double> found, (double X, double T, double Value)[] references) =>
        Check(references.Select(row => ($"({row.X}, {row.T})", row.Value, found(row.X, row.T))));

    public void Holds(Func<double, double> found, (double At, double Value)[] references) =>
        Check(references.Select(row => ($"{row.At}", row.Value, found(row.At))));

    private void Check(IEnumerable<(string Where, double Expected, double Found)> samples)
    {
        (string where, double expected, double found) = samples.MaxBy(sample => Tolerances(sample.Expected, sample.Found));
        double worst = Tolerances(expected, found);
        Assert.True(worst <= 3, $"The error at {where} is {worst:G3} tolerances: expected {expected:R}, found {found:R}.");
    }

    private double Tolerances(double expected, double found)
    {
        double error = Math.Abs(found - expected) / (Tolerance * (Math.Abs(expected) + Math.Min(1, Size)));
        return double.IsNaN(error) ? double.PositiveInfinity : error;
    }
}
