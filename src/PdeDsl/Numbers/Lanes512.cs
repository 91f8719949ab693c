using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>Eight points at once. Buffers of doubles are read as spans of these, so it must hold nothing but its vector.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    public readonly Vector512<double> Value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.Value + right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.Value - right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.Value * right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left.Value / right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 value) => new(-value.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Square(Lanes512 x) => x * x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Sqrt(Lanes512 x) => new(Vector512.Sqrt(x.Value));

    public static Lanes512 Exp(Lanes512 x) => LaneMath.Exp(x);

    public static Lanes512 Log(Lanes512 x) => new(Vector512.Log(x.Value));

    public static Lanes512 Sin(Lanes512 x) => new(Vector512.Sin(x.Value));

    public static Lanes512 Cos(Lanes512 x) => new(Vector512.Cos(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Abs(Lanes512 x) => new(Vector512.Abs(x.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Min(Lanes512 x, Lanes512 y) => new(Vector512.Min(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Max(Lanes512 x, Lanes512 y) => new(Vector512.Max(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Pow(Lanes512 x, double exponent) =>
        ShortPower.Covers(exponent) ? ShortPower.Of(x, exponent) : LaneMath.Pow<Lanes512>(x, exponent);

    public static Lanes512 Pow(Lanes512 x, Lanes512 exponent) => LaneMath.Pow(x, exponent);

    public static Lanes512 Atan2(Lanes512 y, Lanes512 x) => LaneByLane.Map(Math.Atan2, y, x);

    public static Lanes512 Apply(BuiltInFunction kind, Lanes512 x) => LaneMath.Apply(kind, x);

    public static Lanes512 Invoke(ExternalFunction callee, params ReadOnlySpan<Lanes512> arguments) => LaneByLane.Invoke(callee, arguments);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Less(Lanes512 x, Lanes512 y) => new(Vector512.LessThan(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LessOrEqual(Lanes512 x, Lanes512 y) => new(Vector512.LessThanOrEqual(x.Value, y.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Both(Lanes512 first, Lanes512 second) => new(first.Value & second.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Either(Lanes512 first, Lanes512 second) => new(first.Value | second.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Choose(Lanes512 condition, Lanes512 whenTrue, Lanes512 whenFalse) =>
        new(Vector512.ConditionalSelect(condition.Value, whenTrue.Value, whenFalse.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(Lanes512 condition) => Vector512.AllWhereAllBitsSet(condition.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 ShiftBitsLeft(Lanes512 x) => new((x.Value.AsUInt64() << 52).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 ShiftBitsRight(Lanes512 x) => new((x.Value.AsUInt64() >>> 52).AsDouble());
}
