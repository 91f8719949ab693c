using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>A number type that kernels compute in: a scalar, a vector of points, an interval or a truncated series.</summary>
/// <typeparam name="T">The type itself.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IKernelNumber<T> where T : struct, IKernelNumber<T>
{
    /// <summary>A constant.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The sum.</summary>
    static abstract T operator +(T left, T right);

    /// <summary>The difference.</summary>
    static abstract T operator -(T left, T right);

    /// <summary>The product.</summary>
    static abstract T operator *(T left, T right);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T left, T right);

    /// <summary>The negative.</summary>
    static abstract T operator -(T value);

    /// <summary>The square. Unlike <c>x*x</c>, it is never negative for an interval.</summary>
    static abstract T Square(T x);

    /// <summary>The square root.</summary>
    static abstract T Sqrt(T x);

    /// <summary>The exponential.</summary>
    static abstract T Exp(T x);

    /// <summary>The natural logarithm.</summary>
    static abstract T Log(T x);

    /// <summary>The sine.</summary>
    static abstract T Sin(T x);

    /// <summary>The cosine.</summary>
    static abstract T Cos(T x);

    /// <summary>The absolute value.</summary>
    static abstract T Abs(T x);

    /// <summary>The smaller; not a number if either is not.</summary>
    static abstract T Min(T x, T y);

    /// <summary>The larger; not a number if either is not.</summary>
    static abstract T Max(T x, T y);

    /// <summary>A power whose exponent is the same at every point, with the values of <see cref="Math.Pow"/>.</summary>
    static abstract T Pow(T x, double exponent);

    /// <summary>A power whose exponent varies.</summary>
    static abstract T Pow(T x, T exponent);

    /// <summary>The angle of the point <c>(x, y)</c>.</summary>
    static abstract T Atan2(T y, T x);

    /// <summary>One of the less common built-in functions.</summary>
    static abstract T Apply(BuiltInFunction kind, T x);

    /// <summary>A function that is known only by its values.</summary>
    static abstract T Invoke(ExternalFunction callee, params ReadOnlySpan<T> arguments);

    /// <summary>
    /// The condition <c>x &lt; y</c>. A condition is only good for <see cref="Both"/>, <see cref="Either"/> and <see cref="Choose"/>.
    /// </summary>
    static abstract T Less(T x, T y);

    /// <summary>The condition <c>x &lt;= y</c>.</summary>
    static abstract T LessOrEqual(T x, T y);

    /// <summary>The condition that both hold.</summary>
    static abstract T Both(T first, T second);

    /// <summary>The condition that at least one holds.</summary>
    static abstract T Either(T first, T second);

    /// <summary>One of two values. The other has no effect, even if it is not a number.</summary>
    static abstract T Choose(T condition, T whenTrue, T whenFalse);
}
