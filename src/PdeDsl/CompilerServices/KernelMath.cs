using System.ComponentModel;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace PdeDsl.CompilerServices;

/// <summary>Functions that generated kernels share.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KernelMath
{
    private const double Negligible = 1e-140;

    /// <summary>
    /// A power of something that depends on the unknowns, or a derivative of that power. A whole or negative exponent gives
    /// the plain power. Any other gives <c>b*(b^2 + floor^2)^((p - 1)/2)</c>, which is odd in <c>b</c> and has a finite slope at zero.
    /// </summary>
    /// <param name="b">The base.</param>
    /// <param name="exponent">The exponent <c>p</c>.</param>
    /// <param name="floor">The guard's floor, or zero.</param>
    /// <param name="derivative">How often to differentiate by the base.</param>
    /// <remarks>Values below about 1e-150 become zero, because arithmetic on denormal numbers is a hundred times slower.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Power<T>(T b, double exponent, double floor, int derivative) where T : struct, IKernelNumber<T>
    {
        // The commonest exponents save the call, which costs many times their arithmetic.
        if (exponent == 1)
        {
            return derivative == 0 ? b : derivative == 1 ? 1 : 0;
        }

        if (exponent == 2)
        {
            return derivative == 0 ? T.Square(Flush(b, 1e-75)) : derivative == 1 ? b + b : derivative == 2 ? 2 : 0;
        }

        return exponent > 0 && exponent != Math.Floor(exponent)
            ? SmoothedPower(b, exponent, floor, derivative)
            : PlainPower(b, exponent, derivative);
    }

    /// <summary>
    /// What is added to a diffusivity to keep it positive, <c>floor*exp(-z/m)*(1 - z)</c> with <c>z = D/floor</c>, or a derivative of
    /// that by <c>D</c>. For <c>D = u^m</c> its integral over <c>u</c> is zero, so it rounds off a moving edge without shifting it.
    /// Below zero it goes on as a straight line. It is zero where <c>D</c> is well above the floor, and everywhere if the floor is zero.
    /// </summary>
    /// <param name="diffusivity">The diffusivity <c>D</c>.</param>
    /// <param name="floor">The guard's floor.</param>
    /// <param name="exponent">The power <c>m</c> with which the diffusivity vanishes.</param>
    /// <param name="derivative">How often to differentiate by the diffusivity.</param>
    public static T ExtraDiffusivity<T>(T diffusivity, double floor, double exponent, int derivative) where T : struct, IKernelNumber<T>
    {
        if (floor == 0)
        {
            return 0;
        }

        double factor = floor;
        for (int i = 0; i < derivative; i++)
        {
            factor /= -exponent * floor;
        }

        T z = diffusivity * (1 / floor);
        T decay = T.Exp(T.Choose(T.Less(200 * exponent, z), double.NegativeInfinity, T.Abs(z) * (-1 / exponent)));
        double slope = -1 - (1 / exponent);
        T below = derivative == 0 ? floor + (slope * diffusivity) : derivative == 1 ? slope : 0;
        return T.Choose(T.Less(diffusivity, 0), below, factor * decay * (1 + (derivative * exponent) - z));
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
        BuiltInFunction.Erf => SpecialFunctions.Erf(x),
        BuiltInFunction.Erfc => SpecialFunctions.Erfc(x),
        BuiltInFunction.Gamma => Gamma(x),
        BuiltInFunction.Sign => double.IsNaN(x) ? x : Math.Sign(x),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    /// <summary>The library's function is finite at the negative poles, and overflows a little early.</summary>
    private static double Gamma(double x) =>
        x < 0 && double.IsInteger(x) ? double.NaN : x is > 160 and < 172 ? (x - 1) * Gamma(x - 1) : SpecialFunctions.Gamma(x);

    [MethodImpl(MethodImplOptions.NoInlining | Jit.Hot)]
    private static T PlainPower<T>(T b, double exponent, int derivative) where T : struct, IKernelNumber<T>
    {
        double factor = 1, power = exponent - derivative;
        for (int i = 0; i < derivative; i++)
        {
            factor *= exponent - i;
        }

        return factor == 0 ? 0 : factor * T.Pow(power > 1 ? Flush(b, SmallestBase(power)) : b, power);
    }

    /// <summary>
    /// With <c>r^2 = b^2 + floor^2</c> and <c>s = b/r</c>, derivative <c>k</c> is <c>r^(p - k)*Q[k]</c>, where <c>Q[0] = s</c>,
    /// <c>Q[1] = 1 + (p - 1)*s^2</c> and <c>Q[k + 1] = (p - 1 - 2*k)*s*Q[k] + (k + 1)*(p + 1 - k)*Q[k - 1]</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | Jit.Hot)]
    private static T SmoothedPower<T>(T b, double exponent, double floor, int derivative) where T : struct, IKernelNumber<T>
    {
        b = Flush(b, Negligible);
        T radius = floor > Negligible ? T.Sqrt(T.Square(b) + floor * floor) : T.Max(T.Abs(b), Negligible);
        T share = b / radius;
        T previous = 1, shape = share;
        for (int k = 0; k < derivative; k++)
        {
            double weight = k == 0 ? 1 : (k + 1) * (exponent + 1 - k);
            (previous, shape) = (shape, (exponent - 1 - 2 * k) * share * shape + weight * previous);
        }

        double power = exponent - derivative, smallest = SmallestBase(power);
        T result = T.Pow(T.Max(radius, smallest), power) * shape;
        return power > 0 ? T.Choose(T.Less(radius, smallest), 0, result) : result;
    }

    /// <summary>The base below which a power is beyond <c>2^-500</c> or <c>2^500</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SmallestBase(double power) =>
        BitConverter.Int64BitsToDouble((1022L - double.ConvertToIntegerNative<long>(500 / double.MaxNative(Math.Abs(power), 1))) << 52);

    /// <summary>Zero in place of what is tiny. An exact zero is kept as it is, with the higher terms that a series may have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Flush<T>(T x, double smallest) where T : struct, IKernelNumber<T> =>
        T.Choose(T.Both(T.Less(0, T.Abs(x)), T.Less(T.Abs(x), smallest)), 0, x);
}
