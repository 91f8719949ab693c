using PdeDsl.CompilerServices;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Three-point central differences. Order 2. The second derivative has eigenvalues down to <c>-4/h^2</c>. A condition on the slope is
/// met by reflection in a node outside the domain; other ends have one-sided formulas. Bratsos (2011), A fourth order improved
/// numerical scheme for the generalized Burgers-Huxley equation.
/// </summary>
internal sealed class CentralDifferences(int intervals) : SpacePart
{
    public override Basis Discretize(Field field) => new Differences(this, field, Grid.Equal(intervals).Over(field));

    public override string ToString() => Invariant($"central differences on {intervals} intervals");

    internal override SpatialScheme Cover(Model model, SolveLimits limits) => TensorProduct.Of(this, model, limits);

    private sealed class Differences(SpacePart part, Field field, double[] nodes) : NodalBasis(part, field, nodes)
    {
        /// <summary>Between the nodes, and for higher derivatives, it reads the polynomial through the nearest nodes.</summary>
        public override IEnumerable<Term> Read(double x, int order)
        {
            (int interval, double share) = Grid.Locate(Places, x);
            (int node, bool isAtNode) = (share == 1 ? Last : interval, share is 0 or 1 && order <= 2);
            (int lowest, int highest) = IsPeriodic ? (-Last, 2 * Last) : (HasOuter(-1) ? -1 : 0, HasOuter(1) ? Last + 1 : Last);
            int count = !isAtNode ? Math.Max(4, order + 2) : node > lowest && node < highest ? 3 : order + 2;
            count = Math.Min(count, highest - lowest + 1);
            int first = Math.Clamp(node - ((count - 1) / 2), lowest, highest - count + 1);
            double[] weights = Lagrange.Weights([.. Enumerable.Range(first - interval, count).Select(static j => (double)j)], share, order);
            return Sum(first, weights, Math.Pow(Spacing, -order));
        }
    }
}
