using PdeDsl.CompilerServices;

namespace PdeDsl.Solutions;

/// <summary>A stored answer in two or three dimensions.</summary>
internal abstract class SpatialTrajectory : Trajectory
{
    /// <summary>Where a chosen space part has its errors measured, with the weights of an integral; null for the default method.</summary>
    public virtual IEnumerable<(double[] Place, double Weight)>? OwnRule => null;

    /// <summary>Reads a derivative of an unknown at a place and time that the caller has checked.</summary>
    public abstract double Read(Slot slot, ReadOnlySpan<double> place, double time);

    /// <summary>Places in the domain, spread as the mesh is at a time, at which to look for the largest error.</summary>
    public abstract IEnumerable<double[]> SamplesAt(double time);

    /// <summary>The nodes along the first coordinate, where the mesh has such.</summary>
    public override IReadOnlyList<double> NodesAt(double time) => [];

    public sealed override double ReadAt(Slot slot, ReadOnlySpan<double> place, double time) => Read(slot, place, time);

    public sealed override IEnumerable<double[]> PlacesAt(Model model, double time) => SamplesAt(time);

    public sealed override double Read(int unknown, int spaceOrder, int timeOrder, double x, double time) =>
        throw new NotSupportedException("This works in one space dimension only, and the solution has more.");
}
