using PdeDsl.CompilerServices;

namespace PdeDsl;

/// <summary>An answer that can be read at any place and time.</summary>
public class Solution
{
    /// <summary>Called by generated code.</summary>
    /// <param name="data">What the solve found.</param>
    protected internal Solution(SolutionData data) => Data = data;

    internal SolutionData Data { get; }

    /// <summary>Reads a quantity by name.</summary>
    /// <param name="name">An unknown, a derivative or a <c>[Let]</c> name.</param>
    /// <param name="at">The space coordinate, then the time.</param>
    public double Evaluate(string name, params ReadOnlySpan<double> at) => throw new NotImplementedException();

    /// <summary>Reads a derivative of an unknown, for the generated accessors. A coordinate that it lacks is ignored.</summary>
    /// <param name="unknown">The index among the lowered unknowns.</param>
    /// <param name="spaceOrder">How often to differentiate in space.</param>
    /// <param name="timeOrder">How often to differentiate in time.</param>
    /// <param name="x">The place.</param>
    /// <param name="t">The time.</param>
    protected double Read(int unknown, int spaceOrder, int timeOrder, double x, double t) => Data.Trajectory.Read(unknown, spaceOrder, timeOrder, x, t);
}
