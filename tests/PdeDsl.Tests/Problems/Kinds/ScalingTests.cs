using static System.Math;
using static MathNet.Numerics.SpecialFunctions;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>SI units and trace quantities: neither the relative error nor the cost depends on the scale.</summary>
public sealed class ScalingTests
{
    [Fact]
    public void A_front_crosses_two_microns()
    {
        const double Tolerance = 1e-7;
        var problem = new MicronFront();
        var solution = problem.Solve(until: 16, tolerance: Tolerance);
        double Front(double x, double t) =>
            problem.Full / (1 + Exp(Sqrt(problem.K / (2 * problem.D)) * (x - problem.Length / 4) - 0.3 * problem.K * t));
        double Exact(double x, double t) => Front(x, t);

        new Promise(Tolerance, Size: 1e-9).Holds(Exact, (x, t) => solution.C(x, t), Grid(0, 2e-6), Grid(0, 16));

        AssertLikeCost(new MicronFront { Length = 1, D = 1, K = 1000, Full = 1 }.Solve(until: 0.04, tolerance: Tolerance), solution);
    }

    // The method of images, for r*c.
    [Fact]
    public void A_micron_grain_takes_up_lithium()
    {
        const double Tolerance = 1e-6;
        var problem = new MicronGrain();
        var solution = problem.Solve(until: 30, tolerance: Tolerance);
        double Spread(double t) => 2 * Sqrt(problem.D * t);
        double Exact(double r, double t) =>
            problem.Full * problem.Radius / r * Sum(0, 4, n => Erfc(((2 * n + 1) * problem.Radius - r) / Spread(t))
                - Erfc(((2 * n + 1) * problem.Radius + r) / Spread(t)));

        new Promise(Tolerance, Size: 0.02).Holds(Exact, (r, t) => solution.C(r, t), Grid(1e-9, 1e-6), [0.1, 1, 5, 30]);

        AssertLikeCost(new MicronGrain { Radius = 1, D = 1, Full = 1 }.Solve(until: 0.3, tolerance: Tolerance), solution);
    }

    [Fact]
    public void A_product_is_twelve_orders_below_its_source()
    {
        const double Tolerance = 1e-8;
        var problem = new TraceProduct();
        var solution = problem.Solve(until: 20, tolerance: Tolerance);
        double Source(double x, double t) =>
            Exp(-problem.K * t) * (0.5 + 0.4 * Exp(-problem.D * Pow(3 * PI / problem.Length, 2) * t) * Cos(3 * PI * x / problem.Length));
        double ExactA(double x, double t) => Source(x, t);
        double ExactB(double x, double t) => problem.Share / 39 * (1 - Exp(-39 * problem.K * t)) * Source(x, t);

        new Promise(Tolerance, Size: 0.9).Holds(ExactA, (x, t) => solution.A(x, t), Grid(0, 1e-6), [.. Grid(0, 1), .. Grid(1, 20)]);
        new Promise(Tolerance, Size: 7.2e-13).Holds(ExactB, (x, t) => solution.B(x, t), Grid(0, 1e-6), [.. Grid(0, 1), .. Grid(1, 20)]);

        AssertLikeCost(new TraceProduct { Length = 1, D = 1, K = 10, Share = 40 }.Solve(until: 0.2, tolerance: Tolerance), solution);
    }

    [Fact]
    public void A_radical_builds_up_beside_its_parent()
    {
        const double Tolerance = 1e-8;
        var problem = new TraceRadical();
        var solution = problem.Solve(until: 1e-5, tolerance: Tolerance);
        double ExactP(double t) => 1 / (1 + problem.K * t);
        double ExactR(double t) => problem.Level * Tanh(50 * problem.K * t);

        new Promise(Tolerance, Size: 1).Holds(ExactP, t => solution.P(t), [.. Grid(0, 1e-7), .. Grid(1e-7, 1e-5)]);
        new Promise(Tolerance, Size: 1e-13).Holds(ExactR, t => solution.R(t), [.. Grid(0, 1e-7), .. Grid(1e-7, 1e-5)]);

        AssertLikeCost(new TraceRadical { K = 1, Level = 1 }.Solve(until: 10, tolerance: Tolerance), solution);
    }

    private static void AssertLikeCost(Solution inUnits, Solution scaled)
    {
        // The slack of two is for counts so small that one more is a large share.
        static void AssertLike(int expected, int actual) => Assert.InRange(actual, expected / 2 - 2, 2 * expected + 2);
        AssertLike(inUnits.Statistics.Steps, scaled.Statistics.Steps);
        AssertLike(inUnits.Statistics.Elements, scaled.Statistics.Elements);
    }
}

[Let("front = full/(1 + exp(sqrt(k/(2*d))*(x - length/4) - 0.3*k*t))")]
[Equation("c_t = d*c_xx + k*c*(1 - c/full)*(c/full - 0.2)")]
[Domain("x in [0, length]")]
[Initial("c = front")]
[Boundary("c = front")]
public partial class MicronFront
{
    public double Length { get; init; } = 2e-6;

    public double D { get; init; } = 1e-14;

    public double K { get; init; } = 2.5;

    public double Full { get; init; } = 1e-9;
}

[Equation("c_t = d*(c_rr + 2/r*c_r)")]
[Domain("r in [0, radius]")]
[Initial("c = 0")]
[Boundary("r = 0", "c_r = 0")]
[Boundary("r = radius", "c = full")]
public partial class MicronGrain
{
    public double Radius { get; init; } = 1e-6;

    public double D { get; init; } = 1e-14;

    public double Full { get; init; } = 0.02;
}

[Equation("a_t = d*a_xx - k*a")]
[Equation("b_t = d*b_xx + share*k*a - 40*k*b")]
[Domain("x in [0, length]")]
[Initial("a = 0.5 + 0.4*cos(3*pi*x/length)")]
[Initial("b = 0")]
[Boundary("a_x = 0")]
[Boundary("b_x = 0")]
public partial class TraceProduct
{
    public double Length { get; init; } = 1e-6;

    public double D { get; init; } = 1e-14;

    public double K { get; init; } = 0.1;

    public double Share { get; init; } = 4e-11;
}

[Equation("p' = -k*p^2")]
[Equation("r' = 50*k*level*(1 - (r/level)^2)")]
[Initial("p = 1")]
[Initial("r = 0")]
public partial class TraceRadical
{
    public double K { get; init; } = 1e6;

    public double Level { get; init; } = 1e-13;
}
