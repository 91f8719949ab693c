using PdeDsl.Studies.Sweeps;

namespace PdeDsl.Studies;

/// <summary>Where the points of a sweep are solved. <c>PdeDsl.Mpi</c> has the one for several machines.</summary>
public abstract class SweepRunner : IDisposable
{
    private protected SweepRunner()
    {
    }

    /// <summary>Whether this is the process that gets the results, and so the one that should print and save.</summary>
    public virtual bool IsLeader => true;

    /// <summary>The number of processes that share the work.</summary>
    public virtual int Processes => 1;

    /// <summary>Threads of this process.</summary>
    /// <param name="count">How many; null for one on each core.</param>
    public static SweepRunner Threads(int? count = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count ?? 1, 1, nameof(count));
        return new ThreadRunner(count ?? Environment.ProcessorCount);
    }

    /// <summary>Leaves the cluster, if it is in one.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    internal abstract void Run(SweepJob job);

    private protected virtual void Close()
    {
    }
}
