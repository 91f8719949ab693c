using PdeDsl.CompilerServices;
using PdeDsl.Kernels;

namespace PdeDsl.Solutions;

/// <summary>Tells whether a place in the box is in a problem's region.</summary>
internal static class RegionTest
{
    /// <summary>How far outside a place may be, as a share of the box, so that one on the edge may be given to seven digits.</summary>
    private const double Margin = 1e-7;

    public static bool Contains(Model model, ReadOnlySpan<double> place)
    {
        if (model.Shape.Region is not { } region)
        {
            return true;
        }

        KernelRunner runner = new(model);
        double[] levels = new double[region.EdgeGroups.Length];
        runner.At(Kernel.Levels, 0, place, 0, [], levels);
        int deciding = region.Root.Deciding(levels);
        if (levels[deciding] <= 0)
        {
            return true;
        }

        double[] slopes = new double[levels.Length * place.Length];
        runner.At(Kernel.LevelSlopes, 0, place, 0, [], slopes);
        double reach = 0;
        for (int axis = 0; axis < place.Length; axis++)
        {
            reach += Math.Abs(slopes[(deciding * place.Length) + axis]) * (model.EndOf(axis, 1) - model.EndOf(axis, 0));
        }

        return double.IsFinite(reach) && levels[deciding] <= Margin * reach;
    }
}
