using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>A function that is known only by its values: the user's C#, or a Bessel function.</summary>
/// <param name="value">Computes it from its arguments.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ExternalFunction(Func<ReadOnlySpan<double>, double> value)
{
    /// <summary><c>besselj(n, x)</c>.</summary>
    public static ExternalFunction BesselJ { get; } = new(static at => MathNet.Numerics.SpecialFunctions.BesselJ(at[0], at[1]));

    /// <summary><c>besseli(n, x)</c>.</summary>
    public static ExternalFunction BesselI { get; } = new(static at => MathNet.Numerics.SpecialFunctions.BesselI(at[0], at[1]));

    /// <summary>The derivative of the logarithm of the gamma function.</summary>
    public static ExternalFunction Digamma { get; } = new(static at => MathNet.Numerics.SpecialFunctions.DiGamma(at[0]));

    /// <summary>The value at some arguments.</summary>
    public double At(params ReadOnlySpan<double> arguments) => value(arguments);

    /// <summary>The partial derivative by one argument, from differences. A model makes it once, in its constructor.</summary>
    /// <param name="argument">The argument's index.</param>
    public ExternalFunction Derivative(int argument) => new(at =>
    {
        Span<double> moved = [.. at];
        double step = 1e-5 * Math.Max(Math.Abs(at[argument]), 1e-3);
        moved[argument] = at[argument] + step;
        double above = value(moved);
        moved[argument] = at[argument] - step;
        return (above - value(moved)) / (2 * step);
    });
}
