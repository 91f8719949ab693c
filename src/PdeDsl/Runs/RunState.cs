using PdeDsl.Files;
using PdeDsl.Solutions;

namespace PdeDsl.Runs;

/// <summary>All that a long run knows between two of its segments, and so all that a checkpoint holds.</summary>
internal sealed class RunState
{
    /// <summary>The tolerance of each segment.</summary>
    public required double Tolerance { get; init; }

    public required double Time { get; set; }

    /// <summary>The length to try for the next segment.</summary>
    public required double Length { get; set; }

    /// <summary>The largest size of each unknown so far.</summary>
    public required double[] Sizes { get; init; }

    /// <summary>The last sign of each event's expression.</summary>
    public required int[] Signs { get; init; }

    public double Estimate { get; set; }

    /// <summary>The last step of the looser chain and of the tighter; null at the start.</summary>
    public (Trajectory Loose, Trajectory Tight)? Ends { get; set; }

    public SolveStatistics Statistics { get; set; } = new();

    public List<Segment> Kept { get; init; } = [];

    public List<EventTime> Events { get; init; } = [];

    public List<SolveWarning> Warnings { get; init; } = [];

    public static RunState Read(FileReader file, TrajectoryReader trajectories) => new()
    {
        Tolerance = file.Number(),
        Time = file.Number(),
        Length = file.Number(),
        Sizes = file.Numbers(),
        Signs = [.. file.List(file.Integer)],
        Estimate = file.Number(),
        Ends = (trajectories.Read(), trajectories.Read()),
        Kept = trajectories.ReadSegments(),
        Statistics = Findings.ReadStatistics(file),
        Warnings = Findings.ReadWarnings(file),
        Events = Findings.ReadEvents(file),
    };

    public void Write(FileWriter file)
    {
        TrajectoryWriter trajectories = new(file, null);
        file.Number(Tolerance).Number(Time).Number(Length).Numbers(Sizes).List(Signs, sign => file.Integer(sign)).Number(Estimate);
        trajectories.Write(Ends!.Value.Loose);
        trajectories.Write(Ends.Value.Tight);
        trajectories.WriteSegments(Kept);
        Findings.Write(file, Statistics, Warnings, Events);
    }
}
