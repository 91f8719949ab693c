using PdeDsl.Solutions;

namespace PdeDsl.Parts;

/// <summary>What a solve with chosen parts stored, and what is needed to read it.</summary>
internal sealed record StoredLevels(SpacePart? Space, Layout Layout, SchemeTrajectory Steps)
{
    public Trajectory Readable() =>
        Layout is SpatialLayout spatial ? new SpatialLevels(spatial, Steps) : Space?.Interpolant(Layout.Model, Steps) ?? Steps;
}
