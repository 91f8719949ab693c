using System.Collections.Concurrent;

namespace PdeDsl.Studies.Sweeps;

/// <summary>Threads that each take the next point as they come free.</summary>
internal sealed class ThreadRunner(int count) : SweepRunner
{
    public override string ToString() => count == 1 ? "1 thread" : FormattableString.Invariant($"{count} threads");

    internal override void Run(SweepJob job)
    {
        ConcurrentQueue<int> pending = job.Begin();
        Task[] workers = [.. Enumerable.Range(0, count).Select(_ => job.WorkThrough(pending))];
        Task.WhenAll(workers).GetAwaiter().GetResult();
        job.End();
    }
}
