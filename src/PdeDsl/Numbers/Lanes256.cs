using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>Four points at once. Buffers of doubles are read as spans of these, so it must hold nothing but its vector.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes256(Vector256<double> value) : ILanes<Lanes256>
{
    public readonly Vector256<double> Value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.Value + right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left.Value - right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.Value * right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left.Value / right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 value) => new(-value.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Square(Lanes256 x) => x * x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Sqrt(Lanes256 x) => new(Vector256.Sqrt(x.Value));

    public static Lanes256 Exp(Lanes256 x) => LaneMath.Exp(x);

    public static Lanes256 Log(Lanes256 x) => new(Vector256.Log(x.Value));

    public static Lanes256 Sin(Lanes256 x) => new(Vector256.Sin(x.Value));

    public static Lanes256 Cos(Lanes256 x) => new(Vector256.Cos(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Abs(Lanes256 x) => new(Vector256.Abs(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Min(Lanes256 x, Lanes256 y) => new(Vector256.Min(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Max(Lanes256 x, Lanes256 y) => new(Vector256.Max(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Pow(Lanes256 x, double exponent) =>
        ShortPower.Covers(exponent) ? ShortPower.Of(x, exponent) : LaneMath.Pow<Lanes256>(x, exponent);

    public static Lanes256 Pow(Lanes256 x, Lanes256 exponent) => LaneMath.Pow(x, exponent);

    public static Lanes256 Atan2(Lanes256 y, Lanes256 x) => LaneByLane.Map(Math.Atan2, y, x);

    public static Lanes256 Apply(BuiltInFunction kind, Lanes256 x) => LaneMath.Apply(kind, x);

    public static Lanes256 Invoke(ExternalFunction callee, params ReadOnlySpan<Lanes256> arguments) => LaneByLane.Invoke(callee, arguments);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Less(Lanes256 x, Lanes256 y) => new(Vector256.LessThan(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LessOrEqual(Lanes256 x, Lanes256 y) => new(Vector256.LessThanOrEqual(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Both(Lanes256 first, Lanes256 second) => new(first.Value & second.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Either(Lanes256 first, Lanes256 second) => new(first.Value | second.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Choose(Lanes256 condition, Lanes256 whenTrue, Lanes256 whenFalse) =>
        new(Vector256.ConditionalSelect(condition.Value, whenTrue.Value, whenFalse.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(Lanes256 condition) => Vector256.AllWhereAllBitsSet(condition.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 ShiftBitsLeft(Lanes256 x) => new((x.Value.AsUInt64() << 52).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 ShiftBitsRight(Lanes256 x) => new((x.Value.AsUInt64() >>> 52).AsDouble());
}
