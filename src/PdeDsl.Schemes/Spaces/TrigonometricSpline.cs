using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Collocation at equally spaced knots with splines made of the sines and cosines of <c>x/2</c> and <c>3*x/2</c>. Order 2, with the
/// stability of cubic splines. The space lacks the constants, depends on the unit of <c>x</c>, and needs a spacing below
/// <c>2*pi/3</c>. Merga and Duressa (2024), Nonpolynomial B-spline collocation method for solving singularly perturbed quasilinear
/// Sobolev equation.
/// </summary>
internal sealed class TrigonometricSpline(int intervals, SplineEnds ends) : SpacePart
{
    public override Basis Discretize(Field field) => (field.Right - field.Left) / intervals is var spacing && spacing < 2 * Math.PI / 3
        ? new Trigonometric(this, field, intervals, ends)
        : throw new UnsuitableMethodException(
        Invariant($"Trigonometric splines need a spacing below 2*pi/3, and it is {spacing:G4}. Use more intervals."));

    public override string ToString() => Invariant($"trigonometric splines on {intervals} intervals{CubicSpline.Describe(ends)}");

    private sealed class Trigonometric(SpacePart part, Field field, int intervals, SplineEnds ends)
        : SplineBasis(part, field, intervals, ends)
    {
        private readonly double[]?[] _atKnot = new double[]?[3];

        protected override double[] Shapes(double share, int order) =>
            share == 0 && order <= 2 ? _atKnot[order] ??= Recur(0, order) : Recur(share, order);

        /// <summary>
        /// <c>T[j, k] = (sin((x - x_j)/2)*T[j, k - 1] + sin((x_(j+k) - x)/2)*T[j + 1, k - 1])/sin((k - 1)*h/2)</c>, on a series in
        /// <c>x</c>.
        /// </summary>
        private double[] Recur(double share, int order)
        {
            double h = Spacing;
            Series x = Series.Variable(share * h, order);
            Series[] splines = [0, 0, 0, 1, 0];
            for (int k = 2; k <= 4; k++)
            {
                for (int j = 0; j < 4; j++)
                {
                    Series rising = Series.Sin(0.5 * (x - ((j - 3) * h))) * splines[j];
                    Series falling = Series.Sin(0.5 * (((j - 3 + k) * h) - x)) * splines[j + 1];
                    splines[j] = (rising + falling) / Math.Sin(0.5 * (k - 1) * h);
                }
            }

            return [.. splines.Take(4).Select(spline => spline.Derivative(order))];
        }
    }
}
