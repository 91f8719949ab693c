using PdeDsl.Elements;
using PdeDsl.Regions.Geometry;
using PdeDsl.Solving;

namespace PdeDsl.Regions;

/// <summary>A pass through a problem on a region.</summary>
internal sealed class RegionPass(double tolerance, UnknownScales scales, RegionTrajectory trajectory) : PassOutcome(tolerance, scales)
{
    /// <summary>How far from a singular point the tolerance does not hold, in unit coordinates.</summary>
    public const double Reach = 2e-3;

    public override RegionTrajectory Trajectory { get; } = trajectory;

    public override int StepCount => Trajectory.StepCount;

    public override int MostElements => Trajectory.MostElements;

    /// <summary>Whether it starts from the user's guess, and not from a coarser pass.</summary>
    public required bool IsFirst { get; init; }

    public required int Degree { get; init; }

    /// <summary>Its finest mesh so far.</summary>
    public required List<Cell> Cells { get; set; }

    public List<Point> Singularities { get; } = [];

    /// <summary>
    /// The times in which a layer along the edge was too thin for the mesh, and whether by more than the user's tolerance.
    /// </summary>
    public List<(double From, double Until, bool Matters)> Layers { get; } = [];

    public bool IsNearSingularity(Point place) => Singularities.Exists(singularity => (singularity - place).Length < Reach);

    public bool HasLayerAt(double time) => Layers.Exists(layer => time >= layer.From && time < layer.Until);

    public void AddSingularity(Point place)
    {
        if (!IsNearSingularity(place))
        {
            Singularities.Add(place);
        }
    }
}
