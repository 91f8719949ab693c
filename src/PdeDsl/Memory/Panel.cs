using System.Runtime.Intrinsics;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Memory;

internal enum PanelKind
{
    /// <summary>Gauss's rule.</summary>
    Plain,

    /// <summary>Gauss's rule in the logarithm of the distance from the anchor, in which a power of that distance is smooth.</summary>
    Graded,

    /// <summary>The last sliver before the anchor, over which the integrand is taken to be a power of the distance.</summary>
    Tail,
}

/// <summary>
/// A piece of an integral. Its ends are offsets from an anchor: a limit or a switch, where the integrand may be singular.
/// </summary>
/// <param name="Kind">Its rule.</param>
/// <param name="Anchor">The anchor.</param>
/// <param name="Near">The offset of its nearer end.</param>
/// <param name="Far">The offset of its farther end, on the same side.</param>
internal record struct Panel(PanelKind Kind, double Anchor, double Near, double Far)
{
    public const int Points = 16;
    public const double CloseShare = 0.05;

    private static readonly (double[] Points, double[] Weights) Gauss = Legendre.Gauss(Points);

    // The rows that give the Legendre coefficients of degrees 8, 9, 14 and 15 from the weighted samples.
    private static readonly double[][] Probes = Array.ConvertAll([8, 9, 14, 15], static degree => Array.ConvertAll(Gauss.Points, place =>
    {
        Span<double> values = stackalloc double[Points];
        Legendre.Values(place, 0, values);
        return ((2 * degree) + 1) * values[degree];
    }));

    // The nodes' Lagrange polynomials at -1.
    private static readonly double[] AtLeftEnd = Array.ConvertAll(Gauss.Points, static node =>
        Gauss.Points.Where(other => other != node).Aggregate(1.0, (product, other) => product * (-1 - other) / (node - other)));

    /// <summary>Whether its anchor is so close that what happens there may be lost between its end and its first node.</summary>
    public readonly bool IsBesideAnchor => Math.Abs(Near) < CloseShare * Math.Abs(Far - Near);

    public double Value { get; set; }

    /// <summary>The integral of the integrand's size.</summary>
    public double Size { get; set; }

    public double Error { get; set; }

    /// <summary>Whether it reads something that the next iterate may change.</summary>
    public bool IsProvisional { get; set; }

    /// <summary>Whether splitting it was tried and did not help.</summary>
    public bool IsFinal { get; set; }

    public readonly void Nodes(Span<double> offsets, Span<double> weights)
    {
        double half = Kind == PanelKind.Graded ? 0.5 * Math.Log(Far / Near) : 0.5 * (Far - Near);
        for (int i = 0; i < Points; i += Vector256<double>.Count)
        {
            Vector256<double> along = half * (Vector256<double>.One + Vector256.Create(Gauss.Points, i));
            Vector256<double> offset = Kind == PanelKind.Graded ? Near * Vector256.Exp(along) : Vector256.Create(Near) + along;
            Vector256<double> weight = half * Vector256.Create(Gauss.Weights, i);
            offset.CopyTo(offsets[i..]);
            Vector256.Abs(Kind == PanelKind.Graded ? weight * offset : weight).CopyTo(weights[i..]);
        }

        if (Kind == PanelKind.Tail)
        {
            offsets.Fill(4 * Far);
            (offsets[0], offsets[1]) = (Far, 2 * Far);
            weights.Clear();
        }
    }

    /// <summary>Sets the value, the size and the error from the integrand at the nodes. A tail's weights are only known now.</summary>
    public void Sum(ReadOnlySpan<double> samples, Span<double> weights)
    {
        if (Kind == PanelKind.Tail)
        {
            // The integral of c*d^(p - 1) up to d is c*d^p/p.
            double power = Power(samples[0], samples[1]);
            weights[0] = Math.Abs(Far) / Math.Max(power, 1e-12);
            Size = Math.Abs(Value = weights[0] * samples[0]);
            Error = power < 1e-4 ? Size : Size * Math.Min(Math.Abs(Power(samples[1], samples[2]) - power) / power, 1);
            return;
        }

        Octet first = Octet.Load(weights) * Octet.Load(samples);
        Octet second = Octet.Load(weights[Octet.Lanes..]) * Octet.Load(samples[Octet.Lanes..]);
        double Coefficient(int probe) =>
            Math.Abs(((first * Octet.Load(Probes[probe])) + (second * Octet.Load(Probes[probe].AsSpan(Octet.Lanes)))).Sum());

        // The rule's error is the coefficient of degree 32, which lies as far below the last as the decay so far suggests.
        double last = Coefficient(2) + Coefficient(3);
        double decay = Math.Min(last / (Coefficient(0) + Coefficient(1) + 1e-300), 1);
        (Value, Size) = ((first + second).Sum(), (Octet.Abs(first) + Octet.Abs(second)).Sum());
        Error = last < 1e-14 * Size ? 0 : 0.1 * last * decay * decay;
    }

    /// <summary>
    /// Raises the error of a plain panel if the integrand next to its nearer end is not what the nodes make of it. A kernel far
    /// narrower than the panel lies wholly in the gap before the first node.
    /// </summary>
    /// <param name="samples">The integrand at the nodes.</param>
    /// <param name="atEnd">The integrand next to the end.</param>
    public void CheckEnd(ReadOnlySpan<double> samples, double atEnd)
    {
        (double expected, double last, double size) = (0, 0, 0);
        for (int i = 0; i < Points && double.IsFinite(atEnd); i++)
        {
            expected += AtLeftEnd[i] * samples[i];
            last += 0.5 * Gauss.Weights[i] * (Probes[2][i] + Probes[3][i]) * samples[i];
            size = Math.Max(size, Math.Abs(samples[i]));
        }

        double surprise = Math.Abs(atEnd - expected);
        if (double.IsFinite(surprise) && surprise > (30 * Math.Abs(last)) + (1e-7 * size))
        {
            Error = Math.Max(Error, 0.005 * surprise * Math.Abs(Far - Near));
        }
    }

    /// <summary>Writes the panels that take its place, and returns how many they are: none if it is too narrow.</summary>
    public readonly int Split(Span<Panel> parts)
    {
        if (Math.Abs(Far) < 1e-250 || Math.Abs(Far - Near) < 1e-14 * Math.Abs(Far))
        {
            return 0;
        }

        if (Near == 0)
        {
            ReadOnlySpan<double> shares = Kind == PanelKind.Tail ? [1, 1e-6] : [1, 0.15, 1e-3, 1e-8];
            for (int i = 1; i < shares.Length; i++)
            {
                parts[i] = new(PanelKind.Graded, Anchor, shares[i] * Far, shares[i - 1] * Far);
            }

            parts[0] = new(PanelKind.Tail, Anchor, 0, shares[^1] * Far);
            return shares.Length;
        }

        PanelKind kind = Far / Near > 3 ? PanelKind.Graded : PanelKind.Plain;
        double middle = kind == PanelKind.Graded ? Near * Math.Sqrt(Far / Near) : 0.5 * (Near + Far);
        (parts[0], parts[1]) = (new(kind, Anchor, Near, middle), new(kind, Anchor, middle, Far));
        return 2;
    }

    private static double Power(double near, double twiceAsFar) =>
        twiceAsFar / near is > 0 and < 1e6 and double ratio ? 1 + Math.Log2(ratio) : 1;
}
