namespace PdeDsl.Tests.Boxes;

/// <summary>Checks an answer against a reference at scattered places of the unit square or cube.</summary>
internal static class Promise
{
    public static IEnumerable<(double X, double Y, double Z)> Places =>
        Enumerable.Range(1, 60).Select(i => (i * Math.Sqrt(2) % 1, i * Math.Sqrt(3) % 1, i * Math.Sqrt(5) % 1));

    public static void Holds(double tolerance, Func<double, double, double, (double Expected, double Found)> read, double scale = 1) =>
        Assert.All(Places, place =>
        {
            (double expected, double found) = read(place.X, place.Y, place.Z);
            Assert.Equal(expected, found, tolerance * (Math.Abs(expected) + scale));
        });

    /// <summary>The sum of a series over the odd numbers up to some limit.</summary>
    public static double OddSum(int limit, Func<int, double> term) => Enumerable.Range(0, (limit + 1) / 2).Sum(k => term((2 * k) + 1));
}
