using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>Functions that generated kernels share.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KernelMath
{
    /// <summary>
    /// A power of something that depends on the unknowns, or a derivative of that power. A whole or negative exponent gives
    /// the plain power. Any other gives <c>b*(b^2 + floor^2)^((p - 1)/2)</c>, which is odd in <c>b</c> and has a finite slope at zero.
    /// </summary>
    /// <param name="b">The base.</param>
    /// <param name="exponent">The exponent <c>p</c>.</param>
    /// <param name="floor">The guard's floor, or zero.</param>
    /// <param name="derivative">How often to differentiate by the base.</param>
    public static T Power<T>(T b, double exponent, double floor, int derivative) where T : struct, IKernelNumber<T>
    {
        if (exponent <= 0 || double.IsInteger(exponent))
        {
            double factor = 1;
            for (int i = 0; i < derivative; i++)
            {
                factor *= exponent - i;
            }

            return factor == 0 ? 0 : factor * T.Pow(b, exponent - derivative);
        }

        T radius = T.Sqrt(T.Square(b) + Math.Max(floor * floor, 1e-300));
        T share = b / radius;
        T scale = T.Pow(radius, exponent - derivative);
        return derivative switch
        {
            0 => scale * share,
            1 => scale * (1 + (exponent - 1) * T.Square(share)),
            _ => (exponent - 1) * scale * share * (3 + (exponent - 3) * T.Square(share)),
        };
    }

    /// <summary>
    /// What lifts a diffusivity to <c>|D| + floor*exp(-|D|/floor)</c>, or a derivative of that by <c>D</c> up to the second.
    /// It is zero where <c>D</c> is well above the floor, and everywhere if the floor is zero.
    /// </summary>
    /// <param name="diffusivity">The diffusivity <c>D</c>.</param>
    /// <param name="floor">The guard's floor.</param>
    /// <param name="derivative">How often to differentiate by the diffusivity.</param>
    public static T ExtraDiffusivity<T>(T diffusivity, double floor, int derivative) where T : struct, IKernelNumber<T>
    {
        if (floor == 0)
        {
            return 0;
        }

        T size = T.Abs(diffusivity);
        T decay = T.Exp(-size / floor);
        return derivative switch
        {
            0 => size - diffusivity + floor * decay,
            1 => T.Choose(T.Less(diffusivity, 0), decay - 2, -decay),
            _ => decay / floor,
        };
    }

    /// <summary>Returns a parameter's value once it is known to be finite.</summary>
    /// <param name="value">The value.</param>
    /// <param name="name">The member's name.</param>
    /// <exception cref="ArgumentException">It is not finite.</exception>
    public static double Finite(double value, string name) => double.IsFinite(value)
        ? value
        : throw new ArgumentException(FormattableString.Invariant($"The parameter {name} is {value}. Give it a finite value."), name);

    /// <summary>A built-in function of a constant.</summary>
    public static double Apply(BuiltInFunction kind, double x) => kind switch
    {
        BuiltInFunction.Tan => Math.Tan(x),
        BuiltInFunction.Sinh => Math.Sinh(x),
        BuiltInFunction.Cosh => Math.Cosh(x),
        BuiltInFunction.Tanh => Math.Tanh(x),
        BuiltInFunction.Asin => Math.Asin(x),
        BuiltInFunction.Acos => Math.Acos(x),
        BuiltInFunction.Atan => Math.Atan(x),
        BuiltInFunction.Asinh => Math.Asinh(x),
        BuiltInFunction.Acosh => Math.Acosh(x),
        BuiltInFunction.Atanh => Math.Atanh(x),
        BuiltInFunction.Erf => MathNet.Numerics.SpecialFunctions.Erf(x),
        BuiltInFunction.Erfc => MathNet.Numerics.SpecialFunctions.Erfc(x),
        BuiltInFunction.Gamma => MathNet.Numerics.SpecialFunctions.Gamma(x),
        BuiltInFunction.Sign => double.IsNaN(x) ? x : Math.Sign(x),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
