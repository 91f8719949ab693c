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
    private static ReadOnlySpan<double> BothSides => [1, -0.8862269255, 1.6180339887, -1.7320508076];

    private static ReadOnlySpan<double> OneSide => [1, 2.2360679775, 3.7320508076, 4.6692016091];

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
        Fit wide = size < 1 ? FitAt(RelativeStep) : own;
        if (wide.IsSmooth && (own.IsFlat || !wide.IsFlat))
        {
            return Lengthen(wide).Slope;
        }

        if (own.IsSmooth && !own.IsFlat)
        {
            return Lengthen(own).Slope;
        }

        // If no shorter step is smooth, the roughness may be noise in the function's values, which a longer step outgrows.
        Fit best = Shorten(wide.IsFlat ? own : wide);
        return (best.Doubt < Useless ? Lengthen(best) : !own.IsFlat && own.Doubt < 2 * best.Doubt ? own : best).Slope;
    }

    private Fit Lengthen(Fit fit)
    {
        while (fit.IsFaint && !fit.IsFlat)
        {
            Fit longer = FitAt(fit.Step * StepRatio);
            if (longer.IsFlat || !(longer.IsSmooth || longer.Doubt < fit.Doubt))
            {
                break;
            }

            fit = longer;
        }

        return fit;
    }

    private Fit Shorten(Fit fit)
    {
        Fit best = fit;
        double shortest = StepRatio * Math.Max(1e-14 * Math.Abs(_x), RelativeStep * SmallestScale);
        while (!fit.IsSmooth && fit.Step > shortest)
        {
            fit = FitAt(fit.Step / StepRatio);
            best = fit.Doubt < best.Doubt / 2 ? fit : best;
        }

        return best;
    }

    private Fit FitAt(double step) =>
        FitOn(BothSides, step) ?? FitOn(OneSide, step) ?? FitOn(OneSide, -step) ?? Fit.None with { Step = step };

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

        double slope = (c[1] - z[1] * (c[2] - z[2] * (c[3] - z[3] * c[4]))) / step;
        Fit fit = new(Math.Abs(step), slope, Math.Abs(c[1]), Math.Abs(c[2]), Math.Max(Math.Abs(c[3]), Math.Abs(c[4])), size, _precision);
        return fit.IsFlat ? fit with { Slope = 0 } : fit;
    }

    /// <param name="Step">The unit of the offsets.</param>
    /// <param name="Slope">The quartic's derivative.</param>
    /// <param name="Rise">The size of its linear term over a step.</param>
    /// <param name="Bend">The size of its quadratic term.</param>
    /// <param name="Roughness">The size of its higher terms.</param>
    /// <param name="Size">The size of its values.</param>
    /// <param name="Precision">The relative error of its values.</param>
    private readonly record struct Fit(double Step, double Slope, double Rise, double Bend, double Roughness, double Size, double Precision)
    {
        public static Fit None => new(0, double.NaN, 1, 0, double.PositiveInfinity, 0, 0);

        /// <summary>The slope's relative error is about the square of the roughness over the change.</summary>
        public bool IsSmooth => Roughness <= 4e-6 * Change + 4 * Noise;

        /// <summary>
        /// Whether rounding limits it: the values barely change, or they are too rough for so straight a line, as
        /// those of <c>exp(x) - 1</c> are near zero.
        /// </summary>
        public bool IsFaint => Change <= 2e-5 * Size || (Roughness > 5e-12 * Change && Bend < 1e-5 * Rise + 30 * Roughness);

        public bool IsFlat => Change <= 2 * Noise && IsSmooth;

        /// <summary>A flat fit beats one across a jump, but not one that merely has noise in it.</summary>
        public double Doubt => IsFlat ? Useless : (Roughness + Noise) / Change;

        private double Change => Math.Max(Rise, Bend);

        private double Noise => Precision * Size;
    }
}
