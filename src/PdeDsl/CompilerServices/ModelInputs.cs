using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>The numbers and functions that a problem hands to its kernels, or else the rates at which those change.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelInputs
{
    /// <summary>The values of the members that the texts name.</summary>
    public double[] Numbers { get; init; } = [];

    /// <summary>The C# functions that the texts call.</summary>
    public ExternalFunction[] Functions { get; init; } = [];

    /// <summary>
    /// For each function, what it can read: the delegate or the table, the problem for an instance method, or null for a static one.
    /// </summary>
    public object?[] Owners { get; init; } = [];

    /// <summary>The inputs whose effect on the solution a variation does not show in full.</summary>
    public Obstacle[] Obstacles { get; init; } = [];

    /// <summary>Makes the variation, from these inputs and their rates.</summary>
    public Func<ModelInputs, ModelInputs, ModelVariation>? Vary { get; init; }
}

/// <summary>
/// Something that an input moves, such as a jump or a delay, and whose moving is not a pointwise change of the equations.
/// </summary>
/// <param name="Input">The index among the numbers followed by the functions, or -1 for every input.</param>
/// <param name="What">What moves, for messages.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Obstacle(int Input, string What);

/// <summary>Which values a numeric member can hold.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum NumberKind
{
    /// <summary>Any double.</summary>
    Real,

    /// <summary>Those of a <see cref="float"/> or a <see cref="decimal"/>.</summary>
    Rounded,

    /// <summary>Whole numbers.</summary>
    Whole,
}
