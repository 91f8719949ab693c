using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Pure advection, with its one condition at the inflow.</summary>
public sealed class AdvectionTests
{
    [Fact]
    public void A_reacting_stream_flows_to_the_left()
    {
        const double Tolerance = 1e-7;
        var problem = new LeftwardFlow();
        var solution = problem.Solve(until: 2, tolerance: Tolerance);
        double Carried(double x, double t) => 1 + 0.9 * Sin(12 * (x - problem.V * t));
        double Exact(double x, double t) => Carried(x, t) / (1 + Carried(x, t) * t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 1), Grid(0, 2));
    }

    [Fact]
    public void The_speed_varies_in_space_and_time()
    {
        const double Tolerance = 1e-6;
        var solution = new StretchingFlow().Solve(until: 1.5, tolerance: Tolerance);
        double Signal(double x, double t) => Tanh(4 * Sin(3 * (2 * t + Sin(3 * t) / 3 - Log(1 + x))));
        double Exact(double x, double t) => Signal(x, t);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 4), Grid(0, 1.5));
    }
}

[Let("carried = 1 + 0.9*sin(12*(x - v*t))")]
[Equation("u_t + v*u_x = -u^2")]
[Domain("x in [0, 1]")]
[Initial("u = carried")]
[Boundary("x = 1", "u = carried/(1 + carried*t)")]
public partial class LeftwardFlow
{
    public double V { get; init; } = -2;
}

[Let("signal = tanh(4*sin(3*(2*t + sin(3*t)/3 - log(1 + x))))")]
[Equation("u_t + (1 + x)*(2 + cos(3*t))*u_x = 0")]
[Domain("x in [0, 4]")]
[Initial("u = signal")]
[Boundary("x = 0", "u = signal")]
public partial class StretchingFlow;

public sealed class AdvectionThroughLayersTests
{
    // The flux is continuous, so the value doubles where the speed halves.
    [Fact]
    public void A_stream_slows_down_at_a_joint()
    {
        var solution = new WideningPipe().Solve(until: 2, tolerance: 1e-7);
        double Exact(double x, double t) => x < 0.41 ? Cos(t - x / 2) : 2 * Cos(t - 0.205 - (x - 0.41));

        new Promise(1e-7, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(0, 1), Grid(0, 2));
    }
}

[Equation("u_t + diff(if(x < 0.41, 2, 1)*u, x) = 0")]
[Domain("x in [0, 1]")]
[Initial("u = if(x < 0.41, cos(x/2), 2*cos(x - 0.205))")]
[Boundary("x = 0", "u = cos(t)")]
public partial class WideningPipe;
