namespace PdeDsl.Numbers;

/// <summary>
/// A partial derivative at one point, from the quartic through five values. The function's scale is not known, so the step is
/// searched for: short enough that the values look smooth, and long enough that their changes stand clear of rounding.
/// </summary>
internal readonly ref struct Differencer
{
    private const double RelativeStep = 3.7e-4;
    private const double StepRatio = 16;
    private const double SmallestScale = 1e-30;

    /// <summary>A fit with more doubt than this says nothing of the slope.</summary>
    private const double Useless = 1e-2;

    private readonly Func<ReadOnlySpan<double>, double> _function;
    private readonly Span<double> _point;
    private readonly int _argument;
    private readonly double _precision;
    private readonly double _x;
    private readonly double _value;

    /// <param name="function">What to differentiate.</param>
    /// <param name="precision">The relative error of its values.</param>
    /// <param name="point">Its arguments, which are overwritten.</param>
    /// <param name="argument">The index of the one that varies.</param>
    public Differencer(Func<ReadOnlySpan<double>, double> function, double precision, Span<double> point, int argument)
    {
        _function = function;
        _precision = precision;
        _point = point;
        _argument = argument;
        _x = point[argument];
        _value = function(point);
    }

    // The offsets have irrational ratios, so that no periodic function can look smooth on a step longer than its period.
    private static ReadOnlySpan<double> BothSides => [1, -1, 1.618034, -1.618034];

    private static ReadOnlySpan<double> OneSide => [1, 2.236068, 3.618034, 4.732051];

    public double Slope()
    {
        if (!double.IsFinite(_value) || !double.IsFinite(_x))
        {
            return double.NaN;
        }

        double size = Math.Abs(_x) < 1e-290 ? SmallestScale : Math.Abs(_x);
        Fit own = FitAt(RelativeStep * size);
        if (own.IsSmooth && !own.IsFaint)
        {
            return own.Slope;
        }

        // A small argument says little about the function's scale, so the search starts from a scale of at least 1.
        double step = RelativeStep * Math.Max(size, 1);
        Fit wide = size < 1 ? FitAt(step) : own;
        if (wide.IsFlat && !own.IsFlat)
        {
            return Shorten(own, RelativeStep * size, own).Slope;
        }

        return (wide.IsSmooth ? Lengthen(wide, step) : Shorten(wide, step, own)).Slope;
    }

    private Fit Lengthen(Fit fit, double step)
    {
        while (fit.IsFaint && !fit.IsFlat && FitAt(step *= StepRatio) is { IsSmooth: true, IsFlat: false } longer)
        {
            fit = longer;
        }

        return fit;
    }

    private Fit Shorten(Fit fit, double step, Fit rival)
    {
        Fit best = fit;
        double shortest = Math.Max(1e-14 * Math.Abs(_x), RelativeStep * SmallestScale);
        while (!fit.IsSmooth && (step /= StepRatio) > shortest)
        {
            fit = FitAt(step);
            if (fit.Doubt < best.Doubt / 2)
            {
                best = fit;
            }
            else if (best.Doubt < Useless && fit.Doubt > 8 * best.Doubt)
            {
                // The roughness is noise in the function's values, which a shorter step only magnifies.
                break;
            }
        }

        return !rival.IsFlat && rival.Doubt < 1.01 * best.Doubt ? rival : best;
    }

    private Fit FitAt(double step) => FitOn(BothSides, step) ?? FitOn(OneSide, step) ?? FitOn(OneSide, -step) ?? Fit.None;

    /// <summary>Newton's divided differences, in units of the step; null if a value is not finite.</summary>
    private Fit? FitOn(ReadOnlySpan<double> offsets, double step)
    {
        Span<double> z = [0, 0, 0, 0, 0];
        Span<double> c = [_value, 0, 0, 0, 0];
        double size = Math.Abs(_value);
        for (int i = 1; i < c.Length; i++)
        {
            _point[_argument] = _x + offsets[i - 1] * step;
            z[i] = (_point[_argument] - _x) / step;
            c[i] = _function(_point);
            if (!double.IsFinite(c[i]))
            {
                return null;
            }

            size = Math.Max(size, Math.Abs(c[i]));
            for (int j = 0; j < i; j++)
            {
                c[i] = (c[i] - c[j]) / (z[i] - z[j]);
            }
        }

        double change = Math.Max(Math.Abs(c[1]), Math.Abs(c[2]));
        double slope = (c[1] - z[1] * (c[2] - z[2] * (c[3] - z[3] * c[4]))) / step;
        return new(change <= _precision * size ? 0 : slope, change, Math.Max(Math.Abs(c[3]), Math.Abs(c[4])), size, _precision * size);
    }

    /// <param name="Slope">The quartic's derivative.</param>
    /// <param name="Change">The size of its linear and quadratic terms over a step.</param>
    /// <param name="Roughness">The size of its higher terms.</param>
    /// <param name="Size">The size of its values.</param>
    /// <param name="Noise">The error in its values.</param>
    private readonly record struct Fit(double Slope, double Change, double Roughness, double Size, double Noise)
    {
        public static Fit None => new(double.NaN, 1, double.PositiveInfinity, 0, 0);

        /// <summary>The slope's relative error is about the square of the roughness over the change.</summary>
        public bool IsSmooth => Roughness <= 4e-6 * Change + 4 * Noise;

        public bool IsFaint => Change <= 2e-5 * Size;

        public bool IsFlat => Change <= Noise && IsSmooth;

        /// <summary>A flat fit beats one across a jump, but not one that merely has noise in it.</summary>
        public double Doubt => IsFlat ? Useless : (Roughness + Noise) / Change;
    }
}
