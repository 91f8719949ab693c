using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>A linear reading of an unknown: its value, or a derivative of it.</summary>
/// <param name="Unknown">The index in <see cref="ModelShape.Unknowns"/>.</param>
/// <param name="SpaceOrder">How often it is differentiated in space, along all coordinates together.</param>
/// <param name="TimeOrder">How often it is differentiated in time; at most 1 in an <see cref="EquationGroup"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Slot(int Unknown, int SpaceOrder, int TimeOrder)
{
    /// <summary>How much of <see cref="SpaceOrder"/> is along the second coordinate.</summary>
    public int YOrder { get; init; }

    /// <summary>How much of <see cref="SpaceOrder"/> is along the third coordinate.</summary>
    public int ZOrder { get; init; }

    /// <summary>How often it is differentiated along one coordinate.</summary>
    internal int Along(int axis) => axis == 0 ? SpaceOrder - YOrder - ZOrder : axis == 1 ? YOrder : ZOrder;

    /// <summary>The same reading, differentiated along a coordinate some more times.</summary>
    internal Slot Raised(int axis, int order = 1) =>
        this with { SpaceOrder = SpaceOrder + order, YOrder = YOrder + (axis == 1 ? order : 0), ZOrder = ZOrder + (axis == 2 ? order : 0) };
}
