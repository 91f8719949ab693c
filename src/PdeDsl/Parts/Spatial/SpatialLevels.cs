using PdeDsl.CompilerServices;
using PdeDsl.Solutions;

namespace PdeDsl.Parts;

/// <summary>A scheme's stored levels, read in two or three dimensions.</summary>
internal sealed class SpatialLevels(SpatialLayout layout, SchemeTrajectory levels) : SpatialTrajectory
{
    public override double From => levels.From;

    public override double Until => levels.Until;

    public override IReadOnlyList<double> Times => levels.Times;

    public override IEnumerable<(double[] Place, double Weight)> OwnRule => layout.Scheme.Rule;

    public override IReadOnlyList<double> NodesAt(double time) => levels.NodesAt(time);

    public override double Read(Slot slot, ReadOnlySpan<double> place, double time) =>
        levels.Read(layout.Read(slot, place.ToArray()), slot.TimeOrder, time);

    public override IEnumerable<double[]> SamplesAt(double time) => layout.Scheme.Rule.Select(static point => point.Place);
}
