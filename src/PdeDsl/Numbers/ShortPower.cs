using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>Small whole and half-whole powers, by multiplication and one square root.</summary>
internal static class ShortPower
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Covers(double exponent) => Math.Abs(exponent) <= 8 && 2 * exponent == Math.Truncate(2 * exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(T x, double exponent) where T : struct, IKernelNumber<T>
    {
        int halves = double.ConvertToIntegerNative<int>(2 * Math.Abs(exponent));
        T result = 1;
        if ((halves & 1) != 0)
        {
            // Unlike the square root, Math.Pow drops the sign of zero and of infinity.
            x = T.Choose(T.Less(x, double.MinValue), double.PositiveInfinity, x + 0);
            result = T.Sqrt(x);
        }

        for (int rest = halves >> 1; rest != 0; rest >>= 1)
        {
            if ((rest & 1) != 0)
            {
                result *= x;
            }

            if (rest > 1)
            {
                x *= x;
            }
        }

        return exponent < 0 ? 1 / result : result;
    }
}
