namespace PdeDsl.Sampling;

/// <summary>A search for a minimum that never leaves its interval, outside which a solution cannot be read. MathNet's widens it.</summary>
internal static class GoldenSection
{
    private const double Share = 0.3819660112501051;

    public static double Least(Func<double, double> function, double low, double high)
    {
        (double inner, double outer) = (double.Lerp(low, high, Share), double.Lerp(high, low, Share));
        (double atInner, double atOuter) = (function(inner), function(outer));
        for (int round = 0; round < 40; round++)
        {
            if (atInner <= atOuter)
            {
                (high, outer, atOuter) = (outer, inner, atInner);
                atInner = function(inner = double.Lerp(low, high, Share));
            }
            else
            {
                (low, inner, atInner) = (inner, outer, atOuter);
                atOuter = function(outer = double.Lerp(high, low, Share));
            }
        }

        return atInner <= atOuter ? inner : outer;
    }
}
