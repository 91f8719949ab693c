using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Galerkin's method with hat functions. Order 2. The second derivative has eigenvalues down to <c>-12/h^2</c>, or <c>-4/h^2</c> with
/// lumped mass. Hussein and Sabawi (2025), Numerical study of nonlinear reaction-diffusion equation in catalytic pellet model using
/// finite element method; lumped, Hashim and Harfash (2024), Finite element analysis for microscale heat equation with Neumann
/// boundary conditions.
/// </summary>
/// <remarks>
/// The weak form comes from the equation as it stands. The second derivative of a broken line is a spike at each node, as large as
/// the slope's jump. So a hat's row is the integral of the equation without its second derivatives, plus what the spike adds to it
/// at the node. For <c>diff(k*u_x, x)</c> that is exactly what integration by parts gives. The slope beyond an end is the outer
/// coefficient.
/// </remarks>
internal sealed class LinearElements(Grid grid, bool lumped) : SpacePart
{
    public override Basis Discretize(Field field) => new Hats(this, field, grid.Over(field), lumped);

    public override string ToString() => Invariant($"{grid.Intervals} linear elements{(lumped ? " with lumped mass" : "")}");

    private sealed class Hats(SpacePart part, Field field, double[] nodes, bool lumped) : NodalBasis(part, field, nodes)
    {
        private const int WithoutSpikes = 1, FromLeft = 2, FromRight = 3;

        /// <summary>Three Gauss points integrate a hat times a polynomial of degree 4 in the unknowns exactly.</summary>
        private static readonly (double Share, double Weight)[] Gauss =
            [(0.5 - Math.Sqrt(0.15), 5 / 18.0), (0.5, 8 / 18.0), (0.5 + Math.Sqrt(0.15), 5 / 18.0)];

        /// <summary>The second derivative that is read is the spikes, spread over their hats.</summary>
        public override IEnumerable<Term> Read(double x, int order)
        {
            (int element, double share) = Grid.Locate(Places, x);
            return order switch
            {
                0 => Sum(element, [1 - share, share]),
                1 when share is 0 or 1 => MeanSlope(element + (int)share),
                1 => Slope(element, 1),
                2 => Spike(element, 1 - share).Concat(Spike(element + 1, share)),
                _ => [],
            };
        }

        internal override IEnumerable<Term> Read(Sample sample, int order) => (sample.Variant, order) switch
        {
            (WithoutSpikes, 2) => [],
            (FromLeft or FromRight, 1) => Slope(Array.BinarySearch(Places, sample.X) - (sample.Variant == FromLeft ? 1 : 0), 1),
            _ => Read(sample.X, order),
        };

        /// <summary>Each row is divided by its hat's integral.</summary>
        internal override (Sample Sample, double Weight)[] Test(int row, double x)
        {
            int node = FirstRow + row;
            List<(Sample, double)> samples = lumped ? [] : [(new(x), 1), (new(x, WithoutSpikes), -1)];
            foreach (int element in new[] { node - 1, node }.Where(element => Width(element) > 0))
            {
                (double weight, double start) = (Width(element) / Support(node), Places[(element + Last) % Last]);
                samples.AddRange(lumped
                    ? [(new(x, element < node ? FromLeft : FromRight), 0.5 * weight)]
                    : Gauss.Select(point => (new Sample(start + (point.Share * Width(element)), WithoutSpikes),
                    weight * point.Weight * (element < node ? point.Share : 1 - point.Share))));
            }

            return [.. samples];
        }

        private double Width(int element) => IsPeriodic ? Places[((element + Last) % Last) + 1] - Places[(element + Last) % Last]
            : element < 0 || element >= Last ? 0 : Places[element + 1] - Places[element];

        private double Support(int node) => 0.5 * (Width(node - 1) + Width(node));

        /// <summary>
        /// The trapezoidal rule wants the value at an end itself, not the mean over half a hat, and the last four nodes give it.
        /// </summary>
        private IEnumerable<Term> Spike(int node, double factor) =>
            lumped && !IsPeriodic && (node == 0 || node == Last) && !HasOuter(node == 0 ? -1 : 1)
            ? OneSided(node, 2, factor)
            : Slope(node, factor / Support(node)).Concat(Slope(node - 1, -factor / Support(node)));

        private IEnumerable<Term> OneSided(int end, int order, double factor) =>
            Sum(Math.Max(end - 3, 0), Lagrange.Weights(Places.AsSpan(Math.Max(end - 3, 0), 4), Places[end], order), factor);

        /// <summary>
        /// Each side counts as much as the other is wide, which is of order 2 on any mesh and gives the outer slope at an end.
        /// </summary>
        private IEnumerable<Term> MeanSlope(int node) =>
            Slope(node - 1, 0.5 * Width(node) / Support(node)).Concat(Slope(node, 0.5 * Width(node - 1) / Support(node)));

        /// <summary>Beyond an end without an outer coefficient, it is the slope of the cubic through the last four nodes.</summary>
        private IEnumerable<Term> Slope(int element, double factor)
        {
            if (Width(element) > 0)
            {
                return Sum(element, [-1, 1], factor / Width(element));
            }

            (int side, int end) = element < 0 ? (-1, 0) : (1, Last);
            return HasOuter(side) ? [At(end + side, factor / (2 * Support(end)))] : OneSided(end, 1, factor);
        }
    }
}
