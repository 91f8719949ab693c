using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Unknowns with no space derivative, which take no boundary condition.</summary>
public sealed class ImmobileSpeciesTests
{
    [Fact]
    public void A_filter_is_used_up()
    {
        const double Tolerance = 1e-7;
        var problem = new FilterBed();
        var solution = problem.Solve(until: 1.2, tolerance: Tolerance);
        double Total(double x, double t) => Exp(problem.K * t) + Exp(problem.K * x) - 1;
        double ExactC(double x, double t) => Exp(problem.K * t) / Total(x, t);
        double ExactQ(double x, double t) => Exp(problem.K * x) / Total(x, t);

        new Promise(Tolerance, Size: 1).Holds(ExactC, (x, t) => solution.C(x, t), Grid(0, 1), Grid(0, 1.2));
        new Promise(Tolerance, Size: 1).Holds(ExactQ, (x, t) => solution.Q(x, t), Grid(0, 1), Grid(0, 1.2));
    }

    // One mode in space leaves two linear ODEs, with the rates slow and fast.
    [Fact]
    public void Fast_traps_slow_a_diffusing_gas()
    {
        const double Tolerance = 1e-8;
        var problem = new TrappedGas();
        var solution = problem.Solve(until: 20, tolerance: Tolerance);
        double half = (PI * PI + problem.Trap + problem.Release) / 2;
        double fast = half + Sqrt(Pow(half, 2) - PI * PI * problem.Release);
        double slow = PI * PI * problem.Release / fast;
        double Shape(double x) => Sin(PI * x) / (fast - slow);
        double ExactC(double x, double t) =>
            Shape(x) * ((problem.Release - slow) * Exp(-slow * t) + (fast - problem.Release) * Exp(-fast * t));
        double ExactM(double x, double t) => Shape(x) * problem.Trap * (Exp(-slow * t) - Exp(-fast * t));

        new Promise(Tolerance, Size: 1).Holds(ExactC, (x, t) => solution.C(x, t), Grid(0, 1), [.. Grid(0, 0.001), .. Grid(0.001, 20)]);
        new Promise(Tolerance, Size: 1).Holds(ExactM, (x, t) => solution.M(x, t), Grid(0, 1), [.. Grid(0, 0.001), .. Grid(0.001, 20)]);
    }
}

[Equation("c_x = -k*c*q")]
[Equation("q_t = -k*c*q")]
[Domain("x in [0, 1]")]
[Initial("q = 1")]
[Boundary("x = 0", "c = 1")]
public partial class FilterBed
{
    public double K { get; init; } = 30;
}

[Equation("c_t = c_xx - trap*c + release*m")]
[Equation("m_t = trap*c - release*m")]
[Domain("x in [0, 1]")]
[Initial("c = sin(pi*x)")]
[Initial("m = 0")]
[Boundary("c = 0")]
public partial class TrappedGas
{
    public double Trap { get; init; } = 10000;

    public double Release { get; init; } = 100;
}
