using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Regions.Geometry;
using PdeDsl.Solving;

namespace PdeDsl.Regions;

/// <summary>The passes of a problem on a region: polynomials on the cells of a tree, cut to the region's exact shape.</summary>
internal sealed class RegionPasses : IPasses<RegionPass>
{
    private const int HighestDegree = 12;
    private const int MostWarnings = 10;

    private readonly SolveContext _context;
    private readonly Levels _levels;
    private readonly Cell _root;
    private readonly RegionLandmarks _landmarks;

    public RegionPasses(SolveContext context)
    {
        RefuseUnsupported(context.Shape);
        (_context, _levels) = (context, new(context.Model));
        _root = new(Outline.Trace(_levels));
        _landmarks = new(context, _levels, _root);
    }

    public double TightestTolerance => ElementErrors.Rounding;

    public RegionPass Begin(double tolerance, UnknownScales scales, RegionPass? coarser) =>
        new(tolerance, scales, new(_levels, _context.Request.From, _context.Limits.MaxBytes))
        {
            IsFirst = coarser is null,
            Degree = coarser is not null ? Math.Min(coarser.Degree + 2, HighestDegree) : tolerance > 5e-4 ? 4 : tolerance > 1e-7 ? 6 : 8,
            Cells = coarser is null ? _landmarks.FirstMesh : coarser.Degree < HighestDegree
                ? coarser.Cells : [.. coarser.Cells.SelectMany(static cell => cell.Children)],
        };

    public void Run(RegionPass pass, RegionPass? earlier, RegionPass? coarser)
    {
        using Workspace workspace = new(_context.Limits.MaxBytes);
        Refiner refiner = new(_context, pass, new(_levels, workspace), _root);
        coarser?.Singularities.ForEach(pass.AddSingularity);
        pass.Warnings.AddRange(coarser?.Warnings.Where(static warning => warning.Kind == WarningKind.GuessAbandoned) ?? []);
        if (_context.Shape.HasTime)
        {
            new RegionEvolution(_context, pass, refiner, workspace).Run(_landmarks.Stops);
        }
        else
        {
            new RegionSteady(_context, pass, refiner).Run(coarser);
        }

        pass.Warnings.AddRange(pass.Singularities.Select(place => RegionFailures.SingularPoint(_levels, place, RegionPass.Reach)));
        pass.Warnings.AddRange(pass.Layers.Where(static layer => layer.Matters).Distinct().Take(MostWarnings)
            .Select(static layer => RegionFailures.StartLayer(layer.From, layer.Until)));
    }

    public PassDifference Compare(RegionPass coarse, RegionPass fine)
    {
        PassDifference largest = default;
        IReadOnlyList<double> ends = fine.Trajectory.Times;
        Dictionary<(Layout, Point), int> owners = [];
        for (int step = fine.StepCount, stride = 1 + (fine.StepCount / 12); step > 0; step -= stride)
        {
            foreach (double time in new[] { ends[step], double.Lerp(ends[step - 1], ends[step], 0.43) }.Distinct()
                .Where(time => !coarse.HasLayerAt(time) && !fine.HasLayerAt(time)))
            {
                (Snapshot first, Snapshot second) = (coarse.Trajectory.At(time), fine.Trajectory.At(time));
                foreach ((int element, Point[] samples) in second.Layout.Samples.Index())
                {
                    foreach (Point place in samples.Where(place => !fine.IsNearSingularity(place)))
                    {
                        int owner = owners.TryGetValue((first.Layout, place), out int known)
                            ? known : owners[(first.Layout, place)] = first.Layout.Partition.ElementAt(place);
                        for (int field = 0; field < _context.Shape.Unknowns.Length; field++)
                        {
                            double value = second.At(element, field, place);
                            double difference = Math.Abs(value - first.At(owner, field, place)) / (Math.Abs(value)
                                + fine.Scales.FinalScale(field));
                            if (difference > largest.Difference && _context.Shape.Unknowns[field].Role == UnknownRole.Declared)
                            {
                                largest = new(difference, field, time, new(_levels.Coordinates(place)));
                            }
                        }
                    }
                }
            }
        }

        return largest;
    }

    private static void RefuseUnsupported(ModelShape shape)
    {
        if (shape.Memory is not null)
        {
            throw RegionFailures.Unsupported("integrals, delays and fractional derivatives are", "Solve on a box instead.");
        }

        if (Array.Exists(shape.Axes, static axis => axis.FluxGroup >= 0))
        {
            throw RegionFailures.Unsupported("a coefficient that may jump under a derivative is", "Smooth it, for instance with tanh.");
        }

        if (Array.Exists(shape.Groups[0].Slots, static slot => slot is { SpaceOrder: > 0, TimeOrder: > 0 }))
        {
            throw RegionFailures.Unsupported("a derivative in both space and time, such as u_xxt, is",
                "Name u_t as an unknown of its own.");
        }
    }
}
