using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

internal readonly partial struct Interval
{
    /// <summary>Where the gamma function is least among positive arguments.</summary>
    private const double GammaValley = 1.4616321449683623;

    /// <summary>Uneven shares of an interval, which no period fits.</summary>
    private static ReadOnlySpan<double> SampleShares => [0, 0.13, 0.31, 0.5, 0.73, 0.89, 1];

    public static Interval Sqrt(Interval x) => Monotone(Math.Sqrt, Max(x, 0));

    [MethodImpl(Jit.Hot)]
    public static Interval Exp(Interval x) => Monotone(Math.Exp, x);

    public static Interval Log(Interval x) => Monotone(Math.Log, Max(x, 0));

    public static Interval Sin(Interval x) => Wave(Math.Sin, x, crest: Math.PI / 2);

    public static Interval Cos(Interval x) => Wave(Math.Cos, x, crest: 0);

    public static Interval Pow(Interval x, double exponent)
    {
        if (double.IsOddInteger(exponent) && exponent < 0 && x.Contains(0))
        {
            return WholeLine;
        }

        Interval range = double.IsEvenInteger(exponent) ? Abs(x) : double.IsOddInteger(exponent) ? x : Max(x, 0);
        return Between(Math.Pow(range.Low, exponent), Math.Pow(range.High, exponent));
    }

    public static Interval Pow(Interval x, Interval exponent)
    {
        if (exponent.Low == exponent.High)
        {
            return Pow(x, exponent.Low);
        }

        // A negative base counts only where the exponent passes a whole number, and then the power may have either sign.
        bool signed = x.Low < 0 && Math.Ceiling(exponent.Low) <= exponent.High;
        Interval range = signed ? Abs(x) : Max(x, 0);
        Interval size = Hull(Pow(range, exponent.Low), Pow(range, exponent.High));
        return signed ? Hull(-size, size) : size;
    }

    public static Interval Atan2(Interval y, Interval x) => x.Low <= 0 && y.Contains(0) ? new(-Math.PI, Math.PI) : Hull(
        Between(Math.Atan2(y.Low, x.Low), Math.Atan2(y.Low, x.High)),
        Between(Math.Atan2(y.High, x.Low), Math.Atan2(y.High, x.High)));

    public static Interval Apply(BuiltInFunction kind, Interval x) => kind switch
    {
        BuiltInFunction.Tan when x.Passes(Math.PI / 2, Math.PI) => WholeLine,
        BuiltInFunction.Cosh => Monotone(kind, Abs(x)),
        BuiltInFunction.Asin or BuiltInFunction.Acos or BuiltInFunction.Atanh => Monotone(kind, Min(Max(x, -1), 1)),
        BuiltInFunction.Acosh => Monotone(kind, Max(x, 1)),
        BuiltInFunction.Gamma => Gamma(x),
        _ => Monotone(kind, x),
    };

    /// <summary>The range of a few samples along the diagonal of the arguments' box. It is an estimate, not a bound.</summary>
    public static Interval Invoke(ExternalFunction callee, params ReadOnlySpan<Interval> arguments)
    {
        Span<double> point = stackalloc double[arguments.Length];
        double least = double.NaN, most = double.NaN;
        foreach (double share in SampleShares)
        {
            for (int i = 0; i < point.Length; i++)
            {
                double width = arguments[i].High - arguments[i].Low;
                if (!double.IsFinite(width))
                {
                    return WholeLine;
                }

                point[i] = Math.Min(arguments[i].Low + share * width, arguments[i].High);
            }

            double sample = callee.At(point);
            (least, most) = (double.MinNumber(least, sample), double.MaxNumber(most, sample));
        }

        return new(least, most);
    }

    private static Interval Gamma(Interval x)
    {
        if (x.Low > 0)
        {
            Interval ends = Monotone(BuiltInFunction.Gamma, x);
            return x.Contains(GammaValley) ? Hull(ends, KernelMath.Apply(BuiltInFunction.Gamma, GammaValley)) : ends;
        }

        return x.Passes(0, 1) ? WholeLine : Math.PI / (Sin(Math.PI * x) * Gamma(1 - x));
    }

    [MethodImpl(Jit.Hot)]
    private static Interval Wave(Func<double, double> function, Interval x, double crest)
    {
        Interval ends = Monotone(function, x);
        return new(
            x.Passes(crest + Math.PI, Math.Tau) ? -1 : Math.Max(ends.Low, -1),
            x.Passes(crest, Math.Tau) ? 1 : Math.Min(ends.High, 1));
    }

    [MethodImpl(Jit.Hot)]
    private static Interval Monotone(Func<double, double> function, Interval x) => Between(function(x.Low), function(x.High));

    private static Interval Monotone(BuiltInFunction kind, Interval x) =>
        Between(KernelMath.Apply(kind, x.Low), KernelMath.Apply(kind, x.High));

    /// <summary>Whether it holds <c>place + k*period</c> for some whole <c>k</c>.</summary>
    private bool Passes(double place, double period) => Math.Ceiling((Low - place) / period) <= (High - place) / period;
}
