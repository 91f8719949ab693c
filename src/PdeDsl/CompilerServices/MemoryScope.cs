using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>
/// The rows that the kernels of a group, an output or an integrand take: its inputs, and then its terms with memory. An integrand's
/// inputs are an anchor, an offset and its integral's arguments after the limits. Its variable is the anchor plus the offset,
/// and a difference such as <c>t - s</c> is exact where the anchor is <c>t</c>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MemoryScope
{
    /// <summary>The rows before the terms. For a group or an output these are its slots.</summary>
    public required int Inputs { get; init; }

    /// <summary>The terms. Each one's arguments read only the rows before it.</summary>
    public MemoryTerm[] Terms { get; init; } = [];

    /// <summary>The derivatives of a group's equations by its terms, or of an integrand by all its rows.</summary>
    public FormulaSlopes Slopes { get; init; } = new(0, []);

    /// <summary>The earlier times that a group reads, where they are the same throughout it.</summary>
    public DelayInfo[] Delays { get; init; } = [];

    /// <summary>An integrand's value, and then each argument of a root or a logarithm in it, which must not be negative.</summary>
    public Formula Value { get; init; }

    /// <summary>What changes sign where an integrand kinks, peaks or is singular.</summary>
    public Formula Switches { get; init; }

    /// <summary>Whether <see cref="Switches"/> reads the terms, and not the inputs alone.</summary>
    public bool SwitchesReadTerms { get; init; }

    /// <summary>The place and then the time of each reading that moves with an integrand's variable. It reads the inputs alone.</summary>
    public Formula Paths { get; init; }

    internal int Rows => Inputs + Terms.Length;
}

/// <summary>A term that reads the unknowns elsewhere than at the point in hand.</summary>
/// <param name="Kind">What it computes.</param>
/// <param name="Text">What the user wrote, for messages.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record MemoryTerm(MemoryKind Kind, string Text)
{
    /// <summary>Its arguments, from the rows of its scope; <see cref="MemoryKind"/> lists them.</summary>
    public Formula Arguments { get; init; }

    /// <summary>The arguments' derivatives, or null if they do not depend on the unknowns.</summary>
    public FormulaSlopes? Slopes { get; init; }

    /// <summary>What a reading reads, or what a fractional integral is taken of.</summary>
    public Slot Slot { get; init; }

    /// <summary>A reading's value before the start or outside the domain, at the batch's places and times. It takes no slots.</summary>
    public Formula History { get; init; }

    /// <summary>An integral's integrand. Its batches have the place and time of the integral's own point.</summary>
    public MemoryScope? Integrand { get; init; }

    /// <summary>Whether it may depend on the place of its point otherwise than through its arguments.</summary>
    public bool UsesSpace { get; init; }
}

/// <summary>What a <see cref="MemoryTerm"/> computes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum MemoryKind
{
    /// <summary>A slot at another place or time. Its arguments are the place and the time.</summary>
    Reading,

    /// <summary>An integral. Its arguments are the lower limit, the upper limit, and the values that the integrand captures.</summary>
    Integral,

    /// <summary>
    /// The integral from the start of a slot against <c>(t - s)^(-a)/gamma(1 - a)</c>: for the slot <c>u_t</c>, Caputo's derivative.
    /// Its argument is the constant <c>a</c> in (0, 1], and at 1 it is the slot itself. Only groups have these.
    /// </summary>
    Fractional,

    /// <summary>The time at which the solve starts.</summary>
    StartTime,
}

/// <summary>An earlier time that a group reads, by which discontinuities come back.</summary>
/// <param name="Time">Writes that time, from the group's rows.</param>
/// <param name="Smoothing">How many orders smoother a discontinuity is when it comes back; zero for a neutral term.</param>
/// <param name="DependsOnState">Whether <paramref name="Time"/> reads any row.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record DelayInfo(Formula Time, int Smoothing, bool DependsOnState);
