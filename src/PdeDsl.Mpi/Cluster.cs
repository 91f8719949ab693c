using System.Globalization;
using PdeDsl.Studies;

namespace PdeDsl.Mpi;

/// <summary>Finds out whether this process is one of several that a launcher started.</summary>
public static class Cluster
{
    private static readonly string[] SizeVariables = ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"];

    private static int _joins;

    /// <summary>
    /// The ranks of MPI if <c>mpirun</c> or <c>srun</c> started several, and else this machine's threads. Every rank must call this once,
    /// run the same sweeps in the same order, and dispose of the runner.
    /// </summary>
    /// <exception cref="DllNotFoundException">A launcher started several ranks, and no MPI library was found.</exception>
    /// <exception cref="InvalidOperationException">
    /// The library does not belong to the launcher, or the cluster was joined before.
    /// </exception>
    public static SweepRunner Join()
    {
        int? size = SizeVariables.Select(static name =>
            int.TryParse(Environment.GetEnvironmentVariable(name), CultureInfo.InvariantCulture, out int count) ? count : (int?)null)
            .FirstOrDefault(static count => count is not null);
        if (size == 1 || (size is null && Environment.GetEnvironmentVariable("PMIX_RANK") is null))
        {
            return SweepRunner.Threads();
        }

        World world = Interlocked.Increment(ref _joins) == 1 ? new()
            : throw new InvalidOperationException("MPI starts only once in a process. Call Join once, and use its runner for every sweep.");
        return world.Size == (size ?? world.Size) ? new MpiRunner(world) : throw new InvalidOperationException(FormattableString.Invariant(
            $"The launcher started {size} ranks, and MPI sees {world.Size}, so each would run the whole sweep. Set {World.LibraryVariable} to the launcher's own library; with srun, try --mpi=pmix."));
    }
}
