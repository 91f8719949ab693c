using PdeDsl.Regions.Geometry;
using PdeDsl.Solving;

namespace PdeDsl.Regions;

/// <summary>Makes the meshes of a pass, each finer than the last where its errors are too large.</summary>
internal sealed class Refiner(SolveContext context, RegionPass pass, PatchKernels kernels, Cell root)
{
    /// <summary>
    /// No smaller cell is split. What is left of a singularity spoils the solution at a distance <c>r</c> by about
    /// <c>size/sqrt(r)</c> at worst, times a few hundredths.
    /// </summary>
    private readonly double _narrowest = Math.Clamp(2 * pass.Tolerance, 3e-9, 1e-4);

    public RegionSpace Build(List<Cell> cells, double time, RegionSpace? before)
    {
        Partition partition = new(kernels.Levels, root, cells);
        if (partition.Elements.Length > context.Limits.MaxElements)
        {
            throw RegionFailures.ElementLimit(
                kernels.Levels, context.Limits.MaxElements, context.Shape.HasTime
                    ? time : null, cells.MinBy(static cell => cell.Area.Size)!.Area.Centre);
        }

        pass.Cells = cells;
        return new(context, kernels, partition, pass.Degree, before);
    }

    /// <summary>The element with the largest error of those that can be split, if that is too large; otherwise -1.</summary>
    public int Worst(RegionSpace space, double[] excess)
    {
        int worst = -1;
        for (int element = 0; element < excess.Length; element++)
        {
            worst = excess[element] > (worst < 0 ? 1 : excess[worst]) && SizeOf(space.Elements[element]) > _narrowest ? element : worst;
        }

        return worst;
    }

    /// <summary>Notes as singular every place where an element that cannot be split has too large an error.</summary>
    public void NoteSingularities(RegionSpace space, double[] excess)
    {
        foreach (int element in Enumerable.Range(0, excess.Length).Where(element => excess[element] > 1)
            .OrderByDescending(element => excess[element]))
        {
            if (SizeOf(space.Elements[element]) <= _narrowest)
            {
                Point place = space.Elements[element].Element.Bounds.Centre;
                pass.AddSingularity(root.Corners.Where(corner => (corner - place).Length < 10 * _narrowest).FirstOrDefault(place));
            }
        }
    }

    /// <summary>A finer mesh, or null if this one will do.</summary>
    public RegionSpace? Refine(RegionSpace space, double[] excess, double time)
    {
        int worst = Worst(space, excess);
        if (worst < 0)
        {
            return null;
        }

        // Errors far below the worst may be only its echo. Those just within bounds go too, or each would soon cost a mesh of its own.
        double threshold = Math.Max(0.6, 1e-3 * excess[worst]);
        Dictionary<Rectangle, double> marked = [];
        for (int element = 0; element < excess.Length; element++)
        {
            foreach (Piece piece in excess[element] > threshold ? space.Elements[element].Element.Pieces : [])
            {
                if (piece.Frame.Size > 0.45 * SizeOf(space.Elements[element]))
                {
                    marked[piece.Frame] = Math.Max(marked.GetValueOrDefault(piece.Frame), excess[element]);
                }
            }
        }

        return Build([.. space.Layout.Partition.Cells.SelectMany(cell => marked.TryGetValue(cell.Area, out double over)
            ? Split(cell, over) : [cell])], time, space);
    }

    private static double SizeOf(ElementTerms terms) => terms.Element.Pieces.Max(static piece => piece.Frame.Size);

    /// <summary>A small cell that still fails at a corner is split toward it several times at once.</summary>
    private IEnumerable<Cell> Split(Cell cell, double excess) => cell.Area.Size <= _narrowest ? [cell]
        : cell.Children.SelectMany(child => child.Corners.Length > 0 && cell.Depth > 2 && excess > 4 ? Split(child, excess / 4) : [child]);
}
