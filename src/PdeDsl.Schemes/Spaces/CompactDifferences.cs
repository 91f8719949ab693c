using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Compact differences: <c>(1, 10, 1)/12</c> of <c>u_xx</c> is the second difference of <c>u</c>, or, for a field of order 1, <c>(1, 4,
/// 1)/6</c> of <c>u_x</c> is the central difference. Order 4. The second derivative has eigenvalues down to about <c>-6/h^2</c>. Soori and
/// Aminataei (2021), Two new approximations to Caputo-Fabrizio fractional equation on non-uniform meshes and its applications.
/// </summary>
/// <remarks>
/// The two stencils commute. So the values are stored as the averaging stencil of some coefficients, whose plain difference is then the
/// derivative, and the matrix stays banded for any equation. Coefficients beyond an end are extrapolated.
/// </remarks>
internal sealed class CompactDifferences(int intervals) : SpacePart
{
    public override Basis Discretize(Field field) => new Compact(this, field, Grid.Equal(intervals).Over(field));

    public override string ToString() => Invariant($"compact differences on {intervals} intervals");

    private sealed class Compact(SpacePart part, Field field, double[] nodes) : NodalBasis(part, field, nodes)
    {
        private const int Window = 6;

        private readonly int _extrapolated = field.Order == 2 ? 6 : 4;

        /// <summary>The stencils of the value and of each derivative up to the field's order.</summary>
        private readonly double[][] _stencils = field.Order switch
        {
            2 => [[1 / 12.0, 10 / 12.0, 1 / 12.0], [1 / 24.0, -14 / 24.0, 0, 14 / 24.0, -1 / 24.0], [1, -2, 1]],
            1 => [[1 / 6.0, 4 / 6.0, 1 / 6.0], [-0.5, 0, 0.5]],
            _ => [[1]],
        };

        /// <summary>Between the nodes, and for higher derivatives, it reads the polynomial through the nearest nodes.</summary>
        public override IEnumerable<Term> Read(double x, int order)
        {
            (int interval, double share) = Grid.Locate(Places, x);
            int stored = Math.Min(order, _stencils.Length - 1);
            if (share is 0 or 1 && stored == order)
            {
                return AtNode(interval + (int)share, order, 1);
            }

            int first = IsPeriodic ? interval - 2 : Math.Clamp(interval - 2, 0, Last + 1 - Window);
            return Lagrange.Weights([.. Enumerable.Range(first - interval, Window).Select(static j => (double)j)], share, order - stored)
                .SelectMany((weight, j) => AtNode(first + j, stored, weight * Math.Pow(Spacing, stored - order)));
        }

        private IEnumerable<Term> AtNode(int node, int order, double factor) => _stencils[order].SelectMany((weight, j) =>
            Coefficient(node + j - (_stencils[order].Length / 2), factor * weight * Math.Pow(Spacing, -order)));

        private IEnumerable<Term> Coefficient(int node, double weight)
        {
            (int lowest, int highest) = (HasOuter(-1) ? -1 : 0, HasOuter(1) ? Last + 1 : Last);
            if (IsPeriodic || (node >= lowest && node <= highest))
            {
                return [At(node, weight)];
            }

            int first = node < lowest ? lowest : highest + 1 - _extrapolated;
            return Sum(first, Lagrange.Weights([.. Enumerable.Range(first, _extrapolated).Select(static j => (double)j)], node, 0), weight);
        }
    }
}
