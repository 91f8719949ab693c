using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Boxes;

/// <summary>The passes of a problem on a box in two or three dimensions: Gauss collocation on a product of adaptive meshes.</summary>
internal sealed class BoxPasses(SolveContext context) : IPasses<BoxPass>
{
    public double TightestTolerance => 5e-14;

    public BoxPass Begin(double tolerance, UnknownScales scales, BoxPass? coarser) =>
        new(context, tolerance, scales, coarser is null ? 6 : Math.Min(coarser.LeastPoints + 2, 12));

    public void Run(BoxPass pass, BoxPass? earlier, BoxPass? coarser)
    {
        BoxStep? first = coarser?.Trajectory.Steps is [var step, ..] ? step : null;
        LineMesh[] meshes = first is null ? BoxLandmarks.Of(context).FirstMeshes : Array.ConvertAll(first.Meshes, MeshPlanner.Enriched);
        if (context.Shape.HasTime)
        {
            double length = first?.History is null
                ? (context.Request.Until - context.Request.From) / 12 : 0.7 * (first.End - context.Request.From);
            using BoxEvolution evolution = new(context, pass, meshes, length);
            evolution.Run(BoxLandmarks.StopsOf(context));
        }
        else
        {
            pass.Warnings.AddRange(coarser?.Warnings.Where(static warning => warning.Kind == WarningKind.GuessAbandoned) ?? []);
            using BoxSteady steady = new(context, pass, meshes);
            steady.Run(first);
        }
    }

    public PassDifference Compare(BoxPass coarse, BoxPass fine)
    {
        // What is left out of the comparison is not promised, whichever pass found it.
        fine.Excuse(coarse.Corners);
        IReadOnlyList<BoxStep> steps = fine.Trajectory.Steps;
        PassDifference largest = default;
        for (int index = steps.Count - 1; index >= 0; index -= Math.Clamp(steps.Count / 12, 1, 3))
        {
            if (!fine.Settling.Exists(period => steps[index].End > period.From && steps[index].End < period.Until))
            {
                Compare(coarse, fine, steps[index], ref largest);
            }
        }

        return largest;
    }

    private void Compare(BoxPass coarse, BoxPass fine, BoxStep step, ref PassDifference largest)
    {
        (BoxStep other, Octet weights) = coarse.Trajectory.At(step.End);
        (LineMatrix[] own, LineMatrix[] others) = (step.Sampling(step.Meshes), other.Sampling(step.Meshes));
        Extent extent = Extent.Of(step.Meshes, static mesh => mesh.Count);
        for (int field = 0; field < step.Values.Length; field++)
        {
            if (context.Shape.Unknowns[field].Role != UnknownRole.Declared)
            {
                continue;
            }

            (double[] values, double[] coarser, double scale) =
                (step.Sample(field, own, default), other.Sample(field, others, weights), fine.Scales.FinalScale(field));
            for (int point = 0; point < values.Length; point++)
            {
                double difference = Math.Abs(values[point] - coarser[point]) / (scale + Math.Abs(values[point]));
                if (difference > largest.Difference && PlaceOf(point, extent, step.Meshes) is var place
                    && !IsExcused(place, fine, step.Meshes))
                {
                    largest = new(difference, field, step.End, new(place));
                }
            }
        }
    }

    private static double[] PlaceOf(int point, Extent extent, LineMesh[] meshes) =>
        [.. meshes.Select((mesh, axis) => mesh.Places[extent.IndexOf(point, axis)])];

    private static bool IsExcused(double[] place, BoxPass pass, LineMesh[] meshes) =>
        pass.Corners.Any(corner => corner.Gap(place, meshes) < 1);
}
