using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Collocation at <c>k</c> Gauss points in each element, with polynomials that share their value and slope. Order <c>k + 2</c>, and
/// <c>2*k</c> at the nodes. The second derivative has eigenvalues down to <c>-36/h^2</c> for cubics and <c>-222.2/h^2</c> for quintics.
/// Kaur, Arora and Bala (2023), An improvised technique of quintic Hermite splines to discretize generalized Burgers-Huxley type equations.
/// </summary>
/// <remarks>A field of order <c>p</c> has degree <c>k + p - 1</c>, and shares the derivatives below <c>p</c>.</remarks>
internal sealed class HermiteCollocation(Grid grid, int points) : SpacePart
{
    // A field of order 0 gets two more points, for the degree of one of order 2. The derivatives at the ends must fit in the degree.
    public override Basis Discretize(Field field) =>
        new Elements(field, grid.Over(field), field.Order == 0 ? points + 2 : Math.Max(points, field.Order));

    public override string ToString() => Invariant($"{grid.Intervals} {(points == 2 ? "cubic" : "quintic")} Hermite elements");

    /// <summary>
    /// An element's coefficients are the derivatives at its left end, values within, and the derivatives at its right end.
    /// </summary>
    private sealed class Elements : Basis
    {
        private readonly double[] _nodes;
        private readonly int _points;
        private readonly (double Share, int Order)[] _freedoms;
        private readonly Matrix<double> _monomials;
        private readonly bool _isPeriodic;

        public Elements(Field field, double[] nodes, int points)
        {
            (_nodes, _points, _isPeriodic) = (nodes, points, field.IsPeriodic);
            IEnumerable<int> shared = Enumerable.Range(0, field.Order);
            _freedoms =
            [
                .. shared.Select(static order => (0.0, order)),
                .. GaussPoints.Between(0, 1, points - field.Order).Select(static share => (share, 0)),
                .. shared.Select(static order => (1.0, order)),
            ];
            _monomials = Matrix<double>.Build.Dense(_freedoms.Length, _freedoms.Length,
                (row, power) => Monomial(power, _freedoms[row].Share, _freedoms[row].Order)).Inverse();
            IEnumerable<int> elements = Enumerable.Range(0, nodes.Length - 1);
            double[] gauss = GaussPoints.Between(0, 1, points);
            CollocationPoints = [.. elements.SelectMany(element => gauss.Select(share => Place(element, share)))];
            Interpolation = field is { Order: 2, IsPeriodic: false }
                ? [.. CollocationPoints.Prepend(nodes[0]).Append(nodes[^1]).Select(static x => (x, 0))]
                : [.. elements.SelectMany(OwnFreedoms), .. shared.Where(_ => !_isPeriodic).Select(order => (nodes[^1], order))];

            IEnumerable<(double, int)> OwnFreedoms(int element) =>
                _freedoms.Take(points).Select(freedom => (Place(element, freedom.Share), freedom.Order));
        }

        public override IReadOnlyList<double> Nodes => _nodes;

        public override IReadOnlyList<double> CollocationPoints { get; }

        public override IReadOnlyList<(double X, int Order)> Interpolation { get; }

        public override IEnumerable<Term> Read(double x, int order)
        {
            (int element, double share) = Grid.Locate(_nodes, x);
            int own = Array.IndexOf(_freedoms, (share, order));
            for (int local = 0; local < _freedoms.Length; local++)
            {
                double shape = own >= 0 ? (local == own ? 1 : 0)
                    : Enumerable.Range(0, _freedoms.Length).Sum(power => _monomials[power, local] * Monomial(power, share, order));

                // A node's derivatives are stored times powers of the width to its right, which makes them of the values' size.
                double stretch = local < _points ? 1 : Math.Pow(Width(element) / Width(Next(element)), _freedoms[local].Order);
                int coefficient = (element * _points) + local;
                yield return new(_isPeriodic ? coefficient % CollocationPoints.Count : coefficient,
                    shape * stretch / Math.Pow(Width(element), order));
            }
        }

        /// <summary>A derivative of <c>(share - 1/2)^power</c>.</summary>
        private static double Monomial(int power, double share, int order) => order > power
            ? 0
            : SpecialFunctions.Factorial(power) / SpecialFunctions.Factorial(power - order) * Math.Pow(share - 0.5, power - order);

        private int Next(int element) => element < _nodes.Length - 2 ? element + 1 : _isPeriodic ? 0 : element;

        private double Width(int element) => _nodes[element + 1] - _nodes[element];

        private double Place(int element, double share) => _nodes[element] + (share * Width(element));
    }
}
