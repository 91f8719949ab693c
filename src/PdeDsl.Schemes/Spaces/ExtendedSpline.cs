using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Extended cubic B-splines: piecewise quartics with a shape parameter, collocated at equally spaced knots. Order 2. Endrie and Duressa
/// (2024), Uniformly convergent numerical solution for Caputo fractional order singularly perturbed delay differential equation using
/// extended cubic B-spline collocation scheme.
/// </summary>
/// <remarks>
/// The quartics' own second derivative is <c>1 + mu/2</c> times too large at the knots, however fine the mesh. The paper's fitting factor
/// divides that out. Here the basis does, so that it converges without fitting too.
/// </remarks>
internal sealed class ExtendedSpline(int intervals, double mu, SplineEnds ends) : SpacePart
{
    public override Basis Discretize(Field field) => new Extended(this, field, intervals, mu, ends);

    public override string ToString() => Invariant($"extended splines (mu = {mu}) on {intervals} intervals{CubicSpline.Describe(ends)}");

    private sealed class Extended(SpacePart part, Field field, int intervals, double mu, SplineEnds ends)
        : SplineBasis(part, field, intervals, ends)
    {
        protected override double[] Shapes(double share, int order)
        {
            double mirror = order % 2 == 0 ? 1 : -1;
            double shape = order < 2 ? mu : 0;
            double[] outer = [0, 0, 0, 4 * (1 - shape), 3 * shape];
            double[] inner = [4 - shape, 12, 6 * (2 + shape), -12, -3 * shape];
            return [mirror * Piece(outer, 1 - share), mirror * Piece(inner, 1 - share), Piece(inner, share), Piece(outer, share)];

            double Piece(double[] powers, double z) => Enumerable.Range(order, Math.Max(powers.Length - order, 0)).Sum(power =>
                powers[power] * Enumerable.Range(power - order + 1, order).Aggregate(1.0, static (product, factor) => product * factor)
                * Math.Pow(z, power - order)) / (24 * Math.Pow(Spacing, order));
        }
    }
}
