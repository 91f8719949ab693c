using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Jumps and kinks that nothing smooths. The answer holds away from them, and says so.</summary>
public sealed class TravellingJumpTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(0.5)]
    public void A_plug_flow_reactor_starts_up(double speed)
    {
        var solution = new PlugFlow { Speed = speed }.Solve(until: 0.6 / speed, tolerance: 1e-5);
        double Exact(double x, double t) => x < speed * t ? 1 / (1 + x / speed) : 0;

        new Promise(1e-5, Size: 1).Holds(Exact, (x, t) => solution.C(x, t), [.. Grid(0, 0.25), .. Grid(0.35, 0.55), .. Grid(0.65, 1)],
            [0.3 / speed, 0.6 / speed]);
        Assert.Contains(solution.Warnings, warning => warning.Kind == WarningKind.Jump);
    }

    [Fact]
    public void A_kink_travels_to_the_left()
    {
        var solution = new LeftwardKink().Solve(until: 0.5, tolerance: 1e-6);

        new Promise(1e-6, Size: 1).Holds((x, t) => Max(Sin(PI * (x + t)), 0), (x, t) => solution.U(x, t),
            [.. Grid(0, 0.45), .. Grid(0.55, 1)], [0.5]);
        Assert.Contains(solution.Warnings, warning => warning.Kind == WarningKind.Jump);
    }

    // D'Alembert's solution: a flat middle that sinks between the two straight sides.
    [Fact]
    public void A_plucked_string_keeps_its_corners()
    {
        var solution = new PluckedString().Solve(until: 0.2, tolerance: 1e-4);

        new Promise(1e-4, Size: 0.5).Holds((x, t) => Min(Min(x, 1 - x), 0.5 - t), (x, t) => solution.U(x, t),
            [.. Grid(0, 0.25), .. Grid(0.35, 0.65)], [0.2]);
    }
}

[Equation("c_t + speed*c_x = -c^2")]
[Domain("x in [0, 1]")]
[Initial("c = 0")]
[Boundary("x = 0", "c = 1")]
public partial class PlugFlow
{
    public double Speed { get; init; } = 1;
}

[Equation("u_t = u_x")]
[Domain("x in [0, 1]")]
[Initial("u = sin(pi*x)")]
[Boundary("x = 1", "u = 0")]
public partial class LeftwardKink;

[Equation("u_tt = u_xx")]
[Domain("x in [0, 1]")]
[Initial("u = min(x, 1 - x)")]
[Initial("u_t = 0")]
[Boundary("u = 0")]
public partial class PluckedString;
