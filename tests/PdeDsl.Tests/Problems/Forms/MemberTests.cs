using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Forms;

/// <summary>C# functions called from an equation, complex unknowns and closed forms.</summary>
public sealed class MemberTests
{
    [Fact]
    public void A_method_gives_the_conductivity()
    {
        const double Tolerance = 1e-8;
        var solution = new MethodConductivity().Solve(tolerance: Tolerance);
        double Exact(double x) => Log(1 + (Exp(3) - 1) * x);

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), Grid(0, 1));
    }

    [Fact]
    public void Delegates_give_the_rate_and_the_inflow()
    {
        const double Tolerance = 1e-7;
        var solution = new DelegateRate().Solve(until: 8, tolerance: Tolerance);
        double Exact(double x, double t) => 1 / (1 + Exp(x - t - 5));

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 20), Grid(0, 8));
    }

    // A coherent state of the harmonic oscillator, which swings without changing its shape.
    [Fact]
    public void A_complex_wave_packet_swings_in_a_well()
    {
        const double Tolerance = 1e-7;
        var solution = new WavePacket().Solve(until: 4, tolerance: Tolerance);
        static double Size(double x, double t) => Exp(-Pow(x - 2 * Cos(t), 2) / 2);
        static double Phase(double x, double t) => Sin(2 * t) - 2 * x * Sin(t) - t / 2;

        Promise promise = new(Tolerance, Size: 1);
        promise.Holds((x, t) => Size(x, t) * Cos(Phase(x, t)), (x, t) => solution.Evaluate("re(u)", x, t), Grid(-10, 10), Grid(0, 4));
        promise.Holds((x, t) => Size(x, t) * Sin(Phase(x, t)), (x, t) => solution.Evaluate("im(u)", x, t), Grid(-10, 10), Grid(0, 4));
    }

    [Fact]
    public void A_closed_form_supplies_the_conditions_and_the_true_error()
    {
        const double Tolerance = 1e-7;
        var solution = new ClosedFormFront().Solve(until: 2, tolerance: Tolerance);
        static double Exact(double x, double t) => 1 - Tanh(5 * (x - t));

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(-1, 3), Grid(0, 2));
        double sampled = Grid(-1, 3).Max(x => Abs(solution.U(x, 2) - Exact(x, 2)));
        Assert.InRange(solution.TrueError(), sampled / 3, 3 * Tolerance * (2 + 1));
        Assert.Empty(solution.Warnings);
    }
}

[Equation("diff(conductivity(u)*u_x, x) = 0")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = 3")]
public partial class MethodConductivity
{
    public static double Conductivity(double u) => Exp(u);
}

[Equation("u_t = u_xx + rate(u)")]
[Domain("x in [0, 20]")]
[Initial("u = wave(x, 0)")]
[Boundary("u = wave(x, t)")]
public partial class DelegateRate
{
    public Func<double, double> Rate { get; init; } = u => 2 * u * u * (1 - u);

    public Func<double, double, double> Wave { get; init; } = (x, t) => 1 / (1 + Exp(x - t - 5));
}

[Unknowns("u", Complex = true)]
[Equation("i*u_t = -u_xx/2 + x^2*u/2")]
[Domain("x in [-10, 10]")]
[Initial("u = exp(-(x - 2)^2/2)")]
[Boundary("u = 0")]
public partial class WavePacket;

[Equation("u_t + u*u_x = 0.1*u_xx")]
[Domain("x in [-1, 3]")]
[Exact("u = 1 - tanh(5*(x - t))")]
public partial class ClosedFormFront;
