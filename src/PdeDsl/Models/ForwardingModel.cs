using PdeDsl.CompilerServices;

namespace PdeDsl.Models;

/// <summary>A model that runs another's kernels, as the base of those that change a few.</summary>
internal class ForwardingModel : Model
{
    public ForwardingModel(Model inner, ModelShape? shape = null)
        : base(shape ?? inner.Shape) => (Inner, Left, Right, Identity) = (inner, inner.Left, inner.Right, inner.Identity);

    /// <summary>It may be replaced by a model of the same shape and domain, where no other thread has this one.</summary>
    public Model Inner { get; set; }

    public override double EndOf(int axis, int side) => Inner.EndOf(axis, side);

    public override double Place(int group) => Inner.Place(group);

    public override void Levels<T>(in Batch<T> batch) => Inner.Levels(batch);

    public override void LevelSlopes<T>(in Batch<T> batch) => Inner.LevelSlopes(batch);

    public override void Residual<T>(int group, in Batch<T> batch) => Inner.Residual(group, batch);

    public override void Jacobian<T>(int group, in Batch<T> batch) => Inner.Jacobian(group, batch);

    public override void Guards<T>(int group, in Batch<T> batch) => Inner.Guards(group, batch);

    public override void Terms<T>(int group, in Batch<T> batch) => Inner.Terms(group, batch);

    public override void Start<T>(in Batch<T> batch) => Inner.Start(batch);

    public override void Exact<T>(in Batch<T> batch) => Inner.Exact(batch);

    public override void ExactDefects<T>(in Batch<T> batch) => Inner.ExactDefects(batch);

    public override void Features<T>(in Batch<T> batch) => Inner.Features(batch);

    public override void Output<T>(int output, in Batch<T> batch) => Inner.Output(output, batch);

    public override void Formula<T>(int kernel, in Batch<T> batch) => Inner.Formula(kernel, batch);
}
