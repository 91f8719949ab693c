using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Rates that are not defined below zero, for unknowns that reach it or nearly do.</summary>
public sealed class UndefinedRateTests
{
    [Fact]
    public void A_tank_drains_and_stays_empty()
    {
        const double Tolerance = 1e-7;
        var solution = new DrainingTank().Solve(until: 5, tolerance: Tolerance);
        double Exact(double t) => Pow(Max(1 - t / 2, 0), 2);

        new Promise(Tolerance, Size: 1).Holds(Exact, t => solution.H(t), [.. Grid(0, 5), .. Grid(1.95, 2.05)]);
    }

    [Fact]
    public void A_logarithmic_rate_has_vanishing_tails()
    {
        const double Tolerance = 1e-6;
        var solution = new LogarithmicDecay().Solve(until: 3, tolerance: Tolerance);
        double Exact(double x, double t) => Exp((1 - Exp(t)) / 2 - x * x / 4);

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t), Grid(-16, 16), Grid(0, 3));
    }
}

[Equation("h' = -sqrt(h)")]
[Initial("h = 1")]
public partial class DrainingTank;

[Equation("u_t = u_xx + u*log(u)")]
[Domain("x in [-16, 16]")]
[Initial("u = exp(-x^2/4)")]
[Boundary("u_x = -x*u/2")]
public partial class LogarithmicDecay;
