using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>An expression of the coordinates alone that may hide a jump, a kink or a narrow pulse.</summary>
/// <param name="Kind">What to look for.</param>
/// <param name="UsesSpace">Whether it varies in space. In a condition the place is already substituted.</param>
/// <param name="UsesTime">Whether it varies in time. False for start values, which are read at the start alone.</param>
/// <param name="InStartOnly">Whether it occurs in initial values or guesses and nowhere else.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct FeatureInfo(FeatureKind Kind, bool UsesSpace, bool UsesTime, bool InStartOnly)
{
    /// <summary>In two or three dimensions, a bit for each coordinate that it varies with, the first lowest.</summary>
    public int Axes { get; init; }
}

/// <summary>What a feature may hide.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum FeatureKind
{
    /// <summary>
    /// The data jump or kink where it changes sign: <c>a - b</c> of a comparison, <c>min</c> or <c>max</c>, or the argument
    /// of <c>abs</c>, <c>sign</c> or <c>heaviside</c>.
    /// </summary>
    Switch,

    /// <summary>A built-in function or a power that may change quickly in a small place, such as a Gaussian.</summary>
    Shape,

    /// <summary>A call of the user's C#, which can only be sampled.</summary>
    Opaque,
}
