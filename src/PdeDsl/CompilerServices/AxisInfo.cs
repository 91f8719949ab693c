using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>One coordinate of a problem in two or three dimensions. Groups are given by their index, or as -1 for none.</summary>
/// <param name="Name">The user's name for it.</param>
/// <param name="IsPeriodic">Whether its ends are joined.</param>
/// <param name="LowerGroup">The conditions on the face at its lower end.</param>
/// <param name="UpperGroup">The conditions on the face at its upper end.</param>
/// <param name="FluxGroup">
/// Where a coefficient under a derivative along it may jump, the flux of each field that is of order 2 along it. Without such a
/// group it is the slopes that are continuous. The interior equations hold between the jumps, with the product rule applied.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AxisInfo(string Name, bool IsPeriodic, int LowerGroup, int UpperGroup, int FluxGroup)
{
    /// <summary>The conditions on the lower face, which is side 0, or the upper.</summary>
    internal int GroupOn(int side) => side == 0 ? LowerGroup : UpperGroup;
}
