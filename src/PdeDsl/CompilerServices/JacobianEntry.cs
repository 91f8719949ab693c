using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>A partial derivative of an equation by a slot that is not identically zero.</summary>
/// <param name="Equation">The index in <see cref="EquationGroup.Equations"/>.</param>
/// <param name="Slot">The index in <see cref="EquationGroup.Slots"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct JacobianEntry(int Equation, int Slot);
