using BenchmarkDotNet.Attributes;
using PdeDsl.Studies;

namespace PdeDsl.Benchmarks;

/// <summary>The gradient of an outlet value by ten parameters, beside one solve, for two species that react in a tube.</summary>
public partial class Gradient
{
    private static readonly Parameter<Tube>[] All =
    [
        Tube.Parameters.Da, Tube.Parameters.Db, Tube.Parameters.Speed, Tube.Parameters.Rate, Tube.Parameters.Back,
        Tube.Parameters.Loss, Tube.Parameters.Half, Tube.Parameters.Feed, Tube.Parameters.Ramp, Tube.Parameters.Source,
    ];

    private readonly Tube _problem = new();

    [Params(1e-5, 1e-8)]
    public double Tolerance { get; set; }

    [Benchmark(Baseline = true)]
    public double Solve() => _problem.Solve(5, Tolerance).B(1, 5);

    [Benchmark]
    public double[] TenDerivatives()
    {
        Sensitivities<Tube> found = Study.Differentiate(_problem, All, 5, Tolerance);
        return Array.ConvertAll(All, parameter => found.Evaluate(parameter, "b", 1, 5));
    }

    [Equation("a_t = Da*a_xx - Speed*a_x - Rate*a/(Half + a) + Back*b + Source*x^2*(1 - x)^2")]
    [Equation("b_t = Db*b_xx - Speed*b_x + Rate*a/(Half + a) - (Back + Loss)*b")]
    [Domain("x in [0, 1]"), Initial("a = 0"), Initial("b = 0")]
    [Boundary("x = 0", "a = Feed*tanh(Ramp*t)^2"), Boundary("x = 0", "b = 0"), Boundary("x = 1", "a_x = 0"), Boundary("x = 1", "b_x = 0")]
    private sealed partial record Tube(
        double Da = 0.05, double Db = 0.02, double Speed = 0.5, double Rate = 2, double Back = 0.3, double Loss = 0.4, double Half = 0.5,
        double Feed = 1, double Ramp = 2, double Source = 1);
}
