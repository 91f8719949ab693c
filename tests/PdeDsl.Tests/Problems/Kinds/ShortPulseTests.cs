using static System.Math;
using static MathNet.Numerics.SpecialFunctions;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Short pulses in time, after a long quiet.</summary>
public sealed class ShortPulseTests
{
    // The difference of the responses to two steps in the flux, each by the method of images.
    [Fact]
    public void A_flash_heats_a_face()
    {
        const double Tolerance = 1e-6;
        var solution = new FlashedSlab().Solve(until: 8, tolerance: Tolerance);
        double On(double t) => 2 * Sqrt(Max(t - 7.3, 1e-40));
        double Off(double t) => 2 * Sqrt(Max(t - 7.301, 1e-40));
        double Heating(double x, double t) =>
            On(t) * Sum(0, 7, n => IntegratedErfc((2 * n + x) / On(t)) + IntegratedErfc((2 * n + 2 - x) / On(t)));
        double Cooling(double x, double t) =>
            Off(t) * Sum(0, 7, n => IntegratedErfc((2 * n + x) / Off(t)) + IntegratedErfc((2 * n + 2 - x) / Off(t)));
        double Exact(double x, double t) => 1000 * (Heating(x, t) - Cooling(x, t));

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t),
            [.. Grid(0, 0.1), .. Grid(0, 1)], [3, 7.29, 7.3007, 7.302, 7.31, 7.5, 8]);
    }

    [Fact]
    public void A_brief_dose_is_not_stepped_over()
    {
        const double Tolerance = 1e-8;
        var problem = new BriefDose();
        var solution = problem.Solve(until: 100, tolerance: Tolerance);
        double Exact(double t) =>
            Exp(-problem.K * (t - 61.7) + Pow(problem.K * problem.W, 2) / 4) * Erfc(problem.K * problem.W / 2 - (t - 61.7) / problem.W) / 2;

        new Promise(Tolerance, Size: 1).Holds(Exact, t => solution.Y(t), [.. Grid(0, 100), .. Grid(61.696, 61.704)]);
    }
}

[Equation("u_t = u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = 0")]
[Boundary("x = 0", "u_x = if(t > 7.3 and t < 7.301, -1000, 0)")]
[Boundary("x = 1", "u_x = 0")]
public partial class FlashedSlab;

[Equation("y' = -k*y + exp(-((t - 61.7)/w)^2)/(w*sqrt(pi))")]
[Initial("y = 0")]
public partial class BriefDose
{
    public double K { get; init; } = 0.1;

    public double W { get; init; } = 0.001;
}
