using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Lowering;

/// <summary>
/// A cost plus multipliers times constraints, as a sum of integrals whose integrands are pointwise functions of linear readings. It
/// mirrors the runtime's control shape.
/// </summary>
internal sealed class Lagrangian
{
    public List<Variable> Variables { get; } = [];

    public List<Probe> Probes { get; } = [];

    public List<Density> Densities { get; } = [];
}

/// <summary>What a variable is for. The names are those of the runtime.</summary>
internal enum VariableRole
{
    State,
    Control,

    /// <summary>It equals a nonlinear integrand, so that the integral is a linear reading of it.</summary>
    Helper,
    Multiplier,
}

/// <summary>A function that the optimiser finds.</summary>
internal sealed class Variable(string name, VariableRole role)
{
    public string Name { get; } = name;

    public VariableRole Role { get; } = role;

    /// <summary>The user's unknown, for a state or a control.</summary>
    public Unknown? Unknown { get; init; }

    /// <summary>Its order in space and in time; -1 along a variable that it does not depend on.</summary>
    public int[] Orders { get; init; } = [-1, -1];

    public Expr? Lower { get; init; }

    public Expr? Upper { get; init; }
}

/// <summary>A linear reading of a variable, and the slot that stands for it.</summary>
/// <param name="Variable">What is read.</param>
/// <param name="SpaceOrder">How often it is differentiated in space.</param>
/// <param name="TimeOrder">How often in time.</param>
/// <param name="Place">A fixed place, or null for that of the point in hand.</param>
/// <param name="Time">The same for the time.</param>
/// <param name="Sweep">The integral that is taken of it, if any.</param>
internal sealed record Probe(Variable Variable, int SpaceOrder, int TimeOrder, Expr? Place, Expr? Time, Sweep? Sweep)
{
    public int Order(int axis) => axis == 0 ? SpaceOrder : TimeOrder;

    public Expr? At(int axis) => axis == 0 ? Place : Time;
}

/// <summary>An integral against a kernel, along space (axis 0) or time (axis 1).</summary>
internal sealed record Sweep(int Axis, Local Variable, Expr Kernel, Expr Lower, Expr Upper);

/// <summary>Where a density lies along space or time: over a range, or at its lower end. A null end is the problem's own.</summary>
internal sealed record Stretch(bool IsSpread, Expr? Lower = null, Expr? Upper = null)
{
    public static Stretch Whole { get; } = new(IsSpread: true);

    public static Stretch Start { get; } = new(IsSpread: false);
}

/// <summary>One integrand: its share of the cost, and of the multipliers times the constraints.</summary>
internal sealed record Density(Stretch Space, Stretch Time, Expr Cost, Expr Constraints)
{
    public Expr Value => Cost + Constraints;

    public Stretch Along(int axis) => axis == 0 ? Space : Time;
}
