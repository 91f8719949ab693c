using BenchmarkDotNet.Attributes;
using PdeDsl.Dispatching;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;
using PdeDsl.Stepping;

namespace PdeDsl.Benchmarks;

/// <summary>Whole solves of a fractional PDE whose steps differ tenfold. The allocations are the stored solutions.</summary>
[MemoryDiagnoser]
public partial class LongMemory
{
    private const double Span = 400;
    private const double Tolerance = 1e-6;

    private readonly Forced _problem = new();

    [GlobalSetup]
    public void Describe()
    {
        foreach (double until in (double[])[Span, 10 * Span, 100 * Span])
        {
            (int steps, long bytes) = WorkingMemory(until);
            Console.WriteLine($"// Until {until}, one pass takes {steps} steps and {bytes} bytes of working memory.");
        }
    }

    [Benchmark(Baseline = true)]
    public Solution Few() => _problem.Solve(Span, Tolerance);

    [Benchmark]
    public Solution TenTimesAsMany() => _problem.Solve(10 * Span, Tolerance);

    /// <summary>Runs one pass in a workspace of its own, which holds the matrices and the modes of the fractional derivative.</summary>
    private (int Steps, long Bytes) WorkingMemory(double until)
    {
        SolveContext context = new(((IProblem)_problem).CreateModel(), new() { Until = until });
        Pass pass = new LinePasses(context).Begin(Tolerance, new(context.Shape.Unknowns, null), null);
        using Workspace workspace = new(context.Limits.MaxBytes);
        Collocation space = new(new(context.Model), pass.Trajectory.Layout, workspace);
        space.Memory = new(context, pass, space);
        new EvolutionPass(context, pass, space, null).Run();
        return (pass.StepCount, workspace.Bytes);
    }

    [Equation("caputo(u, t, 0.6) = 0.1*u_xx - u^3 + sin(pi*x)*sin(t)")]
    [Domain("x in [0, 1]")]
    [Initial("u = 0")]
    [Boundary("u = 0")]
    private sealed partial class Forced;
}
