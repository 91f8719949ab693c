using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using MathNet.Numerics;
using PdeDsl.Mpi;
using PdeDsl.Studies;

namespace PdeDsl.Benchmarks;

/// <summary>A sweep of a thousand pellets on one thread and on two.</summary>
public partial class SweepScaling
{
    private readonly Sweep<Pellet> _sweep = Pellets(1000);

    [Benchmark(Baseline = true)]
    public SweepResult OneThread() => Solve(1);

    [Benchmark]
    public SweepResult TwoThreads() => Solve(2);

    /// <summary>Under mpirun: what the leader spends on a point that costs nothing to solve, its line in the journal included.</summary>
    public static void TimeMessages()
    {
        using SweepRunner runner = Cluster.Join();
        string journal = Path.Join(Path.GetTempPath(), Path.GetRandomFileName());
        Sweep<Pellet> sweep = Pellets(100_000);
        long start = Stopwatch.GetTimestamp();
        sweep.Run(["phi"], pellet =>
        {
            // The leader's own thread would otherwise take nearly every point.
            Thread.Sleep(runner.IsLeader ? 20 : 0);
            return [pellet.Phi];
        }, new() { Runner = runner, Journal = journal });
        File.Delete(journal);
        Console.Write(runner.IsLeader
            ? $"{Stopwatch.GetElapsedTime(start).TotalMicroseconds / sweep.Count:F1} microseconds a point on {runner}\n" : "");
    }

    private static Sweep<Pellet> Pellets(int count) => Sweep.Grid(new Pellet(1), (Pellet.Parameters.Phi, Generate.LogSpaced(count, -1, 1)));

    private SweepResult Solve(int threads) =>
        _sweep.Run(["centre"], pellet => [pellet.Solve(1e-8).C(0)], new() { Runner = SweepRunner.Threads(threads) });

    [Equation("c'' + 2/r*c' = phi^2*c*exp(3*(1 - c)/(1 + 0.2*(1 - c)))"), Domain("r in [0, 1]"), Boundary("r = 0", "c' = 0"),
        Boundary("r = 1", "c = 1")]
    private sealed partial record Pellet(double Phi);
}
