using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>The vectorised functions that the framework lacks, for every width.</summary>
/// <remarks>
/// The long ones are never inlined, which leaves a kernel's inlining budget to its operators. The constraints
/// repeat <see cref="IKernelNumber{T}"/> because C# does not look for conversions in a base interface.
/// </remarks>
internal static class LaneMath
{
    private const double TwoTo52 = 1L << 52;
    private const double ExponentBias = 1023;
    private const double Ln2 = 0.6931471805599453;
    private const double Sqrt2 = 1.4142135623730951;

    /// <summary>
    /// With <c>x = n*ln(2) + r</c> for whole <c>n</c>, <c>exp(x) = 2^n*exp(r)</c>. The framework's own starts out unoptimised, and takes
    /// a scalar path for the far tail of a Gaussian.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | Jit.Hot)]
    public static T Exp<T>(T x) where T : unmanaged, IKernelNumber<T>, ILanes<T>
    {
        T vanishes = T.Less(x, -746);
        x = T.Choose(vanishes, 0, T.Choose(T.Less(710, x), 710, x));
        T n = x * (1 / Ln2) + 1.5 * TwoTo52 - 1.5 * TwoTo52;

        // The head of ln(2) has so few bits that its product with n is exact.
        T r = x - n * 0.6931471803691238 - n * 1.9082149292705877e-10;
        T r2 = r * r;
        T r4 = r2 * r2;
        T low = 1.0 / 2 + r * (1.0 / 6) + r2 * (1.0 / 24 + r * (1.0 / 120));
        T middle = 1.0 / 720 + r * (1.0 / 5040) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
        T high = 1.0 / 3628800 + r * (1.0 / 39916800) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800));

        // In two factors, so that the power of two is a normal number even where the result is not.
        T half = n * 0.5 + 1.5 * TwoTo52 - 1.5 * TwoTo52;
        return T.Choose(vanishes, 0, (1 + (r + r2 * (low + r4 * (middle + r4 * high)))) * PowerOfTwo(half) * PowerOfTwo(n - half));
    }

    /// <summary>
    /// With <c>x = m*2^e</c> and <c>p*e = n + f</c> for whole <c>e</c> and <c>n</c>, <c>x^p = 2^n*exp(f*ln(2) + p*ln(m))</c>.
    /// The plain <c>exp(p*ln(x))</c> would lose as many ulp as its argument is large.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | Jit.Hot)]
    public static T Pow<T>(T x, T exponent) where T : unmanaged, IKernelNumber<T>, ILanes<T>
    {
        // The bits of 2^52 + k end in k, so 'Either', which is a bitwise or, turns a small integer into a double.
        T e = T.Either(T.ShiftBitsRight(x * Sqrt2), TwoTo52) - (TwoTo52 + ExponentBias);
        T ordinary = T.Both(T.Less(1e-300, x), T.Less(x, 1e300));
        if (!T.All(T.Both(ordinary, T.Both(T.LessOrEqual(T.Abs(exponent), 12), T.Less(T.Abs(exponent * e), 1000)))))
        {
            return LaneByLane.Map(Math.Pow, x, exponent);
        }

        // The head has so few bits that its product with e is exact.
        T head = exponent + 1.5 * (1 << 20) - 1.5 * (1 << 20);
        T n = head * e + 1.5 * TwoTo52 - 1.5 * TwoTo52;
        T f = head * e - n + (exponent - head) * e;
        return PowerOfTwo(n) * Exp(f * Ln2 + exponent * T.Log(x * PowerOfTwo(-e)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Apply<T>(BuiltInFunction kind, T x) where T : unmanaged, IKernelNumber<T>, ILanes<T> => kind switch
    {
        BuiltInFunction.Sinh or BuiltInFunction.Cosh or BuiltInFunction.Tanh => Hyperbolic(kind, x),
        BuiltInFunction.Sign => T.Choose(T.Less(x, 0), -1, T.Choose(T.Less(0, x), 1, T.Abs(x))),
        _ => LaneByLane.Apply(kind, x),
    };

    [MethodImpl(MethodImplOptions.NoInlining | Jit.Hot)]
    private static T Hyperbolic<T>(BuiltInFunction kind, T x) where T : unmanaged, IKernelNumber<T>, ILanes<T>
    {
        if (kind == BuiltInFunction.Tanh)
        {
            x = T.Choose(T.Less(x, -20), -20, T.Choose(T.Less(20, x), 20, x));
        }

        T size = T.Abs(x);
        if (!T.All(T.Less(size, 700)))
        {
            return LaneByLane.Apply(kind, x);
        }

        T rising = 0.5 * Exp(size), falling = 0.25 / rising;
        if (kind == BuiltInFunction.Cosh)
        {
            return rising + falling;
        }

        T sinh = T.Choose(T.Less(size, 1), SmallSinh(x), T.Choose(T.Less(x, 0), falling - rising, rising - falling));
        return kind == BuiltInFunction.Sinh ? sinh : sinh / (rising + falling);
    }

    /// <summary>The Taylor series, for where the two exponentials cancel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SmallSinh<T>(T x) where T : unmanaged, IKernelNumber<T>, ILanes<T>
    {
        T s = x * x;
        T tail = 1.0 / 39916800 + s * (1.0 / 6227020800 + s * (1.0 / 1307674368000 + s * (1.0 / 355687428096000)));
        return x + x * s * (1.0 / 6 + s * (1.0 / 120 + s * (1.0 / 5040 + s * (1.0 / 362880 + s * tail))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T PowerOfTwo<T>(T whole) where T : unmanaged, IKernelNumber<T>, ILanes<T> =>
        T.ShiftBitsLeft(whole + (TwoTo52 + ExponentBias));
}
