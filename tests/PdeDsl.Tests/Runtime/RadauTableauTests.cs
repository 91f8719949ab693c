using System.Numerics;
using PdeDsl.Stepping;

namespace PdeDsl.Tests.Runtime;

public class RadauTableauTests
{
    private static readonly double[] Nodes = RadauTableau.Nodes.ToArray();

    [Fact]
    public void The_nodes_are_the_right_Radau_points() =>
        Assert.All(Nodes, node => Assert.Equal(LegendreAt(7, node), LegendreAt(8, node), 1e-13));

    [Fact]
    public void Slopes_and_Legendre_coefficients_are_exact_to_degree_eight()
    {
        for (int degree = 1; degree <= 8; degree++)
        {
            double[] slopes = Times(RadauTableau.Slopes, [.. Nodes.Select(node => Math.Pow(node, degree))]);
            double[] series = Times(RadauTableau.ToLegendre, [.. Nodes.Select(node => LegendreAt(degree, node) - LegendreAt(degree, 0))]);
            for (int i = 0; i < 8; i++)
            {
                Assert.Equal(degree * Math.Pow(Nodes[i], degree - 1), slopes[i], 1e-13);
                Assert.Equal(i + 1 == degree ? 1 : 0, series[i], 1e-13);
            }
        }
    }

    [Fact]
    public void The_eigenvectors_turn_the_slopes_into_four_complex_products()
    {
        double[] increments = [0.3, -1, 2, 0.7, -0.2, 1.1, 0.5, -0.9];
        double[] parts = Times(RadauTableau.ToEigenvectors, increments);
        for (int pair = 0; pair < 4; pair++)
        {
            var product = new Complex(parts[pair], parts[pair + 4]) * new Complex(RadauTableau.Eigenvalues[pair],
                RadauTableau.Eigenvalues[pair + 4]);
            (parts[pair], parts[pair + 4]) = (product.Real, product.Imaginary);
        }

        Assert.Equal(Times(RadauTableau.Slopes, increments), Times(RadauTableau.FromEigenvectors, parts), (first, second) =>
            Math.Abs(first - second) < 1e-10);
    }

    private static double LegendreAt(int degree, double node) => Enumerable.Range(0, degree + 1)
        .Sum(k => Math.Pow(MathNet.Numerics.SpecialFunctions.Binomial(degree, k), 2) * Math.Pow(node - 1, degree - k) * Math.Pow(node, k));

    private static double[] Times(ReadOnlySpan<double> columns, double[] vector)
    {
        double[] product = new double[8];
        for (int i = 0; i < 64; i++)
        {
            product[i % 8] += columns[i] * vector[i / 8];
        }

        return product;
    }
}
