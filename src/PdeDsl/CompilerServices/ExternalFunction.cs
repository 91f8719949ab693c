using System.ComponentModel;
using MathNet.Numerics;
using PdeDsl.Numbers;

namespace PdeDsl.CompilerServices;

/// <summary>A function that is known only by its values: the user's C#, or a Bessel function.</summary>
/// <param name="value">Computes it from its arguments.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ExternalFunction(Func<ReadOnlySpan<double>, double> value)
{
    /// <summary><c>besselj(n, x)</c>.</summary>
    public static ExternalFunction BesselJ { get; } = new(static at => Bessel.J(at[0], at[1]));

    /// <summary><c>besseli(n, x)</c>.</summary>
    public static ExternalFunction BesselI { get; } = new(static at => Bessel.I(at[0], at[1]));

    /// <summary><c>mittag_leffler(a, b, z)</c>.</summary>
    public static ExternalFunction MittagLeffler { get; } = new(static at => Numbers.MittagLeffler.At(at[0], at[1], at[2]));

    /// <summary>The derivative of the logarithm of the gamma function.</summary>
    public static ExternalFunction Digamma { get; } = new(static at => SpecialFunctions.DiGamma(at[0]));

    /// <summary>The relative error to expect in its values.</summary>
    private double Precision { get; init; } = 2.2e-16;

    /// <summary>The value at some arguments.</summary>
    public double At(params ReadOnlySpan<double> arguments) => value(arguments);

    /// <summary>
    /// The partial derivative by one argument, from differences: about ten digits for a smooth function of any scale, and
    /// one-sided at the edge of its domain. A model makes it once, in its constructor.
    /// </summary>
    /// <param name="argument">The argument's index.</param>
    public ExternalFunction Derivative(int argument) => new(at => Slope(at, argument)) { Precision = Math.Pow(Precision, 2.0 / 3) };

    private double Slope(ReadOnlySpan<double> at, int argument)
    {
        Span<double> point = stackalloc double[at.Length];
        at.CopyTo(point);
        return new Differencer(value, Precision, point, argument).Slope();
    }
}
