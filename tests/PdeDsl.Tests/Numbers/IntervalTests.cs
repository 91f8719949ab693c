using PdeDsl.Numbers;

namespace PdeDsl.Tests.Numbers;

public sealed class IntervalTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void Every_operation_encloses_its_samples()
    {
        Random random = new(2);
        Dictionary<string, Func<Scalar, Scalar, Scalar>> references = Operations.Of<Scalar>();
        foreach ((string name, Func<Interval, Interval, Interval> operation) in Operations.Of<Interval>())
        {
            for (int trial = 0; trial < 2000; trial++)
            {
                Interval x = Draw(random), y = Draw(random), bounds = operation(x, y);
                Assert.True(bounds.Low <= bounds.High, $"{name} of [{x.Low}, {x.High}] is reversed");
                for (int sample = 0; sample < 12; sample++)
                {
                    double a = Inside(x, random), b = Inside(y, random), value = references[name](a, b).Value;
                    double slack = 1e-12 * Math.Abs(value) + 1e-300;
                    if (double.IsFinite(value) && (value < bounds.Low - slack || value > bounds.High + slack))
                    {
                        Assert.Fail($"{name} of {a} in [{x.Low}, {x.High}] and {b} is {value}, outside [{bounds.Low}, {bounds.High}]");
                    }
                }
            }
        }
    }

    [Theory]
    [InlineData("square", -2, 1, 0, 4)]
    [InlineData("sqrt", -2, 9, 0, 3)]
    [InlineData("log", -2, 1, -Infinity, 0)]
    [InlineData("sin", 0, 3, 0, 1)]
    [InlineData("cos", -Infinity, 0, -1, 1)]
    [InlineData("Acos", -5, 5, 0, Math.PI)]
    [InlineData("Tan", 1, 2, -Infinity, Infinity)]
    [InlineData("Gamma", 1, 3, 0.8856031944108887, 2)]
    [InlineData("power 3", -2, 1, -8, 1)]
    [InlineData("power -2", -2, 1, 0.25, Infinity)]
    [InlineData("power 1.5", -2, 4, 0, 8)]
    public void Bounds_are_tight(string name, double low, double high, double least, double most) =>
        AssertBounds(least, most, Operations.Of<Interval>()[name](new(low, high), 0));

    [Fact]
    public void Infinite_bounds_stay_numbers()
    {
        AssertBounds(0, Infinity, new Interval(0, 1) * new Interval(2, Infinity));
        AssertBounds(0, Infinity, new Interval(1, Infinity) / new Interval(2, Infinity));
        AssertBounds(-Infinity, Infinity, 1 / new Interval(0, 1));
    }

    [Theory]
    [InlineData(0, 0.5, 10, 10)]
    [InlineData(0, 1, 10, 20)]
    [InlineData(1, 2, 20, 20)]
    public void A_condition_has_three_values(double low, double high, double least, double most) =>
        AssertBounds(least, most, Interval.Choose(Interval.Less(new(low, high), 1), 10, 20));

    [Fact]
    public void An_external_function_is_sampled_where_it_is_defined() =>
        AssertBounds(0, 6, Interval.Invoke(new(at => at[1] * Math.Sqrt(at[0])), new Interval(-4, 4), 3));

    private static void AssertBounds(double least, double most, Interval bounds)
    {
        Digits.Agree(least, bounds.Low, 1e-14, "low");
        Digits.Agree(most, bounds.High, 1e-14, "high");
    }

    private static Interval Draw(Random random)
    {
        double low = random.Next(4) == 0 ? random.Next(-2, 3) : 12 * random.NextDouble() - 6;
        return new(low, low + (random.Next(4) == 0 ? random.Next(3) : Math.Pow(10, 4 * random.NextDouble() - 3)));
    }

    private static double Inside(Interval range, Random random) =>
        Math.Clamp(range.Low + (range.High - range.Low) * (1.4 * random.NextDouble() - 0.2), range.Low, range.High);
}
