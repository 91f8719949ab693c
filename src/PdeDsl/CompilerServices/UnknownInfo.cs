using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>One real unknown of the lowered problem. A complex unknown is two: its real part, then its imaginary part.</summary>
/// <param name="Name">The user's name, the same for both parts of a complex one; for an added unknown, what it stands for.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record UnknownInfo(string Name)
{
    /// <summary>Whether it varies in space. Every field comes before every unknown that does not.</summary>
    public bool IsField { get; init; }

    /// <summary>
    /// Its order in space: the highest in the interior equations. The orders add up to the number of boundary conditions.
    /// </summary>
    public int SpaceOrder { get; init; }

    /// <summary>Why it exists.</summary>
    public UnknownRole Role { get; init; }

    /// <summary>Whether it is a part of a complex unknown.</summary>
    public ComplexPart Part { get; init; }

    /// <summary>Whether <see cref="Model.Start{T}"/> gives a stated value for it, and not just zero.</summary>
    public bool HasStart { get; init; }

    /// <summary>Whether <see cref="Model.Exact{T}"/> gives a closed form for it.</summary>
    public bool HasExact { get; init; }

    /// <summary>The index of the added unknown that equals its time derivative, or -1.</summary>
    public int Rate { get; init; } = -1;

    /// <summary>
    /// Whether it belongs to a pair <c>(u, q)</c>, both of order 1, made by naming the flux <c>q = F(u, u_x)</c> of a
    /// second-order equation. The interior equation with the index of <c>q</c> is <c>q - F</c>.
    /// </summary>
    public bool InFluxPair { get; init; }
}

/// <summary>Why an unknown exists.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum UnknownRole
{
    /// <summary>The user declared it.</summary>
    Declared,

    /// <summary>It lowers the order in time, as <c>v = u_t</c> does.</summary>
    Rate,

    /// <summary>It is a flux, which stays continuous where a coefficient jumps.</summary>
    Flux,

    /// <summary>It is a field's value at a fixed point, such as <c>u(1, t)</c>, tied to it by a condition there.</summary>
    PointValue,

    /// <summary>It holds what a fractional derivative remembers, or the expression that one is taken of.</summary>
    Memory,
}

/// <summary>Which part of a complex quantity a real one is.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ComplexPart
{
    /// <summary>The quantity is real.</summary>
    None,

    /// <summary>The real part. The imaginary part comes next.</summary>
    Real,

    /// <summary>The imaginary part.</summary>
    Imaginary,
}
