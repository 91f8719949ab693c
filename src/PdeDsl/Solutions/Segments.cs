using PdeDsl.CompilerServices;
using static System.FormattableString;

namespace PdeDsl.Solutions;

/// <summary>The stretch of a trajectory that counts, which may be a single time.</summary>
internal sealed record Segment(double From, double Until, Trajectory Inner);

/// <summary>Stretches of trajectories one after another, perhaps with gaps.</summary>
internal sealed class Segments(IReadOnlyList<Segment> parts) : Trajectory
{
    public IReadOnlyList<Segment> Parts => parts;

    public override double From => parts[0].From;

    public override double Until => parts[^1].Until;

    public override bool HasGaps { get; } = parts.Zip(parts.Skip(1)).Any(static pair => pair.First.Until < pair.Second.From);

    public override IReadOnlyList<double> Times => field ??=
        [.. parts.SelectMany(static part => part.Inner.Times.Where(time => time > part.From && time < part.Until).Prepend(part.From)
            .Append(part.Until)).Distinct()];

    public static Trajectory Join(IReadOnlyList<Segment> parts) =>
        parts[0].Inner is SpatialTrajectory ? new SpatialSegments(new(parts)) : new Segments(parts);

    public override IReadOnlyList<double> NodesAt(double time) => At(time).NodesAt(time);

    public override IReadOnlyList<double> BreaksAt(int axis, double time) => At(time).BreaksAt(axis, time);

    public override double Read(int unknown, int spaceOrder, int timeOrder, double x, double time) =>
        At(time).Read(unknown, spaceOrder, timeOrder, x, time);

    public Trajectory At(double time)
    {
        (int first, int last, double rounding) = (0, parts.Count - 1, 1e-13 * Math.Abs(time));
        while (first < last)
        {
            int middle = (first + last) / 2;
            (first, last) = time <= parts[middle].Until + rounding ? (first, middle) : (middle + 1, last);
        }

        return time >= parts[first].From - rounding ? parts[first].Inner : throw new ArgumentOutOfRangeException(nameof(time),
            Invariant($"t = {time} was not kept. The nearest kept times are {parts[Math.Max(first - 1, 0)].Until} and {parts[first].From}. Add it to RunPlan.Keep."));
    }
}

/// <summary>The same in two or three dimensions.</summary>
internal sealed class SpatialSegments(Segments inTime) : SpatialTrajectory
{
    public Segments InTime => inTime;

    public override double From => inTime.From;

    public override double Until => inTime.Until;

    public override bool HasGaps => inTime.HasGaps;

    public override IReadOnlyList<double> Times => inTime.Times;

    public override IEnumerable<(double[] Place, double Weight)>? OwnRule => ((SpatialTrajectory)inTime.Parts[0].Inner).OwnRule;

    public override IReadOnlyList<double> NodesAt(double time) => inTime.NodesAt(time);

    public override IReadOnlyList<double> BreaksAt(int axis, double time) => inTime.BreaksAt(axis, time);

    public override double Read(Slot slot, ReadOnlySpan<double> place, double time) =>
        ((SpatialTrajectory)inTime.At(time)).Read(slot, place, time);

    public override IEnumerable<double[]> SamplesAt(double time) => ((SpatialTrajectory)inTime.At(time)).SamplesAt(time);
}
