using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>Two points at once. Buffers of doubles are read as spans of these, so it must hold nothing but its vector.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes128(Vector128<double> value) : ILanes<Lanes128>
{
    public readonly Vector128<double> Value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left.Value + right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left.Value - right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left.Value * right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left.Value / right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 value) => new(-value.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Square(Lanes128 x) => x * x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Sqrt(Lanes128 x) => new(Vector128.Sqrt(x.Value));

    public static Lanes128 Exp(Lanes128 x) => LaneMath.Exp(x);

    public static Lanes128 Log(Lanes128 x) => new(Vector128.Log(x.Value));

    public static Lanes128 Sin(Lanes128 x) => new(Vector128.Sin(x.Value));

    public static Lanes128 Cos(Lanes128 x) => new(Vector128.Cos(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Abs(Lanes128 x) => new(Vector128.Abs(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Min(Lanes128 x, Lanes128 y) => new(Vector128.Min(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Max(Lanes128 x, Lanes128 y) => new(Vector128.Max(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Pow(Lanes128 x, double exponent) =>
        ShortPower.Covers(exponent) ? ShortPower.Of(x, exponent) : LaneMath.Pow<Lanes128>(x, exponent);

    public static Lanes128 Pow(Lanes128 x, Lanes128 exponent) => LaneMath.Pow(x, exponent);

    public static Lanes128 Atan2(Lanes128 y, Lanes128 x) => LaneByLane.Map(Math.Atan2, y, x);

    public static Lanes128 Apply(BuiltInFunction kind, Lanes128 x) => LaneMath.Apply(kind, x);

    public static Lanes128 Invoke(ExternalFunction callee, params ReadOnlySpan<Lanes128> arguments) => LaneByLane.Invoke(callee, arguments);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Less(Lanes128 x, Lanes128 y) => new(Vector128.LessThan(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 LessOrEqual(Lanes128 x, Lanes128 y) => new(Vector128.LessThanOrEqual(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Both(Lanes128 first, Lanes128 second) => new(first.Value & second.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Either(Lanes128 first, Lanes128 second) => new(first.Value | second.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Choose(Lanes128 condition, Lanes128 whenTrue, Lanes128 whenFalse) =>
        new(Vector128.ConditionalSelect(condition.Value, whenTrue.Value, whenFalse.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(Lanes128 condition) => Vector128.AllWhereAllBitsSet(condition.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 ShiftBitsLeft(Lanes128 x) => new((x.Value.AsUInt64() << 52).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 ShiftBitsRight(Lanes128 x) => new((x.Value.AsUInt64() >>> 52).AsDouble());
}
