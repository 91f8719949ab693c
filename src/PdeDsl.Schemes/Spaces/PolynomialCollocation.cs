using PdeDsl.CompilerServices;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// One polynomial, stored as its values at the nodes. On Chebyshev points it converges faster than any order; on equally spaced ones it
/// may diverge. The eigenvalues of its second derivative grow like the fourth power of the degree. Jiwari and Mittal (2011), A higher
/// order numerical scheme for singularly perturbed Burger-Huxley equation; also Ali, Haq, Nisar and Baleanu (2021) and Abbasbandy (2025).
/// </summary>
/// <remarks>
/// A field of order 2 has its equation at the inner nodes, and one of order 0 at all of them. Any other has it at as many Gauss points
/// as its conditions leave room for.
/// </remarks>
internal sealed class PolynomialCollocation(string name, Grid grid) : SpacePart
{
    private const int HighestDegree = 1000;

    public override Basis Discretize(Field field) => field switch
    {
        { IsPeriodic: true } =>
            throw new UnsuitableMethodException(
            $"The space part ({this}) is one polynomial, which cannot be periodic. Choose splines or elements."),
        _ when field.Order > grid.Intervals =>
            throw new UnsuitableMethodException(Invariant($"{field.Name} is of order {field.Order}, so the degree must be at least that.")),
        _ when grid.Intervals > HighestDegree =>
            throw new UnsuitableMethodException(Invariant($"Above degree {HighestDegree}, rounding outweighs the gain. Choose elements.")),
        _ => new Polynomial(field, grid.Over(field)),
    };

    public override string ToString() => Invariant($"{name} of degree {grid.Intervals}");

    internal override SpatialScheme Cover(Model model, SolveLimits limits) => TensorProduct.Of(this, model, limits);

    private sealed class Polynomial : Basis
    {
        private readonly double[] _nodes;
        private readonly double[] _barycentric;
        private readonly double[][] _slopes;

        public Polynomial(Field field, double[] nodes)
        {
            // Distances are measured in quarters of the domain, which keeps their products in range.
            double unit = 0.25 * (field.Right - field.Left);
            _nodes = nodes;
            _barycentric = Array.ConvertAll(nodes,
                x => nodes.Where(other => other != x).Aggregate(1.0, (product, other) => product * unit / (x - other)));
            _slopes = [.. Enumerable.Range(0, nodes.Length).Select(SlopeAt)];
            CollocationPoints = field.Order switch
            {
                0 => nodes,
                2 => nodes[1..^1],
                _ => GaussPoints.Between(field.Left, field.Right, nodes.Length - field.Order),
            };
        }

        public override IReadOnlyList<double> Nodes => _nodes;

        public override IReadOnlyList<double> CollocationPoints { get; }

        public override IEnumerable<Term> Read(double x, int order)
        {
            double[] weights = ValueAt(x);
            for (int derivative = 0; derivative < order; derivative++)
            {
                double[] next = new double[weights.Length];
                for (int node = 0; node < weights.Length; node++)
                {
                    Spans.AddScaled(next, weights[node], _slopes[node]);
                }

                weights = next;
            }

            return weights.Select(static (weight, node) => new Term(node, weight));
        }

        private double[] ValueAt(double x)
        {
            (int interval, double share) = Grid.Locate(_nodes, x);
            double[] weights = [.. _nodes.Select((place, node) =>
                share is 0 or 1 ? (node == interval + share ? 1 : 0) : _barycentric[node] / (x - place))];
            double sum = weights.Sum();
            return Array.ConvertAll(weights, weight => weight / sum);
        }

        private double[] SlopeAt(int node)
        {
            double[] weights = [.. _nodes.Select((place, other) =>
                other == node ? 0 : _barycentric[other] / (_barycentric[node] * (_nodes[node] - place)))];
            weights[node] = -weights.Sum();
            return weights;
        }
    }
}
