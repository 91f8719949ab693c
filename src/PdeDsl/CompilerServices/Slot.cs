using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>A linear reading of an unknown: its value, or a derivative of it.</summary>
/// <param name="Unknown">The index in <see cref="ModelShape.Unknowns"/>.</param>
/// <param name="SpaceOrder">How often it is differentiated in space.</param>
/// <param name="TimeOrder">How often it is differentiated in time; at most 1 in an <see cref="EquationGroup"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Slot(int Unknown, int SpaceOrder, int TimeOrder);
