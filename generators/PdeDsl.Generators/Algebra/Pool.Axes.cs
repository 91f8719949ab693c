namespace PdeDsl.Generators.Algebra;

// The first coordinate is Space; the others are made when a problem has them.
internal sealed partial class Pool
{
    private readonly Dictionary<int, Fold<Expr>> _byAxis = [];

    public Expr Coordinate(int axis) => Make(Op.Space, [], value: axis);

    /// <summary>A component of the outward unit normal.</summary>
    public Expr NormalAlong(int axis) => Make(Op.Normal, [], value: axis);

    /// <summary>The total derivative along a coordinate.</summary>
    public Fold<Expr> By(int axis) =>
        axis == 0 ? BySpace : _byAxis.TryGetValue(axis, out Fold<Expr> known) ? known : _byAxis[axis] = Derivative.Along(Coordinate(axis));
}
