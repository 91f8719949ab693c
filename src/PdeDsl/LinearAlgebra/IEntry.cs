using System.Runtime.CompilerServices;

namespace PdeDsl.LinearAlgebra;

/// <summary>An entry of a vector or matrix: one real number, or the eight stages of a time step side by side.</summary>
internal unsafe interface IEntry<T> where T : unmanaged, IEntry<T>
{
    /// <summary>How many doubles it holds.</summary>
    static abstract int Lanes { get; }

    /// <summary>The same real value in every lane.</summary>
    static abstract T Fill(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(double factor, T value);

    /// <summary><c>factor*value + sum</c>.</summary>
    static abstract T MultiplyAdd(double factor, T value, T sum);

    /// <summary>The matrix entry <c>stiffness + shift*mass</c>.</summary>
    static abstract T Shifted(double stiffness, double mass, T shift);

    /// <summary>The product of two matrix entries.</summary>
    static abstract T Product(T left, T right);

    /// <summary>What is left of a matrix entry after subtracting the product of two.</summary>
    static virtual T LessProduct(T entry, T left, T right) => entry - T.Product(left, right);

    static abstract T Reciprocal(T value);

    /// <summary>The size of a matrix entry, good enough to choose a pivot by.</summary>
    static abstract double Magnitude(T* value);
}

/// <summary>One real number as an <see cref="IEntry{T}"/>.</summary>
internal readonly unsafe struct Real(double value) : IEntry<Real>
{
    public readonly double Value = value;

    public static int Lanes => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Fill(double value) => new(value);

    public static Real operator +(Real left, Real right) => new(left.Value + right.Value);

    public static Real operator -(Real left, Real right) => new(left.Value - right.Value);

    public static Real operator *(double factor, Real value) => new(factor * value.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real MultiplyAdd(double factor, Real value, Real sum) => new((factor * value.Value) + sum.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Shifted(double stiffness, double mass, Real shift) => new(stiffness + (mass * shift.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real Product(Real left, Real right) => new(left.Value * right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real LessProduct(Real entry, Real left, Real right) =>
        new(double.MultiplyAddEstimate(-left.Value, right.Value, entry.Value));

    public static Real Reciprocal(Real value) => new(1 / value.Value);

    public static double Magnitude(Real* value) => Math.Abs(value->Value);
}
