using System.Diagnostics;
using BenchmarkDotNet.Attributes;

namespace PdeDsl.Benchmarks;

/// <summary>A nonlinear problem in a cube, on grids of about a hundred thousand and a million points, and the larger on one core.</summary>
[WarmupCount(1)]
public partial class BoxScaling
{
    private const double Tolerance = 1e-6;

    private readonly Waves _few = new() { Number = 42 };
    private readonly Waves _many = new() { Number = 96 };
    private readonly TaskScheduler _oneCore = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;

    [GlobalSetup]
    public void Describe()
    {
        foreach (Solution solution in (Solution[])[Few(), TenTimesAsMany()])
        {
            int points = Boxes.Extent.Of(((Boxes.BoxTrajectory)solution.Data.Trajectory).Steps[0].Meshes, static mesh => mesh.Count).Count;
            Console.WriteLine($"// {points} unknowns, error {solution.TrueError():G2}, {solution.Statistics}");
        }

        Console.WriteLine($"// The most memory in use so far: {Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000} MB");
    }

    [Benchmark(Baseline = true)]
    public Solution Few() => _few.Solve(Tolerance);

    [Benchmark]
    public Solution TenTimesAsMany() => _many.Solve(Tolerance);

    [Benchmark]
    public Task<Solution> TenTimesAsManyOnOneCore() =>
        Task.Factory.StartNew(TenTimesAsMany, CancellationToken.None, TaskCreationOptions.None, _oneCore);

    [Let("w = sin(number*x)*cos(number*y)*sin(number*z + 1)")]
    [Equation("laplacian(u) + u*u_x - 10*u^3 = -3*number^2*w + w*diff(w, x) - 10*w^3")]
    [Domain("x in [0, 1]"), Domain("y in [0, 1]"), Domain("z in [0, 1]")]
    [Exact("u = w")]
    private sealed partial class Waves
    {
        public double Number { get; init; }
    }
}
