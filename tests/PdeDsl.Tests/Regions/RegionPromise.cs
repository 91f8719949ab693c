namespace PdeDsl.Tests.Regions;

/// <summary>Holds a solution to three times <c>tolerance*(|u| + min(1, size))</c> at many places of a region.</summary>
internal static class RegionPromise
{
    /// <summary>Places between two radii and two angles, the edges included.</summary>
    public static (double X, double Y)[] Sector(double inner, double outer, double first = 0, double last = Math.Tau) =>
    [
        .. from ring in Enumerable.Range(0, 13)
           from ray in Enumerable.Range(0, 38)
           let radius = double.Lerp(inner, outer, ring / 12.0)
           let angle = double.Lerp(first, last, ray / 37.0)
           select (radius * Math.Cos(angle), radius * Math.Sin(angle)),
    ];

    /// <summary>The places of a grid over a rectangle that meet a test.</summary>
    public static (double X, double Y)[] Grid(double left, double right, double bottom, double top, Func<double, double, bool> isWanted) =>
        [.. Enumerable.Range(0, 41 * 41).Select(i =>
            (X: double.Lerp(left, right, i % 41 / 40.0), Y: double.Lerp(bottom, top, i / 41 / 40.0))).Where(at => isWanted(at.X, at.Y))];

    public static void Holds(double tolerance, (double X, double Y)[] places, Func<double, double, double> exact,
        Func<double, double, double> found)
    {
        double size = Math.Min(1, places.Max(at => Math.Abs(exact(at.X, at.Y))));
        Assert.All(places, at =>
        {
            double expected = exact(at.X, at.Y);
            double tolerances = Math.Abs(found(at.X, at.Y) - expected) / (tolerance * (Math.Abs(expected) + size));
            Assert.True(tolerances <= 3, $"The error at {at} is {tolerances:G3} tolerances.");
        });
    }
}
