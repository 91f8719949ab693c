using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>A <c>[Let]</c> name that can be read from a solution.</summary>
/// <param name="Name">The user's name.</param>
/// <param name="Slots">The readings that <see cref="Model.Output{T}"/> takes, of any order in space and time.</param>
/// <param name="IsComplex">Whether it writes two rows, the real and the imaginary part, and not one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record OutputInfo(string Name, Slot[] Slots, bool IsComplex);
