using System.Security.Cryptography;
using PdeDsl.Victim;

namespace PdeDsl.Studies.Tests.Files;

public sealed class SaveTests : IDisposable
{
    private static readonly Method Splines = new(Space.CubicHermite(6), Time.CrankNicolson(0.02));

    /// <summary>One solution for each way of storing one, with how to load it.</summary>
    private static readonly Dictionary<string, (Func<Solution> Solve, Func<string, Solution> Load)> Kinds = new()
    {
        ["line"] = (() => new Rod(30).Solve(1, 1e-4), path => new Rod(30).LoadSolution(path)),
        ["grid"] = (() => new Rod(0.1).Solve(1, 1e-4), path => new Rod(0.1).LoadSolution(path)),
        ["segments"] = (() => new Swing().Solve(9, plan: new() { Keep = [1], Events = [SolveEvent.Crossing("y", 0)] }), path =>
            new Swing().LoadSolution(path)),
        ["box"] = (() => new Plate().Solve(1, 1e-2), path => new Plate().LoadSolution(path)),
        ["region"] = (() => new Disc().Solve(1, 1e-2, plan: new() { Keep = [] }), path => new Disc().LoadSolution(path)),
        ["control"] = (() => new Regulator().Solve(1), path => new Regulator().LoadSolution(path)),
        ["parts"] = (() => new Rod().Solve(1, method: Splines), path => new Rod().LoadSolution(path, Splines)),
    };

    private readonly Scratch _files = new();

    public static TheoryData<string> Names => [.. Kinds.Keys];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void A_loaded_solution_has_the_same_bits_and_saves_the_same_bytes(string kind)
    {
        var original = Kinds[kind].Solve();
        original.Save(_files["first"]);
        var loaded = Kinds[kind].Load(_files["first"]);
        var (before, after) = (original.Sample(), loaded.Sample());
        Assert.All(before.Names, name => Assert.Equal(before.ToArray(name), after.ToArray(name)));
        Assert.Equal((original.ErrorEstimate, original.Statistics), (loaded.ErrorEstimate, loaded.Statistics));
        Assert.Equal(original.Times, loaded.Times);
        Assert.Equal(original.Events, loaded.Events);
        loaded.Save(_files["second"]);
        Assert.Equal(File.ReadAllBytes(_files["first"]), File.ReadAllBytes(_files["second"]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_file_of_version_1_still_opens(string kind)
    {
        var loaded = Kinds[kind].Load(Programs.Beside($"Files/Version1/{kind}.solution"));
        Assert.InRange(kind == "control" ? Math.Abs(loaded.Evaluate("miss", 0.4)) : loaded.TrueError(), 0, 2e-4);
    }

    [Fact]
    public void A_checkpoint_of_version_1_still_resumes()
    {
        File.Copy(Programs.Beside("Files/Version1/drift.checkpoint"), _files["run"]);
        Assert.InRange(new Drift().Solve(Drift.Until, 1e-7, plan: Drift.Plan(_files["run"])).TrueError(), 0, 1e-7);
    }

    [Fact]
    public void A_file_that_is_not_right_says_how()
    {
        new Rod().Solve(1, 1e-3).Save(_files["good"]);
        byte[] good = File.ReadAllBytes(_files["good"]);
        Assert.Contains("cut short", Refusal(good[..^1]));
        Assert.Contains("cut short", Refusal(good[..20]));
        Assert.Contains("cut short", Refusal([]));
        Assert.Contains("damaged", Refusal([.. good, 0]));
        Assert.Contains("damaged", Refusal(Changed(good, good.Length / 2, ~good[good.Length / 2])));
        Assert.Contains("damaged", Refusal(Changed(good, 44, int.MaxValue)));
        Assert.Contains("not a file that PdeDsl saved", Refusal("t,x,u\n1,2,3"u8.ToArray()));
        Assert.Contains("version 2, which is newer", Refusal(Signed(Changed(good, 48, 2))));
        Assert.Contains("d = 1 and not 2", Assert.Throws<InvalidDataException>(() => new Rod(2).LoadSolution(_files["good"])).Message);
        Assert.Contains("another problem, Rod",
            Assert.Throws<InvalidDataException>(() => new Swing().LoadSolution(_files["good"])).Message);
        Assert.Contains("same method",
            Assert.Throws<InvalidDataException>(() => new Rod().LoadSolution(Programs.Beside("Files/Version1/parts.solution"))).Message);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_false_size_under_a_right_checksum_allocates_nothing(string kind)
    {
        byte[] good = File.ReadAllBytes(Programs.Beside($"Files/Version1/{kind}.solution"));
        int refusals = 0;
        for (int offset = 52; offset < 330; offset++)
        {
            File.WriteAllBytes(_files["bad"], Signed(Changed(good, offset, 200_000_000)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            var failure = Record.Exception(() => Kinds[kind].Load(_files["bad"]));
            Assert.True(failure is null or InvalidDataException, $"{offset}: {failure}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
            refusals += failure is null ? 0 : 1;
        }

        Assert.True(refusals > 50);
    }

    [Fact]
    public void A_save_that_is_killed_leaves_a_whole_file()
    {
        Programs.KillWhen(() => _files.Names is [['.', ..], "saved"], "dotnet", Programs.Beside("PdeDsl.Victim.dll"), "save",
            _files["saved"]);
        Assert.InRange(new Drift().LoadSolution(_files["saved"]).TrueError(), 0, 2e-6);
    }

    [Fact]
    public void A_run_that_is_killed_resumes_and_meets_its_tolerance()
    {
        string path = _files["run"];
        Programs.KillWhen(() => File.Exists(path), "dotnet", Programs.Beside("PdeDsl.Victim.dll"), "run", path);
        Assert.Contains("another tolerance",
            Assert.Throws<InvalidDataException>(() => new Drift().Solve(Drift.Until, 1e-3, plan: Drift.Plan(path))).Message);
        Watcher watcher = new();
        var resumed = new Drift().Solve(Drift.Until, 1e-7, plan: Drift.Plan(path), progress: watcher);
        Assert.True(watcher.Times[0] > 10);
        Assert.Equal([10, 500, 1000], resumed.Times);
        Assert.InRange(resumed.TrueError(), 0, 1e-7);
        Assert.All(resumed.Events.Index(), one => Assert.Equal(1 + (one.Index * Math.PI), one.Item.Time, 1e-6));
        Assert.Equal(318, resumed.Events.Count);
        Assert.False(File.Exists(path));
    }

    private static byte[] Changed(byte[] bytes, int offset, int value) =>
        [.. bytes[..offset], .. BitConverter.GetBytes(value), .. bytes[(offset + 4)..]];

    private static byte[] Signed(byte[] bytes) => [.. bytes[..8], .. SHA256.HashData(bytes.AsSpan(48)), .. bytes[40..]];

    private string Refusal(byte[] bytes)
    {
        File.WriteAllBytes(_files["bad"], bytes);
        return Assert.Throws<InvalidDataException>(() => new Rod().LoadSolution(_files["bad"])).Message;
    }

    private sealed class Watcher : IProgress<SolveProgress>
    {
        public List<double> Times { get; } = [];

        public void Report(SolveProgress value) => Times.Add(value.Time);
    }
}
