using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>An equation with no time derivative, coupled to one that evolves.</summary>
public sealed class EllipticCouplingTests
{
    // A solitary wave of the regularised long-wave equation.
    [Fact]
    public void A_long_wave_is_carried_by_its_momentum()
    {
        const double Tolerance = 1e-6;
        var solution = new SplitLongWave().Solve(until: 10, tolerance: Tolerance);
        double Hump(double x, double t) => 3 * Pow(Sech((x - 2 * t) / Sqrt(8)), 2);
        double ExactU(double x, double t) => Hump(x, t);
        double ExactM(double x, double t) => Hump(x, t) / 2 + Pow(Hump(x, t), 2) / 4;

        new Promise(Tolerance, Size: 1).Holds(ExactU, (x, t) => solution.U(x, t), Grid(-20, 40), Grid(0, 10));
        new Promise(Tolerance, Size: 1).Holds(ExactM, (x, t) => solution.M(x, t), Grid(-20, 40), Grid(0, 10));
    }

    [Fact]
    public void A_charge_relaxes_in_its_own_field()
    {
        const double Tolerance = 1e-7;
        var problem = new RelaxingCharge();
        var solution = problem.Solve(until: 0.1, tolerance: Tolerance);
        double Broad(double x, double t) => Sin(PI * x) * Exp(-(PI * PI + 1 / problem.Eps) * t);
        double Fine(double x, double t) => Sin(6 * PI * x) * Exp(-(36 * (PI * PI) + 1 / problem.Eps) * t);
        double ExactQ(double x, double t) => Broad(x, t) + Fine(x, t);
        double ExactP(double x, double t) => (Broad(x, t) + Fine(x, t) / 36) / (problem.Eps * (PI * PI));

        new Promise(Tolerance, Size: 1).Holds(ExactQ, (x, t) => solution.Q(x, t), Grid(0, 1), [.. Grid(0, 0.005), 0.02, 0.1]);
        new Promise(Tolerance, Size: 1).Holds(ExactP, (x, t) => solution.P(x, t), Grid(0, 1), [.. Grid(0, 0.005), 0.02, 0.1]);
    }
}

[Let("hump = 3*sech((x - 2*t)/sqrt(8))^2")]
[Equation("m_t + u_x + u*u_x = 0")]
[Equation("u - u_xx = m")]
[Domain("x in [-20, 40]")]
[Initial("m = hump - diff(hump, x, 2)")]
[Boundary("u = hump")]
public partial class SplitLongWave;

[Equation("q_t = diff(q_x + p_x, x)")]
[Equation("eps*p_xx = -q")]
[Domain("x in [0, 1]")]
[Initial("q = sin(pi*x) + sin(6*pi*x)")]
[Boundary("q = 0")]
[Boundary("p = 0")]
public partial class RelaxingCharge
{
    public double Eps { get; init; } = 0.001;
}
