using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>An expression of the unknowns whose sign the solver must watch.</summary>
/// <param name="Kind">What its sign means.</param>
/// <param name="Term">The text of the term that it protects, for messages.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record GuardInfo(GuardKind Kind, string Term);

/// <summary>What the sign of a guard means.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum GuardKind
{
    /// <summary>
    /// The argument of a root, a fractional power or a logarithm. The kernels extend these below zero, so that an error
    /// within the tolerance does no harm; a value clearly below zero ends the solve. Where a parameter makes the power
    /// a whole number, the guard's value is 1.
    /// </summary>
    NonNegative,

    /// <summary>A denominator of a rational term, such as <c>k + u</c>. No step may carry it across zero.</summary>
    Pole,

    /// <summary>
    /// A diffusivity <c>D = -(dF/du_xx)/(dF/du_t)</c> that depends on the unknowns. The equation carries the further
    /// flux <c>KernelMath.ExtraDiffusivity(D, ...)*u_x</c>, which vanishes unless <c>D</c> is as small as the floor.
    /// </summary>
    Diffusivity,
}
