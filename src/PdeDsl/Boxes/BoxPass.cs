using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Solving;

namespace PdeDsl.Boxes;

/// <summary>A pass through a problem on a box.</summary>
internal sealed class BoxPass(SolveContext context, double tolerance, UnknownScales scales, int leastPoints)
    : PassOutcome(tolerance, scales)
{
    public override BoxTrajectory Trajectory { get; } = new(context.Request.From, context.Limits.MaxBytes);

    public override int StepCount => Trajectory.Steps.Count;

    public override int MostElements =>
        Trajectory.Steps.Max(static step => Extent.Of(step.Meshes, static mesh => mesh.Pieces.Length).Count);

    /// <summary>
    /// The fewest Gauss points of an element. It grows from pass to pass, so that two never agree by having the same mesh.
    /// </summary>
    public int LeastPoints { get; } = leastPoints;

    /// <summary>The past of each fractional derivative.</summary>
    public BoxMemory[] Memories { get; } = BoxMemory.For(context, tolerance);

    /// <summary>The singular corners that were met.</summary>
    public HashSet<Corner> Corners { get; } = [];

    /// <summary>The times after jumps in the data, during which the tolerance does not hold.</summary>
    public List<(double From, double Until)> Settling { get; } = [];

    /// <summary>The error allowed in a field.</summary>
    public Allowance AllowanceOf(int field)
    {
        // A rate is a derivative, which may cost a digit.
        double relative = Tolerance * (context.Shape.Unknowns[field].Role == UnknownRole.Declared ? 1 : 10);
        return new(relative, (relative * Scales.Scale(field)) + (1e-14 * Scales.Magnitudes[field]) + (30 * Scales.Noise[field]));
    }

    /// <summary>Takes note of the rounding noise in a field, if it is near the error allowed.</summary>
    public void RecordNoise(int field, double noise) =>
        Scales.Noise[field] = double.IsFinite(noise) && 300 * noise > Tolerance * Scales.Scale(field) ? noise : 0;

    /// <summary>Adds a warning for each corner that is new.</summary>
    public void Excuse(IEnumerable<Corner> corners)
    {
        foreach (Corner corner in corners)
        {
            if (Corners.Add(corner))
            {
                Warnings.Add(BoxFailures.SingularCorner(context.Shape, corner));
            }
        }
    }
}

/// <summary>An error that is allowed: a share of the value's size, and a part that does not depend on it.</summary>
internal readonly record struct Allowance(double Relative, double Absolute)
{
    /// <summary>The reciprocal of the error allowed in a value.</summary>
    public double Weight(double value) => 1 / ((Relative * Math.Abs(value)) + Absolute);
}
