namespace PdeDsl.Elements;

/// <summary>
/// A point of a quadrature rule, as an end of its interval plus an offset, which keeps its digits however close it comes.
/// </summary>
internal readonly record struct RulePoint(double Anchor, double Offset, double Weight)
{
    public static IEnumerable<RulePoint> Gauss(double from, double to, int count) =>
        Elements.Gauss.Between(0, to - from, count).Select(node => new RulePoint(from, node.Place, node.Weight));

    /// <summary>The tanh-sinh rule, which takes a singularity at either end (Takahasi and Mori, 1974).</summary>
    public static IEnumerable<RulePoint> TanhSinh(double from, double to, double spacing, double shift)
    {
        for (double t = shift - 6; t < 6; t += spacing)
        {
            double share = 1 / (1 + Math.Exp(Math.PI * Math.Sinh(Math.Abs(t))));
            if (share * (to - from) > 1e-290)
            {
                yield return new(t < 0 ? from : to, (t < 0 ? 1 : -1) * share * (to - from),
                    (to - from) * spacing * Math.PI * Math.Cosh(t) * share * (1 - share));
            }
        }
    }
}
