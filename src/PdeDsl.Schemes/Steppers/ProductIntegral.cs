using MathNet.Numerics;
using PdeDsl.Elements;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// The fractional integral of a function that is a polynomial through equally spaced nodes in each block, at those nodes.
/// </summary>
/// <param name="order">The integral's order: its kernel is <c>(t - s)^(order - 1)/gamma(order)</c>.</param>
/// <param name="degree">The polynomials' degree.</param>
internal sealed class ProductIntegral(double order, int degree)
{
    private static readonly (double[] Points, double[] Weights) Gauss = Legendre.Gauss(12);

    private readonly double[] _shares = [.. Enumerable.Range(0, degree + 1).Select(node => (double)node / degree)];
    private readonly List<(double From, double To, double[] Values, double[] AtGauss)> _blocks = [];
    private readonly double _gamma = SpecialFunctions.Gamma(order);
    private double[][] _weights = [];
    private double[] _past = [];
    private (double From, double To) _open;

    /// <summary>The function at the nodes of the open block.</summary>
    public double[] Values { get; } = new double[degree + 1];

    /// <summary>Opens the next block, and sums those before it.</summary>
    public void Open(double from, double to)
    {
        if (_past.Length > 0)
        {
            _blocks.Add((_open.From, _open.To, [.. Values],
                Array.ConvertAll(Gauss.Points, place => Spans.Dot(Lagrange.Weights(_shares, 0.5 * (1 + place), 0), Values))));
        }

        _open = (from, to);
        _weights = Array.ConvertAll(_shares, share => Near(share, to - from));
        _past = Array.ConvertAll(_shares, share => _blocks.Sum(block =>
        {
            double length = block.To - block.From;
            double at = (from - block.From + (share * (to - from))) / length;
            return at < 2 ? Spans.Dot(Near(at, length), block.Values) : Far(at, length, block.AtGauss);
        }));
    }

    public double At(int node) => _past[node] + Spans.Dot(_weights[node], Values);

    /// <summary>A block's exact weights at a time, given as a share of it, from Taylor's series about that time.</summary>
    private double[] Near(double at, double length)
    {
        double[] weights = new double[_shares.Length];
        double factor = Math.Pow(length, order) / _gamma;
        for (int power = 0; power <= degree; power++, factor /= -power)
        {
            double moment = (Math.Pow(at, order + power) - Math.Pow(Math.Max(at - 1, 0), order + power)) / (order + power);
            Spans.AddScaled(weights, factor * moment, Lagrange.Weights(_shares, at, power));
        }

        return weights;
    }

    /// <summary>Far from a block the exact weights cancel, and Gauss's rule is exact to rounding.</summary>
    private double Far(double at, double length, double[] atGauss)
    {
        double sum = 0;
        for (int i = 0; i < atGauss.Length; i++)
        {
            sum += Gauss.Weights[i] * Math.Pow(at - (0.5 * (1 + Gauss.Points[i])), order - 1) * atGauss[i];
        }

        return 0.5 * sum * Math.Pow(length, order) / _gamma;
    }
}
