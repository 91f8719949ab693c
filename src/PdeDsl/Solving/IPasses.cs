using PdeDsl.Diagnosis;
using PdeDsl.Elements;

namespace PdeDsl.Solving;

/// <summary>What <see cref="DefaultMethod{TPass}"/> needs of a discretisation: to run a pass, and to compare two.</summary>
internal interface IPasses<TPass> where TPass : PassOutcome
{
    /// <summary>The local tolerance below which rounding makes a pass no better.</summary>
    double TightestTolerance { get; }

    /// <summary>Makes a pass that is not yet run. It must be richer than the coarser one, with which it will be compared.</summary>
    TPass Begin(double tolerance, UnknownScales scales, TPass? coarser);

    /// <summary>Runs a pass to its end, or throws <see cref="SolveException"/> and leaves in it what was found.</summary>
    void Run(TPass pass, TPass? earlier, TPass? coarser);

    PassDifference Compare(TPass coarse, TPass fine);
}

/// <summary>The largest difference between two passes, over <c>|u| + s</c>, and where it is.</summary>
internal readonly record struct PassDifference(double Difference, int Unknown, double Time, Location Place);
