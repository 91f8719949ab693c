namespace PdeDsl.Boxes;

/// <summary>A corner, or in three dimensions an edge, at which the solution is too singular for any mesh to meet the tolerance.</summary>
/// <param name="First">The first of the two coordinates that fix it.</param>
/// <param name="AtFirst">Its value.</param>
/// <param name="Second">The second.</param>
/// <param name="AtSecond">Its value.</param>
/// <param name="Reach">The radius of its close neighbourhood, as a share of the box.</param>
internal readonly record struct Corner(int First, double AtFirst, int Second, double AtSecond, double Reach)
{
    /// <summary>The square of the distance along one coordinate to the far side of an interval, in reaches.</summary>
    public double Gap(int axis, double low, double high, LineMesh mesh)
    {
        double at = axis == First ? AtFirst : AtSecond;
        double gap = axis == First || axis == Second ? Math.Max(Math.Abs(low - at), Math.Abs(high - at)) / (Reach * mesh.Length) : 0;
        return gap * gap;
    }

    /// <summary>The square of the distance to a point, in reaches.</summary>
    public double Gap(ReadOnlySpan<double> place, LineMesh[] meshes) =>
        Gap(First, place[First], place[First], meshes[First]) + Gap(Second, place[Second], place[Second], meshes[Second]);
}
