using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// One Legendre series, collocated. It converges faster than any order on smooth solutions at Gauss points, and may diverge at equally
/// spaced ones. Pantuvo, Ajileye, Taparki and Aduroja (2024), Numerical method for the solution of high order Fredholm
/// integro-differential difference equations using Legendre polynomials.
/// </summary>
/// <remarks>Extrapolation stands in for a history only where the solution is analytic well beyond the domain.</remarks>
internal sealed class LegendreCollocation(int degree, bool equallySpaced, bool extrapolate) : SpacePart
{
    internal override bool Extrapolates => extrapolate;

    public override Basis Discretize(Field field) => field switch
    {
        { IsPeriodic: true } =>
            throw new UnsuitableMethodException(
                $"The space part ({this}) is one polynomial, which cannot be periodic. Choose splines or elements."),
        _ when field.Order > degree =>
            throw new UnsuitableMethodException(Invariant($"{field.Name} is of order {field.Order}, so the degree must be at least that.")),
        _ => new LegendreSeries(Grid.Chebyshev(degree).Over(field), equallySpaced
            ? Grid.Equal(degree).Over(field)[field.Order..]
            : GaussPoints.Between(field.Left, field.Right, degree + 1 - field.Order), extrapolate ? 0.5 : 1),
    };

    public override string ToString() =>
        Invariant($"Legendre collocation of degree {degree}{(equallySpaced ? " at equally spaced points" : "")}{(extrapolate ? ", extrapolated" : "")}");

    /// <summary>
    /// Each polynomial is scaled by a power of a ratio. Outside the domain they grow geometrically, which a ratio below 1 offsets.
    /// </summary>
    private sealed class LegendreSeries(double[] nodes, double[] points, double ratio) : Basis
    {
        public override IReadOnlyList<double> Nodes => nodes;

        public override IReadOnlyList<double> CollocationPoints => points;

        /// <summary>The three-term recurrence, differentiated once more in each pass.</summary>
        public override IEnumerable<Term> Read(double x, int order)
        {
            double scale = 2 / (nodes[^1] - nodes[0]);
            (double z, double[] values) = ((scale * (x - nodes[0])) - 1, new double[nodes.Length]);
            for (int derivative = 0; derivative <= order; derivative++)
            {
                (double[] lower, values) = (values, new double[nodes.Length]);
                values[0] = derivative == 0 ? 1 : 0;
                for (int k = 0; k + 1 < values.Length; k++)
                {
                    values[k + 1] = ((((2 * k) + 1) * ((z * values[k]) + (derivative * lower[k]))) - (k > 0
                        ? k * values[k - 1] : 0)) / (k + 1);
                }
            }

            return values.Select((value, k) => new Term(k, value * Math.Pow(scale, order) * Math.Pow(ratio, k)));
        }
    }
}
