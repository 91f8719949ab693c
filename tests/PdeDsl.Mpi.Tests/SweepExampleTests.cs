namespace PdeDsl.Mpi.Tests;

public sealed class SweepExampleTests : IDisposable
{
    private static readonly string[] Sweep = ["dotnet", Programs.Beside("Sweep.dll")];
    private static readonly string[] Launcher =
        ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader", "-n", "3"];

    private static readonly Lazy<string> OnThreads = new(() =>
    {
        using Scratch files = new();
        Assert.Contains("thread", Programs.Run([.. Sweep, files["out.csv"]]).Output);
        return File.ReadAllText(files["out.csv"]);
    });

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void The_isothermal_pellets_have_their_closed_form()
    {
        var table = Measurements.Parse(OnThreads.Value);
        int[] isothermal = [.. Enumerable.Range(0, table.Count).Where(row => Math.Abs(table["Beta"][row]) < 1e-12)];
        Assert.Equal((2255, 205), (table.Count, isothermal.Length));
        Assert.All(isothermal, row =>
        {
            double phi = table["Phi"][row], inner = (phi / Math.Tanh(phi)) - 1;
            Assert.Equal(3 * inner / (phi * phi) / (1 + (inner / table["Biot"][row])), table["effectiveness"][row], 1e-7);
        });
    }

    [WithMpi]
    public void Ranks_finish_a_killed_sweep_with_the_same_bytes()
    {
        FileInfo Journal() => new(_files["out.csv.journal"]);
        Programs.KillWhen(() => Journal() is { Exists: true, Length: > 5000 }, [.. Sweep, _files["out.csv"]]);
        Assert.Contains("on 3 MPI ranks", Programs.Run([.. Launcher, .. Sweep, _files["out.csv"]]).Output);
        Assert.Equal(OnThreads.Value, File.ReadAllText(_files["out.csv"]));
        Assert.Equal(["out.csv"], _files.Names);
    }

    [WithMpi]
    public void A_fault_of_the_leader_ends_every_rank()
    {
        File.WriteAllText(_files["out.csv.journal"], "something else");
        var (code, output) = Programs.Run([.. Launcher, .. Sweep, _files["out.csv"]]);
        Assert.Equal(1, code);
        Assert.Contains("is not the journal", output);
    }

    private sealed class WithMpiAttribute : FactAttribute
    {
        public WithMpiAttribute() => Skip = Programs.Succeeds("ompi_info", "--version")
            ? null : "This needs Open MPI, such as Debian's openmpi-bin.";
    }
}
