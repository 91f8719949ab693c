using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>A Lagrangian: a sum of integrals, each of a pointwise function of linear readings of some variables.</summary>
/// <remarks>
/// Its model has an unknown for each probe, and then two for a sweep's variable: an anchor and an offset. Its groups are the densities,
/// then the sweeps, and last one whose rows are the constants. A constant is given by its row there, or as -1 for none.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ControlShape
{
    /// <summary>The functions that are to be found.</summary>
    public required VariableInfo[] Variables { get; init; }

    /// <summary>The readings of them.</summary>
    public required ProbeInfo[] Probes { get; init; }

    /// <summary>The integrands.</summary>
    public required DensityInfo[] Densities { get; init; }

    /// <summary>The integrals within readings. Each one's group writes its kernel, its lower limit and its upper limit.</summary>
    public SweepInfo[] Sweeps { get; init; } = [];
}

/// <summary>What a variable of a Lagrangian is for.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum VariableRole
{
    /// <summary>One of the user's unknowns.</summary>
    State,

    /// <summary>One of the user's controls.</summary>
    Control,

    /// <summary>It equals a nonlinear integrand, so that the integral is a linear reading of it.</summary>
    Helper,

    /// <summary>It multiplies a constraint.</summary>
    Multiplier,
}

/// <summary>One variable of a Lagrangian.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Role">What it is for.</param>
/// <param name="Unknown">Its index among the unknowns of the problem's own model, or -1.</param>
/// <param name="SpaceOrder">Its order in space, or -1 if it does not vary in space.</param>
/// <param name="TimeOrder">The same for time.</param>
/// <param name="Lower">The constant that bounds it below.</param>
/// <param name="Upper">The one that bounds it above.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record VariableInfo(string Name, VariableRole Role, int Unknown, int SpaceOrder, int TimeOrder, int Lower, int Upper);

/// <summary>A linear reading of a variable.</summary>
/// <param name="Variable">The variable's index.</param>
/// <param name="SpaceOrder">How often it is differentiated in space.</param>
/// <param name="TimeOrder">How often in time.</param>
/// <param name="Place">The constant place at which it is read, if not at that of the point in hand.</param>
/// <param name="Time">The same for the time.</param>
/// <param name="Sweep">The index of the integral that is taken of it, or -1.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ProbeInfo(int Variable, int SpaceOrder, int TimeOrder, int Place, int Time, int Sweep);

/// <summary>One integrand. Its group writes its derivative by each of its probes, and then its share of the cost.</summary>
/// <param name="Space">Where it lies in space.</param>
/// <param name="Time">Where it lies in time.</param>
/// <param name="Probes">The probe of each row but the last.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record DensityInfo(StretchInfo Space, StretchInfo Time, int[] Probes);

/// <summary>A range of space or time, or its lower end alone. An end that is not given is the problem's own.</summary>
/// <param name="IsSpread">Whether it is a range.</param>
/// <param name="Lower">The constant at its lower end.</param>
/// <param name="Upper">The one at its upper end.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct StretchInfo(bool IsSpread, int Lower, int Upper);

/// <summary>An integral against a kernel.</summary>
/// <param name="Axis">0 if it runs in space, and 1 if in time.</param>
/// <param name="UsesOtherAxis">Whether its kernel or its limits vary along the other.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct SweepInfo(int Axis, bool UsesOtherAxis);
