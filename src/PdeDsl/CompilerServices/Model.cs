using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>
/// A problem with its parameters' values fixed: the generated kernels, each generic over its number type. A model does not
/// change once it is made, so threads may share it. Its constructor throws <see cref="ArgumentException"/> for a parameter
/// that is not finite.
/// </summary>
/// <param name="shape">The problem's structure.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Model(ModelShape shape)
{
    /// <summary>The problem's structure.</summary>
    public ModelShape Shape { get; } = shape;

    /// <summary>
    /// For a problem with <c>[Minimize]</c>, the kernels of its Lagrangian. This model then holds the controls at their guesses.
    /// </summary>
    public Model? Lagrangian { get; init; }

    /// <summary>What tells this problem from others in a saved file.</summary>
    public ModelIdentity? Identity { get; init; }

    /// <summary>The domain's left end.</summary>
    public double Left { get; protected init; }

    /// <summary>The domain's right end.</summary>
    public double Right { get; protected init; }

    /// <summary>An end of one of <see cref="ModelShape.Axes"/>.</summary>
    /// <param name="axis">The coordinate's index.</param>
    /// <param name="side">0 for the lower end, 1 for the upper.</param>
    public virtual double EndOf(int axis, int side) => side == 0 ? Left : Right;

    /// <summary>
    /// Writes one row for each of the region's level functions, each of which is negative where its inequality holds. It takes no slots.
    /// </summary>
    public virtual void Levels<T>(in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
    }

    /// <summary>Writes, for each of the region's level functions in turn, its derivative by each coordinate. It takes no slots.</summary>
    public virtual void LevelSlopes<T>(in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
    }

    /// <summary>The coordinate at which a <see cref="GroupKind.Point"/> group holds.</summary>
    /// <param name="group">The group's index.</param>
    public virtual double Place(int group) => throw new ArgumentOutOfRangeException(nameof(group));

    /// <summary>Writes one row for each equation of a group.</summary>
    public abstract void Residual<T>(int group, in Batch<T> batch) where T : struct, IKernelNumber<T>;

    /// <summary>Writes one row for each of a group's <see cref="EquationGroup.Entries"/>.</summary>
    public abstract void Jacobian<T>(int group, in Batch<T> batch) where T : struct, IKernelNumber<T>;

    /// <summary>Writes one row for each of a group's <see cref="EquationGroup.Guards"/>.</summary>
    public virtual void Guards<T>(int group, in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
    }

    /// <summary>Writes one row for each of a group's <see cref="EquationGroup.Terms"/>: those that can fail to be a number.</summary>
    public virtual void Terms<T>(int group, in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
    }

    /// <summary>Writes one row for each unknown: its initial value, or else its guess, or else zero. It takes no slots.</summary>
    public abstract void Start<T>(in Batch<T> batch) where T : struct, IKernelNumber<T>;

    /// <summary>Writes one row for each unknown: its closed form, or else zero. It takes no slots.</summary>
    public virtual void Exact<T>(in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
    }

    /// <summary>
    /// Writes two rows for each of <see cref="ModelShape.ExactChecks"/>: what is left of the relation with the closed forms
    /// put in, and the sum of its terms' sizes. It takes no slots; a condition's place is already substituted.
    /// </summary>
    public virtual void ExactDefects<T>(in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
    }

    /// <summary>Writes one row for each of <see cref="ModelShape.Features"/>. It takes no slots.</summary>
    public virtual void Features<T>(in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
    }

    /// <summary>Writes the value of one of <see cref="ModelShape.Outputs"/>.</summary>
    public virtual void Output<T>(int output, in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
    }

    /// <summary>Runs one of the kernels that <see cref="ModelShape.Memory"/> names.</summary>
    public virtual void Formula<T>(int kernel, in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
    }
}
