using BenchmarkDotNet.Attributes;

namespace PdeDsl.Schemes.Benchmarks;

[Equation("u_t + u*u_x = u_xx + u*(1 - u)"), Let("wave = 1/2 - tanh((x - 2.5*t)/4)/2")]
[Domain("x in [0, 1]"), Initial("u = wave"), Boundary("u = wave")]
internal sealed partial class BurgersFisher;

/// <summary>
/// Corrected splines with linearised Crank-Nicolson, as parts and as a loop written for the one equation. Both keep every level.
/// </summary>
public class CorrectedSplineBenchmark
{
    private const double Step = 1e-4;
    private const int Steps = 10_000;

    [Params(10, 20, 40, 160)]
    public int Intervals { get; set; }

    [GlobalSetup]
    public void CheckThatTheyAgree()
    {
        if (!(Math.Abs(ByHand() - Parts()) < 1e-12))
        {
            throw new InvalidOperationException($"The loop gives {ByHand()}, and the parts {Parts()}.");
        }
    }

    [Benchmark(Baseline = true)]
    public double ByHand() => new HandWrittenLoop(Intervals).Solve(Step, Steps);

    [Benchmark]
    public double Parts() => new BurgersFisher()
        .Solve(Steps * Step, method: new(Space.CorrectedSpline(Intervals), Time.CrankNicolson(Step), Nonlinear.OneNewtonStep()))
            .U(0.5, Steps * Step);
}
