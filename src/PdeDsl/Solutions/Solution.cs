using System.ComponentModel;
using PdeDsl.CompilerServices;
using PdeDsl.Solutions;

namespace PdeDsl;

/// <summary>An answer that can be read at any place and time. It never changes, so threads may share it.</summary>
public class Solution
{
    private readonly SolutionReader _reader;

    /// <summary>Called by generated code.</summary>
    /// <param name="data">What the solve found.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal Solution(SolutionData data)
    {
        Data = data;
        _reader = new(data.Model, data.Trajectory);
    }

    /// <summary>The first time; zero for a steady problem.</summary>
    public double From => Data.Trajectory.From;

    /// <summary>The last time; zero for a steady problem.</summary>
    public double Until => Data.Trajectory.Until;

    /// <summary>The start and the end of every step, or else the times that were kept; none for a steady problem.</summary>
    public IReadOnlyList<double> Times => Data.Model.Shape.HasTime ? Data.Trajectory.Times : [];

    /// <summary>The work that the solve did.</summary>
    public SolveStatistics Statistics => Data.Statistics;

    /// <summary>What should be known before relying on the answer.</summary>
    public IReadOnlyList<SolveWarning> Warnings => Data.Warnings;

    /// <summary>The events of the <see cref="RunPlan"/> that happened, in order. If one stopped the solve, it is the last.</summary>
    public IReadOnlyList<EventTime> Events => Data.Events;

    /// <summary>
    /// The estimated error of the answer, in the units of the tolerance: the largest <c>|error|/(|u| + s)</c>, where <c>s</c> is the
    /// smaller of 1 and the unknown's largest size. Null where the parts were chosen by hand, or the solve failed.
    /// </summary>
    public double? ErrorEstimate => Data.ErrorEstimate;

    internal SolutionData Data { get; }

    /// <summary>Reads a quantity by name.</summary>
    /// <param name="name">
    /// An unknown, a derivative such as <c>u_xt</c> or <c>u'</c>, or a <c>[Let]</c> name; if it is complex, inside <c>re(...)</c> or
    /// <c>im(...)</c>.
    /// </param>
    /// <param name="at">The coordinates in the order of the <c>[Domain]</c>s, then the time.</param>
    /// <exception cref="ArgumentException">The name is not known, or the number of coordinates is wrong.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The place or the time is outside the solution.</exception>
    public double Evaluate(string name, params ReadOnlySpan<double> at) => _reader.Evaluate(name, at);

    /// <summary>The nodes of the mesh along the first coordinate at a time; none for a problem without space, or on a region.</summary>
    /// <param name="t">The time; null for the last.</param>
    public IReadOnlyList<double> NodesAt(double? t = null) => Data.Trajectory.NodesAt(_reader.CheckedTime(t ?? Until));

    /// <summary>The largest absolute difference from the <c>[Exact]</c> forms, at several places in every element and step.</summary>
    /// <exception cref="InvalidOperationException">The problem has no <c>[Exact]</c> form.</exception>
    public double TrueError() => ExactDistance.Largest(Data.Model, Data.Trajectory);

    internal double CheckedTime(double time) => _reader.CheckedTime(time);

    /// <summary>Reads the least value of what is minimised, for the generated accessor.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected double ReadObjective() => Data.Trajectory.Cost;

    /// <summary>Reads a derivative of an unknown, for the generated accessors. A coordinate that it lacks is ignored.</summary>
    /// <param name="unknown">The index among the lowered unknowns.</param>
    /// <param name="spaceOrder">How often to differentiate in space.</param>
    /// <param name="timeOrder">How often to differentiate in time.</param>
    /// <param name="x">The place.</param>
    /// <param name="t">The time.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected double Read(int unknown, int spaceOrder, int timeOrder, double x, double t) =>
        _reader.Read(new(unknown, spaceOrder, timeOrder), [x], t);

    /// <summary>The same in two or three dimensions.</summary>
    /// <param name="unknown">The index among the lowered unknowns.</param>
    /// <param name="spaceOrders">How often to differentiate along each coordinate.</param>
    /// <param name="timeOrder">How often to differentiate in time.</param>
    /// <param name="place">The coordinates.</param>
    /// <param name="t">The time.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected double Read(int unknown, ReadOnlySpan<int> spaceOrders, int timeOrder, ReadOnlySpan<double> place, double t)
    {
        Slot slot = new(unknown, 0, timeOrder);
        for (int axis = 0; axis < spaceOrders.Length; axis++)
        {
            slot = slot.Raised(axis, spaceOrders[axis]);
        }

        return _reader.Read(slot, place, t);
    }
}
