namespace PdeDsl.Solutions;

/// <summary>A method's stored answer, which can be read anywhere. It does not change once the solve has ended.</summary>
internal abstract class Trajectory
{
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
}
