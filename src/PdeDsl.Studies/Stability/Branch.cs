using System.Numerics;

namespace PdeDsl.Studies;

/// <summary>What happens at a point of a branch.</summary>
public enum BranchEvent
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>The branch turns back in the parameter.</summary>
    Fold,

    /// <summary>A real eigenvalue crosses zero and changes the stability, without a fold: another branch crosses here.</summary>
    Crossing,

    /// <summary>A pair of complex eigenvalues changes the stability, and oscillations set in.</summary>
    Hopf,
}

/// <summary>One steady state of a branch.</summary>
/// <param name="Parameter">The parameter's value.</param>
/// <param name="Solution">The state, which is read without a time.</param>
/// <param name="Eigenvalue">The one with the largest real part; null for a problem without <c>t</c>.</param>
/// <param name="Event">What happens here.</param>
public sealed record BranchPoint(double Parameter, Solution Solution, Complex? Eigenvalue, BranchEvent Event = BranchEvent.None)
{
    /// <summary>Whether small disturbances die away; null for a problem without <c>t</c>.</summary>
    public bool? IsStable => Eigenvalue is { } leading ? Event == BranchEvent.None && leading.Real < 0 : null;
}

/// <summary>The steady states along a curve, in the order in which they were met.</summary>
public sealed class Branch
{
    private readonly Func<double, IReadOnlyList<BranchPoint>> _at;

    internal Branch(string name, IReadOnlyList<BranchPoint> points, IReadOnlyList<SolveWarning> warnings,
        Func<double, IReadOnlyList<BranchPoint>> at) =>
        (ParameterName, Points, Warnings, _at) = (name, points, warnings, at);

    /// <summary>The name of the parameter.</summary>
    public string ParameterName { get; }

    /// <summary>The points, among them one at each event.</summary>
    public IReadOnlyList<BranchPoint> Points { get; }

    /// <summary>The folds and the changes of stability.</summary>
    public IReadOnlyList<BranchPoint> Events => [.. Points.Where(static point => point.Event != BranchEvent.None)];

    /// <summary>Why the branch ended early, if it did.</summary>
    public IReadOnlyList<SolveWarning> Warnings { get; }

    /// <summary>Solves for every state of the branch at one value of the parameter.</summary>
    /// <param name="parameter">The value.</param>
    public IReadOnlyList<BranchPoint> At(double parameter) => _at(parameter);
}
