using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>
/// The derivative of a model by one parameter, with the slots held fixed. It has the model's shape, and its <c>Residual</c>,
/// <c>Start</c>, <c>Output</c>, <c>Formula</c>, <c>Left</c>, <c>Right</c>, <c>EndOf</c> and <c>Place</c> are the derivatives of the
/// model's.
/// </summary>
/// <remarks>
/// Where the parameter moves the domain's ends, a point keeps its share of the way between them, and a condition's point moves with its
/// place. A batch holds the model's own places.
/// </remarks>
/// <param name="shape">The model's structure.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ModelVariation(ModelShape shape) : Model(shape)
{
    /// <summary>
    /// What the parameter moves that these kernels do not account for, such as a jump in the data; null if they are the whole story.
    /// </summary>
    internal string? Obstacle { get; set; }

    /// <summary>A variation has no Jacobian.</summary>
    public sealed override void Jacobian<T>(int group, in Batch<T> batch) =>
        throw new NotSupportedException("A variation has no Jacobian.");
}
