namespace PdeDsl.Schemes;

/// <summary>
/// Multiplies the diffusion of a three-point scheme by <c>p*coth(p)</c>, where <c>p</c> is half the cell's Peclet number. Order 1 at the
/// nodes however small the diffusion is, and order 2 once the mesh resolves the layer. Il'in (1969), as used by Endrie and Duressa (2024).
/// </summary>
internal sealed class ExponentialFitting(SpacePart space) : SpacePart
{
    public override Basis Discretize(Field field)
    {
        Basis plain = space.Discretize(field);
        return space is CentralDifferences || field is not { Order: 2, IsPeriodic: false }
            || plain.CollocationPoints.Count == plain.Nodes.Count
            ? new Fitted(plain)
            : throw new UnsuitableMethodException(
                "A fitted spline needs collocated ends, or the layer spills onto the next knot. Choose those, or fit central differences.");
    }

    public override string ToString() => $"exponentially fitted {space}";

    private sealed class Fitted(Basis plain) : Basis
    {
        public override IReadOnlyList<double> Nodes => plain.Nodes;

        public override IReadOnlyList<double> CollocationPoints => plain.CollocationPoints;

        public override IReadOnlyList<(double X, int Order)> Interpolation => plain.Interpolation;

        internal override Func<double, double> Fitting => ratio => (0.5 * ratio * (Nodes[1] - Nodes[0])) switch
        {
            0 => 1,
            var peclet when double.IsFinite(peclet) => peclet / Math.Tanh(peclet),
            _ => throw new UnsuitableMethodException(
                "Exponential fitting needs a diffusion that is not zero at any node. Leave the fitting out."),
        };

        public override IEnumerable<Term> Read(double x, int order) => plain.Read(x, order);

        internal override (Sample Sample, double Weight)[] Test(int row, double x) => plain.Test(row, x);
    }
}
