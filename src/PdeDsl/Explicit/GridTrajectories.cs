using PdeDsl.CompilerServices;
using PdeDsl.Regions;
using PdeDsl.Solutions;

namespace PdeDsl.Explicit;

/// <summary>The explicit path's answer in one dimension.</summary>
internal sealed class LineSnapshots(Snapshots snapshots) : Trajectory
{
    public Snapshots Snapshots => snapshots;

    public override double From => snapshots.Times[0];

    public override double Until => snapshots.Times[^1];

    public override IReadOnlyList<double> Times => field ??= [.. snapshots.Times.Distinct()];

    public override IReadOnlyList<double> NodesAt(double time) =>
        [.. Enumerable.Range(0, snapshots.Grid.Lines[0].Nodes.Length).Select(node => snapshots.Grid.Coordinate(0, node))];

    public override IReadOnlyList<double> BreaksAt(int axis, double time) => snapshots.Breaks(axis);

    public override double Read(int unknown, int spaceOrder, int timeOrder, double x, double time) =>
        snapshots.Read(new(unknown, spaceOrder, timeOrder), [x], time);
}

/// <summary>The same in two or three.</summary>
internal sealed class BoxSnapshots(Snapshots snapshots) : SpatialTrajectory
{
    private readonly LineSnapshots _first = new(snapshots);

    public Snapshots Snapshots => snapshots;

    public override double From => _first.From;

    public override double Until => _first.Until;

    public override IReadOnlyList<double> Times => _first.Times;

    public override IReadOnlyList<double> NodesAt(double time) => _first.NodesAt(time);

    public override IReadOnlyList<double> BreaksAt(int axis, double time) => snapshots.Breaks(axis);

    public override double Read(Slot slot, ReadOnlySpan<double> place, double time) => snapshots.Read(slot, place, time);

    public override IEnumerable<double[]> SamplesAt(double time) =>
        DomainRule.OnBox(snapshots.Grid.Model, Math.Min(snapshots.Grid.Counts.Max() / 8, snapshots.Grid.Axes == 2 ? 12 : 3), 4)
            .Select(static point => point.Place);
}
