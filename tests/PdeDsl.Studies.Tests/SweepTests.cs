namespace PdeDsl.Studies.Tests;

public sealed partial class SweepTests : IDisposable
{
    private static readonly Sweep<Growth> Grid =
        Sweep.Grid(new Growth(), (Growth.Parameters.K, [0.25, 0.5, 2]), (Growth.Parameters.Start, [0.1, 1]));

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Points_keep_their_order_and_a_failure_keeps_its_reason()
    {
        var points = Grid.Run(["y"], AtOne).Points;
        Assert.Equal([0.5, 0.1], points[2].Parameters);
        Assert.All(points.Take(5), point => Assert.Equal(1 / ((1 / point.Parameters[1]) - point.Parameters[0]), point.Values[0], 1e-5));
        Assert.Contains("t = 0.5", points[5].Failure);
    }

    [Fact]
    public void A_sample_has_one_point_in_each_slice() => Assert.Equal(
        Enumerable.Range(0, 20),
        Sweep.Sample(new Growth(), 20, seed: 3, (Growth.Parameters.K, 0, 20))
            .Run([], _ => []).Points.Select(point => (int)point.Parameters[0]).Order());

    [Fact]
    public void A_stopped_sweep_loses_and_repeats_nothing()
    {
        using CancellationTokenSource stop = new();
        int solves = 0;
        double[] Counted(Growth problem)
        {
            if (Interlocked.Increment(ref solves) == 3)
            {
                stop.Cancel();
            }

            return AtOne(problem);
        }

        SweepOptions options = new() { Journal = _files["journal"] };
        Assert.Throws<OperationCanceledException>(() =>
            Grid.Run(["y"], Counted, options with { Runner = SweepRunner.Threads(2), CancellationToken = stop.Token }));
        File.AppendAllText(options.Journal, "\n12345678 5 0.3");
        Assert.Equal(Grid.Run(["y"], AtOne).ToTable().ToCsv(), Grid.Run(["y"], Counted, options).ToTable().ToCsv());
        Grid.Run(["y"], Counted, options);
        Assert.Equal(6, solves);
    }

    [Fact]
    public void A_journal_of_version_1_still_opens()
    {
        File.Copy(Programs.Beside("Files/Version1/growth.journal"), _files["journal"]);
        Assert.Equal(2, Grid.Run(["y"], _ => [0], new() { Journal = _files["journal"] }).Points[3].Values[0], 1e-5);
    }

    [Fact]
    public void Another_file_is_not_taken_for_the_journal()
    {
        SweepOptions options = new() { Journal = _files["journal"] };
        Grid.Run(["y"], AtOne, options);
        Assert.Contains("other measures", Assert.Throws<InvalidDataException>(() => Grid.Run(["z"], AtOne, options)).Message);
        File.WriteAllText(options.Journal, "my thesis");
        Assert.Contains("not the journal", Assert.Throws<InvalidDataException>(() => Grid.Run(["y"], AtOne, options)).Message);
        Assert.Equal("my thesis", File.ReadAllText(options.Journal));
    }

    private static double[] AtOne(Growth problem) => [problem.Solve(1).Y(1)];

    [Equation("y' = k*y^2"), Initial("y = start")]
    private sealed partial class Growth(double k = 1, double start = 1);
}
