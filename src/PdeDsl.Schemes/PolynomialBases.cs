namespace PdeDsl.Schemes;

/// <summary>
/// The coefficients of a solution's polynomial in the Lucas and Fibonacci bases (Ali, Haq, Nisar and Baleanu, 2021, An efficient
/// numerical scheme based on Lucas polynomials for the study of multidimensional Burgers-type equations).
/// </summary>
/// <remarks>
/// Collocation in these bases finds the same polynomial as <see cref="Space.Chebyshev"/>, but their condition number is about 1e10
/// at degree 10. So the solve is done in nodal values and only the answer is converted; expect to lose that many digits here.
/// </remarks>
public static class PolynomialBases
{
    /// <summary>
    /// The <c>c[k]</c> of <c>sum c[k]*L_k(x)</c>, where <c>L_0 = 2</c>, <c>L_1 = x</c> and <c>L_k = x*L_(k-1) + L_(k-2)</c>.
    /// </summary>
    /// <param name="solution">A solution; the polynomial is the one through its nodes.</param>
    /// <param name="name">The unknown.</param>
    /// <param name="t">The time; null for the last.</param>
    public static double[] LucasCoefficients(this Solution solution, string name, double? t = null) => Convert(solution, name, t, 2);

    /// <summary>
    /// The <c>c[k]</c> of <c>sum c[k]*F_(k+1)(x)</c>, where <c>F_1 = 1</c>, <c>F_2 = x</c> and <c>F_k = x*F_(k-1) + F_(k-2)</c>.
    /// </summary>
    /// <inheritdoc cref="LucasCoefficients" path="/param"/>
    public static double[] FibonacciCoefficients(this Solution solution, string name, double? t = null) => Convert(solution, name, t, 1);

    /// <summary>Multiplies out Newton's form of the polynomial, by <c>x*P_k = P_(k+1) - P_(k-1)</c> and <c>x*P_0 = first*P_1</c>.</summary>
    private static double[] Convert(Solution solution, string name, double? t, double first)
    {
        ArgumentNullException.ThrowIfNull(solution);
        double time = t ?? solution.Until;
        double[] nodes = [.. solution.NodesAt(time)];
        double[] divided = Array.ConvertAll(nodes, x => solution.Times.Count > 0 ? solution.Evaluate(name, x, time)
            : solution.Evaluate(name, x));
        for (int order = 1; order < nodes.Length; order++)
        {
            for (int j = nodes.Length - 1; j >= order; j--)
            {
                divided[j] = (divided[j] - divided[j - 1]) / (nodes[j] - nodes[j - order]);
            }
        }

        double[] sum = new double[nodes.Length + 1];
        for (int j = nodes.Length - 1; j >= 0; j--)
        {
            double[] inner = [.. sum];
            for (int k = 0; k < nodes.Length; k++)
            {
                double below = k == 0 ? divided[j] / first : k == 1 ? first * inner[0] : inner[k - 1];
                sum[k] = below - (nodes[j] * inner[k]) - inner[k + 1];
            }
        }

        return sum[..^1];
    }
}
