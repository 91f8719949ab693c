using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>The part of the box in which some inequalities <c>level &lt;= 0</c> hold, joined by <c>and</c> and <c>or</c>.</summary>
/// <param name="Text">What the user wrote, for messages.</param>
/// <param name="Root">
/// How the inequalities are joined. A <c>min</c>, <c>max</c> or <c>abs</c> that amounts to a join is written as one.
/// </param>
/// <param name="EdgeGroups">
/// For each row of <see cref="Model.Levels{T}"/>, the group of conditions on the edge where it is zero, or -1.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record RegionInfo(string Text, RegionPart Root, int[] EdgeGroups);

/// <summary>One inequality of a region, or some parts joined.</summary>
/// <param name="Level">The inequality's row in <see cref="Model.Levels{T}"/>, or -1 for a join.</param>
/// <param name="IsUnion">Whether the parts are joined by <c>or</c>, and not by <c>and</c>.</param>
/// <param name="Parts">What is joined.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record RegionPart(int Level, bool IsUnion, RegionPart[] Parts)
{
    /// <summary>The level that decides at a point, given all their values there. The point is inside if that one is not positive.</summary>
    internal int Deciding(ReadOnlySpan<double> levels)
    {
        int deciding = Level;
        foreach (RegionPart part in Parts)
        {
            int other = part.Deciding(levels);
            deciding = deciding < 0 || (IsUnion ? levels[other] < levels[deciding] : levels[other] > levels[deciding]) ? other : deciding;
        }

        return deciding;
    }
}
