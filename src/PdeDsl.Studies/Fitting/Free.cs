using MathNet.Numerics.Interpolation;
using PdeDsl.Derivatives;
using static System.FormattableString;

namespace PdeDsl.Studies;

/// <summary>What a fit may change: a parameter, or the coefficients of a function. See <see cref="Free"/>.</summary>
/// <typeparam name="TProblem">The problem's class.</typeparam>
public sealed class Free<TProblem> where TProblem : class, IProblem
{
    internal Free(double lower, double upper) => (Lower, Upper) = lower < upper
        ? (lower, upper) : throw new ArgumentException(
            Invariant($"The bounds [{lower}, {upper}] leave nothing to fit. The lower comes first."), nameof(lower));

    internal double Lower { get; }

    internal double Upper { get; }

    internal string[] Names { get; init; } = [];

    internal Func<TProblem, double[]> Read { get; init; } = null!;

    internal Func<TProblem, double[], TProblem> Write { get; init; } = null!;

    /// <summary>The direction of one coefficient, given a problem that holds them all.</summary>
    internal Func<TProblem, double[], int, Direction> Vary { get; init; } = null!;

    /// <summary>A parameter without bounds.</summary>
    public static implicit operator Free<TProblem>(Parameter<TProblem> parameter) =>
        parameter.Between(double.NegativeInfinity, double.PositiveInfinity);
}

/// <summary>Says what a fit may change, and within which bounds.</summary>
public static class Free
{
    /// <summary>A parameter between bounds, which may be infinite.</summary>
    public static Free<TProblem> Between<TProblem>(this Parameter<TProblem> parameter, double lower, double upper)
        where TProblem : class, IProblem
    {
        ArgumentNullException.ThrowIfNull(parameter);
        return new(lower, upper)
        {
            Names = [parameter.Name],
            Read = problem => [parameter.ValueIn(problem)],
            Write = (problem, values) => parameter.With(problem, values[0]),
            Vary = (problem, _, _) => Direction.Of(parameter, problem),
        };
    }

    /// <summary>A function as a polynomial in powers of <c>(s - from)/(to - from)</c>.</summary>
    /// <param name="function">The function.</param>
    /// <param name="degree">The highest power, up to 8. For more freedom use <see cref="AsSpline"/>.</param>
    /// <param name="from">Where its argument starts.</param>
    /// <param name="to">Where it ends.</param>
    /// <param name="lower">The least value of each coefficient.</param>
    /// <param name="upper">The greatest.</param>
    public static Free<TProblem> AsPolynomial<TProblem>(
        this FunctionParameter<TProblem> function, int degree, double from, double to, double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity) where TProblem : class, IProblem
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(degree, 8);
        RequireRising([from, to], nameof(to));
        double[] shares = MathNet.Numerics.Generate.LinearSpaced(degree + 2, 0, 1);
        return Family(
            function, [.. Enumerable.Range(0, degree + 1).Select(power => Invariant($"{function.Name}[{power}]"))], lower, upper,
            present => MathNet.Numerics.Fit.Polynomial(shares,
                Array.ConvertAll(shares, share => present(double.Lerp(from, to, share))), degree),
            coefficients => at => MathNet.Numerics.Polynomial.Evaluate((at - from) / (to - from), coefficients));
    }

    /// <summary>A function as the natural cubic spline through its values at some knots.</summary>
    /// <param name="function">The function.</param>
    /// <param name="knots">Two or more arguments, rising.</param>
    /// <param name="lower">The least value at each knot.</param>
    /// <param name="upper">The greatest.</param>
    public static Free<TProblem> AsSpline<TProblem>(
        this FunctionParameter<TProblem> function, IEnumerable<double> knots, double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity) where TProblem : class, IProblem
    {
        double[] places = [.. knots];
        RequireRising(places, nameof(knots));
        return Family(
            function, Array.ConvertAll(places, place => Invariant($"{function.Name}({place})")), lower, upper,
            present => Array.ConvertAll(places, place => present(place)), values =>
                CubicSpline.InterpolateNaturalSorted(places, values).Interpolate);
    }

    /// <summary>Functions that are linear in their coefficients.</summary>
    private static Free<TProblem> Family<TProblem>(
        FunctionParameter<TProblem> function, string[] names, double lower, double upper, Func<Func<double, double>, double[]> fit,
        Func<double[], Func<double, double>> make) where TProblem : class, IProblem => new(lower, upper)
        {
            Names = names,
            Read = problem => Array.ConvertAll(fit(function.ValueIn(problem) ?? (static _ => 0)), value => Math.Clamp(value, lower, upper)),
            Write = (problem, values) => function.With(problem, make(values)),

            // A coefficient may be all but zero, so its changes are counted from zero.
            Vary = (problem, values, index) => new(
                names[index], 0, function.VariationOf(problem, make([.. values.Select((_, other) => other == index ? 1.0 : 0)])),
                change => function.With(problem, make([.. values.Select((value, other) => other == index ? value + change : value)]))),
        };

    private static void RequireRising(double[] places, string name)
    {
        if (places.Length < 2 || !places.All(double.IsFinite) || places.Zip(places.Skip(1)).Any(static pair => pair.First >= pair.Second))
        {
            throw new ArgumentException("Give two or more finite arguments of the function, in rising order.", name);
        }
    }
}
