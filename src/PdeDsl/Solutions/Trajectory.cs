using PdeDsl.CompilerServices;

namespace PdeDsl.Solutions;

/// <summary>A method's stored answer, which can be read anywhere. It does not change once the solve has ended.</summary>
internal abstract class Trajectory
{
    private static readonly double[] Shares = [0, 0.11, 0.32, 0.5, 0.74, 0.93];

    /// <summary>Whether it can be read only at its <see cref="Times"/>.</summary>
    public virtual bool HasGaps => false;

    /// <summary>The least value of what is minimised, if anything is.</summary>
    public virtual double Cost => double.NaN;

    /// <summary>The first time; zero for a steady problem.</summary>
    public abstract double From { get; }

    /// <summary>The last time reached; zero for a steady problem.</summary>
    public abstract double Until { get; }

    /// <summary>The start and the end of every step.</summary>
    public abstract IReadOnlyList<double> Times { get; }

    /// <summary>The mesh's nodes at a time; none for a problem without space.</summary>
    public abstract IReadOnlyList<double> NodesAt(double time);

    /// <summary>Reads a derivative of an unknown at a place and time that the caller has checked.</summary>
    public abstract double Read(int unknown, int spaceOrder, int timeOrder, double x, double time);

    /// <summary>The same in any dimension.</summary>
    public virtual double ReadAt(Slot slot, ReadOnlySpan<double> place, double time) =>
        Read(slot.Unknown, slot.SpaceOrder, slot.TimeOrder, place[0], time);

    /// <summary>Places along a coordinate between which a polynomial of high degree resolves it; none if that is not known.</summary>
    public virtual IReadOnlyList<double> BreaksAt(int axis, double time) => axis == 0 ? NodesAt(time) : [];

    /// <summary>Places in the domain, spread as the mesh is at a time, at which to look for the largest error.</summary>
    public virtual IEnumerable<double[]> PlacesAt(Model model, double time) => NodesAt(time) is var nodes
        ? nodes.Zip(nodes.Skip(1)).SelectMany(static element => Shares.Select(share => double.Lerp(element.First, element.Second, share)))
            .Append(model.Right).Select(static x => new[] { x })
        : [];

    /// <summary>A trajectory that holds little more than the step around a time.</summary>
    public virtual Trajectory StepAround(double time) => this;
}
