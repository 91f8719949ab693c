using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>One point. Buffers of doubles are read as spans of these, so it must hold nothing but its value.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Scalar(double value) : IKernelNumber<Scalar>
{
    public readonly double Value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Scalar(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator +(Scalar left, Scalar right) => new(left.Value + right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator -(Scalar left, Scalar right) => new(left.Value - right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator *(Scalar left, Scalar right) => new(left.Value * right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator /(Scalar left, Scalar right) => new(left.Value / right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator -(Scalar value) => new(-value.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Square(Scalar x) => x * x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Sqrt(Scalar x) => new(Math.Sqrt(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Exp(Scalar x) => new(Math.Exp(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Log(Scalar x) => new(Math.Log(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Sin(Scalar x) => new(Math.Sin(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Cos(Scalar x) => new(Math.Cos(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Abs(Scalar x) => new(Math.Abs(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Min(Scalar x, Scalar y) => new(Math.Min(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Max(Scalar x, Scalar y) => new(Math.Max(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Pow(Scalar x, double exponent) =>
        ShortPower.Covers(exponent) ? ShortPower.Of(x, exponent) : new(Math.Pow(x.Value, exponent));

    public static Scalar Pow(Scalar x, Scalar exponent) => new(Math.Pow(x.Value, exponent.Value));

    public static Scalar Atan2(Scalar y, Scalar x) => new(Math.Atan2(y.Value, x.Value));

    public static Scalar Apply(BuiltInFunction kind, Scalar x) => new(KernelMath.Apply(kind, x.Value));

    public static Scalar Invoke(ExternalFunction callee, params ReadOnlySpan<Scalar> arguments) =>
        new(callee.At(MemoryMarshal.Cast<Scalar, double>(arguments)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Less(Scalar x, Scalar y) => new(x.Value < y.Value ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar LessOrEqual(Scalar x, Scalar y) => new(x.Value <= y.Value ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Both(Scalar first, Scalar second) => first * second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Either(Scalar first, Scalar second) => first + second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Choose(Scalar condition, Scalar whenTrue, Scalar whenFalse) => condition.Value != 0 ? whenTrue : whenFalse;
}
