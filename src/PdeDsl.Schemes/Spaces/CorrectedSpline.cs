using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Cubic B-spline collocation with the second derivative corrected, which the papers call improvised or optimal. Order 4, for the
/// slope at the knots too. Its second derivative has eigenvalues down to about <c>-8/h^2</c>. Shallu and Kukreja (2024), Highly
/// accurate collocation methodology for solving the generalized Burgers-Fisher's equation; also Shallu and Kukreja (2025), and
/// Singh, Dahiya, Emadifar and Khademi (2024).
/// </summary>
internal sealed class CorrectedSpline(int intervals, SplineEnds ends) : SpacePart
{
    public override Basis Discretize(Field field) => new Corrected(this, field, intervals, ends);

    public override string ToString() => Invariant($"corrected cubic splines on {intervals} intervals{CubicSpline.Describe(ends)}");

    private sealed class Corrected(SpacePart part, Field field, int intervals, SplineEnds ends)
        : CubicSplineBasis(part, field, intervals, ends)
    {
        private static readonly double[] Inner = [1, 10, 1];
        private static readonly double[] AtEnd = [14, -5, 4, -1];

        public override IEnumerable<Term> Read(double x, int order)
        {
            if (order != 2)
            {
                return base.Read(x, order);
            }

            (int knot, double share) = Grid.Locate(Places, x);
            return share == 0 ? Curvature(knot, 1) : share == 1 ? Curvature(Last, 1)
                : Curvature(knot, 1 - share).Concat(Curvature(knot + 1, share));
        }

        /// <summary>The spline's own second derivative lacks <c>h^2*u_xxxx/12</c>, which differences of it supply.</summary>
        private IEnumerable<Term> Curvature(int knot, double factor) => IsPeriodic || (knot > 0 && knot < Last)
            ? Inner.SelectMany((weight, j) => AtKnot(IsPeriodic ? (knot - 1 + j + Last) % Last : knot - 1 + j, 2, factor * weight / 12))
            : AtEnd.SelectMany((weight, j) => AtKnot(knot == 0 ? j : Last - j, 2, factor * weight / 12));
    }
}
