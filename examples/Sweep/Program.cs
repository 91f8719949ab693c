using MathNet.Numerics;
using PdeDsl;
using PdeDsl.Mpi;
using PdeDsl.Studies;

if (args is not [[not '-', ..] output])
{
    Console.Error.WriteLine(
        "Usage: Sweep OUTPUT.csv\nSolves a catalyst pellet at many values of its parameters, on threads or under mpirun.");
    return 2;
}

Sweep<Pellet> sweep = Sweep.Grid(
    new Pellet(),
    (Pellet.Parameters.Phi, Generate.LogSpaced(41, -1, 1)),
    (Pellet.Parameters.Beta, Generate.LinearSpaced(11, -0.2, 0.2)),
    (Pellet.Parameters.Biot, [5, 10, 20, 50, 100]));
string journal = output + ".journal";
try
{
    using SweepRunner runner = Cluster.Join();
    SweepResult? result = null;

    // A launcher gives each rank a terminal of its own making, so a rank cannot tell where its output goes.
    if (!LongWork.Run("Pellets", sweep.Count, isShown: runner.Processes == 1, (progress, stop) => result = sweep.Run(
        ["effectiveness", "centre"], Measure, new() { Runner = runner, Journal = journal, Progress = progress, CancellationToken = stop })))
    {
        Console.Error.WriteLine($"Stopped. The finished points are in {journal}; run the same command to go on.");
        return 130;
    }

    if (runner.IsLeader)
    {
        result!.ToTable().SaveCsv(output);
        File.Delete(journal);
        Console.WriteLine($"{sweep.Count} pellets on {runner}, {result.Points.Count(point => point.Failure is not null)} failed: {output}");
    }

    return 0;
}
catch (Exception failure) when (failure is IOException or InvalidDataException or UnauthorizedAccessException or DllNotFoundException or InvalidOperationException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

static double[] Measure(Pellet pellet)
{
    Pellet.Solution solution = pellet.Solve(tolerance: 1e-8);
    return [3 * solution.C(r: 1, dr: 1) / (pellet.Phi * pellet.Phi), solution.C(r: 0)];
}

/// <summary>A spherical pellet with a first-order reaction that heats or cools it, behind a film.</summary>
[Equation("c'' + 2/r*c' = phi^2*c*exp(15*beta*(1 - c)/(1 + beta*(1 - c)))")]
[Domain("r in [0, 1]")]
[Boundary("r = 0", "c' = 0")]
[Boundary("r = 1", "c' = biot*(1 - c)")]
internal sealed partial record Pellet(double Phi = 1, double Beta = 0, double Biot = 10);
