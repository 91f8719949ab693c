using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>
/// Bounds on a quantity over a range of its inputs, up to rounding. An argument is clipped to its function's domain, and a
/// bound that is not a number becomes infinite. A condition is [1, 1] if it holds throughout, [0, 0] if nowhere, and else [0, 1].
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly partial struct Interval(double low, double high) : IKernelNumber<Interval>
{
    public static Interval WholeLine => new(double.NegativeInfinity, double.PositiveInfinity);

    public double Low { get; } = double.IsNaN(low) ? double.NegativeInfinity : low;

    public double High { get; } = double.IsNaN(high) ? double.PositiveInfinity : high;

    public static implicit operator Interval(double value) => new(value, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval left, Interval right) => new(left.Low + right.Low, left.High + right.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval left, Interval right) => new(left.Low - right.High, left.High - right.Low);

    [MethodImpl(Jit.Hot)]
    public static Interval operator *(Interval left, Interval right) => Hull(
        Between(Times(left.Low, right.Low), Times(left.Low, right.High)),
        Between(Times(left.High, right.Low), Times(left.High, right.High)));

    [MethodImpl(Jit.Hot)]
    public static Interval operator /(Interval left, Interval right) => right.Contains(0) ? WholeLine : Hull(
        Between(Over(left.Low, right.Low), Over(left.Low, right.High)),
        Between(Over(left.High, right.Low), Over(left.High, right.High)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval value) => new(-value.High, -value.Low);

    [MethodImpl(Jit.Hot)]
    public static Interval Square(Interval x) => Abs(x) * Abs(x);

    [MethodImpl(Jit.Hot)]
    public static Interval Abs(Interval x) => new(Math.Max(0, Math.Max(x.Low, -x.High)), Math.Max(-x.Low, x.High));

    [MethodImpl(Jit.Hot)]
    public static Interval Min(Interval x, Interval y) => new(Math.Min(x.Low, y.Low), Math.Min(x.High, y.High));

    [MethodImpl(Jit.Hot)]
    public static Interval Max(Interval x, Interval y) => new(Math.Max(x.Low, y.Low), Math.Max(x.High, y.High));

    public static Interval Less(Interval x, Interval y) => new(x.High < y.Low ? 1 : 0, x.Low < y.High ? 1 : 0);

    public static Interval LessOrEqual(Interval x, Interval y) => new(x.High <= y.Low ? 1 : 0, x.Low <= y.High ? 1 : 0);

    public static Interval Both(Interval first, Interval second) => Min(first, second);

    public static Interval Either(Interval first, Interval second) => Max(first, second);

    public static Interval Choose(Interval condition, Interval whenTrue, Interval whenFalse) =>
        condition.Low == 1 ? whenTrue : condition.High == 0 ? whenFalse : Hull(whenTrue, whenFalse);

    public bool Contains(double value) => Low <= value && value <= High;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval Hull(Interval x, Interval y) => new(Math.Min(x.Low, y.Low), Math.Max(x.High, y.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval Between(double one, double other) => new(Math.Min(one, other), Math.Max(one, other));

    // An infinite bound stands for numbers that are large but finite.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Times(double x, double y) => x == 0 || y == 0 ? 0 : x * y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Over(double x, double y) => double.IsInfinity(y) ? 0 : x / y;
}
