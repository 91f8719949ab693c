using BenchmarkDotNet.Attributes;

namespace PdeDsl.Benchmarks;

/// <summary>Seven problems from set-up to answer, each at a loose tolerance and at a tight one.</summary>
public partial class WholeSolves
{
    private static readonly Dictionary<string, Func<bool, Solution>> All = new()
    {
        ["huxley"] = static tight => new Huxley().Solve(10, tight ? 1e-8 : 1e-5),
        ["fisher"] = static tight => new Fisher().Solve(4, tight ? 3e-8 : 1e-3),
        ["burgers-front"] = static tight => new BurgersFront().Solve(1, tight ? 1e-5 : 1e-1),
        ["pellet"] = static tight => new Pellet().Solve(0.25, tight ? 1e-6 : 1e-3),
        ["catalyst"] = static tight => new Catalyst().Solve(tight ? 1e-7 : 3e-5),
        ["robertson"] = static tight => new Robertson().Solve(1e5, tight ? 1e-8 : 1e-4),
        ["burgers-2d"] = static tight => new PlaneBurgers().Solve(0.5, tight ? 1e-5 : 1e-2),
    };

    public static IEnumerable<string> Names => All.Keys;

    [ParamsSource(nameof(Names))]
    public string Problem { get; set; } = "";

    [Params(false, true)]
    public bool Tight { get; set; }

    [Benchmark]
    public Solution Solve() => All[Problem](Tight);

    [Equation("u_t + u^2*u_x = u_xx + u*(1 - u^2)*(u^2 - 0.5)"), Domain("x in [-10, 20]"), Let("k = (sqrt(13) - 1)/6")]
    [Let("speed = (sqrt(13) + 5)/12"), Let("wave = 1/sqrt(1 + exp(-2*k*(x - speed*t)))"), Initial("u = 1/sqrt(1 + exp(-2*k*x))")]
    [Exact("u = wave"), Boundary("x = -10", "u = wave"), Boundary("x = 20", "u = wave")]
    private sealed partial class Huxley;

    [Equation("u_t = u_xx + 6*u*(1 - u)"), Domain("x in [-10, 30]"), Let("wave = (1 + exp(x - 5*t))^(-2)")]
    [Initial("u = (1 + exp(x))^(-2)"), Exact("u = wave"), Boundary("x = -10", "u = wave"), Boundary("x = 30", "u = wave")]
    private sealed partial class Fisher;

    [Equation("u_t + u*u_x = nu*u_xx"), Domain("x in [0, 1]"), Let("a = 0.05*(x - 0.5 + 4.95*t)/nu")]
    [Let("b = 0.25*(x - 0.5 + 0.75*t)/nu"), Let("c = 0.5*(x - 0.375)/nu"), Let("m = min(a, min(b, c))")]
    [Let("wave = (0.1*exp(m - a) + 0.5*exp(m - b) + exp(m - c))/(exp(m - a) + exp(m - b) + exp(m - c))"), Initial("u = wave")]
    [Exact("u = wave"), Boundary("x = 0", "u = wave"), Boundary("x = 1", "u = wave")]
    private sealed partial record BurgersFront(double Nu = 0.001);

    [Equation("c_t = c_rr + 2/r*c_r - rate"), Equation("theta_t = theta_rr + 2/r*theta_r + prater*rate"), Domain("r in [0, 1]")]
    [Let("rate = thiele^2*c*exp(arrhenius*(1 - 1/theta))"), Initial("c = 1"), Initial("theta = 1"), Boundary("r = 0", "c_r = 0")]
    [Boundary("r = 0", "theta_r = 0"), Boundary("r = 1", "c_r = biot_mass*(1 - c)")]
    [Boundary("r = 1", "theta_r = biot_heat*(1 - theta)")]
    private sealed partial record Pellet(double Thiele = 2, double Arrhenius = 20, double Prater = 0.3, double BiotMass = 20,
        double BiotHeat = 10);

    [Equation("u'' = 400*u^2"), Domain("x in [0, 1]"), Boundary("x = 0", "u' = 0"), Boundary("x = 1", "u = 1")]
    private sealed partial class Catalyst;

    [Equation("y1' = -0.04*y1 + 10000*y2*y3"), Equation("y2' = 0.04*y1 - 10000*y2*y3 - 30000000*y2^2"), Equation("y3' = 30000000*y2^2")]
    [Initial("y1 = 1"), Initial("y2 = 0"), Initial("y3 = 0")]
    private sealed partial class Robertson;

    [Equation("u_t + u*u_x + v*u_y = (u_xx + u_yy)/reynolds"), Equation("v_t + u*v_x + v*v_y = (v_xx + v_yy)/reynolds")]
    [Domain("x in [0, 1]"), Domain("y in [0, 1]"), Let("bump = 1/(4*(1 + exp(reynolds*(4*y - 4*x - t)/32)))"), Initial("u = 3/4 - bump")]
    [Initial("v = 3/4 + bump"), Exact("u = 3/4 - bump"), Exact("v = 3/4 + bump"), Boundary("u = 3/4 - bump"), Boundary("v = 3/4 + bump")]
    private sealed partial record PlaneBurgers(double Reynolds = 100);
}
