using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PdeDsl.LinearAlgebra;

/// <summary>
/// Eight doubles: the stages of a time step or, as a matrix entry, four complex numbers with their real parts in
/// <see cref="Low"/> and their imaginary parts in <see cref="High"/>.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Octet(Vector256<double> low, Vector256<double> high) : IEntry<Octet>
{
    public readonly Vector256<double> Low = low;
    public readonly Vector256<double> High = high;

    public static int Lanes => 8;

    public double this[int lane] => lane < 4 ? Low[lane] : High[lane - 4];

    public double Last => High[3];

    public static Octet Load(ReadOnlySpan<double> values) => new(Vector256.Create(values), Vector256.Create(values[4..]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet Fill(double value) => new(Vector256.Create(value), Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet operator +(Octet left, Octet right) => new(left.Low + right.Low, left.High + right.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet operator -(Octet left, Octet right) => new(left.Low - right.Low, left.High - right.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet operator *(double factor, Octet value) => new(value.Low * factor, value.High * factor);

    /// <summary>The product lane by lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet operator *(Octet left, Octet right) => new(left.Low * right.Low, left.High * right.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet MultiplyAdd(double factor, Octet value, Octet sum)
    {
        Vector256<double> factors = Vector256.Create(factor);
        return new(Vector256.MultiplyAddEstimate(factors, value.Low, sum.Low),
            Vector256.MultiplyAddEstimate(factors, value.High, sum.High));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet Shifted(double stiffness, double mass, Octet shift) =>
        new(Vector256.MultiplyAddEstimate(Vector256.Create(mass), shift.Low, Vector256.Create(stiffness)), shift.High * mass);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet Product(Octet left, Octet right) => new(
        Vector256.MultiplyAddEstimate(left.Low, right.Low, -(left.High * right.High)),
        Vector256.MultiplyAddEstimate(left.Low, right.High, left.High * right.Low));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet LessProduct(Octet entry, Octet left, Octet right) => new(
        Vector256.MultiplyAddEstimate(left.High, right.High, Less(entry.Low, left.Low, right.Low)),
        Less(Less(entry.High, left.Low, right.High), left.High, right.Low));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet Reciprocal(Octet value)
    {
        Vector256<double> inverse = Vector256<double>.One / Vector256.MultiplyAddEstimate(value.Low, value.Low, value.High * value.High);
        return new(value.Low * inverse, -value.High * inverse);
    }

    // The four shifts differ little in size, so one of them speaks for all.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Magnitude(Octet* value) => Math.Abs(((double*)value)[1]) + Math.Abs(((double*)value)[5]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet Abs(Octet value) => new(Vector256.Abs(value.Low), Vector256.Abs(value.High));

    /// <summary>The larger in each lane. It may lose a NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet Max(Octet left, Octet right) =>
        new(Vector256.MaxNative(left.Low, right.Low), Vector256.MaxNative(left.High, right.High));

    /// <summary>An 8 by 8 matrix, given by its columns, times the lanes of a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octet Transform(Octet* columns, Octet* value)
    {
        double* lanes = (double*)value;
        Octet even = lanes[0] * columns[0];
        Octet odd = lanes[1] * columns[1];
        even = MultiplyAdd(lanes[2], columns[2], even);
        odd = MultiplyAdd(lanes[3], columns[3], odd);
        even = MultiplyAdd(lanes[4], columns[4], even);
        odd = MultiplyAdd(lanes[5], columns[5], odd);
        even = MultiplyAdd(lanes[6], columns[6], even);
        odd = MultiplyAdd(lanes[7], columns[7], odd);
        return even + odd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector256.Sum(Low + High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Largest()
    {
        Vector256<double> four = Vector256.MaxNative(Low, High);
        Vector128<double> two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Less(Vector256<double> entry, Vector256<double> left, Vector256<double> right) =>
        Fma.IsSupported ? Fma.MultiplyAddNegated(left, right, entry) : Vector256.MultiplyAddEstimate(-left, right, entry);
}
