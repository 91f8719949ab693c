using PdeDsl.CompilerServices;
using PdeDsl.Kernels;

namespace PdeDsl.Features;

/// <summary>
/// Finds the very thin layers that advection with weak diffusion makes at its outflow. In time they must be resolved before they grow:
/// Gauss collocation does not damp the error of an unresolved layer, but sends it upstream as short waves that no refinement catches.
/// </summary>
internal static class OutflowLayers
{
    private const double ThinShare = 1e-4;
    private const double FinestShare = 1e-12;

    // The layer's widths at which it has nodes. Beyond the last it has fallen below rounding.
    private static ReadOnlySpan<double> Depths => [2, 5, 9, 15, 24, 40, 70];

    /// <summary>The nodes that resolve them, judged by the coefficients at a time and for unknowns that are zero.</summary>
    public static List<double> Nodes(Model model, double time)
    {
        List<double> nodes = [];
        EquationGroup group = model.Shape.Groups[0];
        double length = model.Right - model.Left;
        for (int field = 0; field < group.Equations.Length && model.Shape is { HasTime: true, IsPeriodic: false }; field++)
        {
            (int advection, int diffusion) = (group.FindEntry(field, new(field, 1, 0)), group.FindEntry(field, new(field, 2, 0)));
            for (int inward = -1; inward <= 1 && advection >= 0 && diffusion >= 0
                && model.Shape.Unknowns[field].SpaceOrder == 2; inward += 2)
            {
                double end = inward > 0 ? model.Left : model.Right;
                double[] partials = new double[group.Entries.Length];
                double[] slots = new double[model.Shape.Memory?.Groups[0].Rows ?? group.Slots.Length];

                // A little way in, so that a term such as 2/r*u_r is not taken for advection.
                new KernelRunner(model).At(Kernel.Jacobian, 0, end + (inward * 100 * ThinShare * length), time, slots, partials);
                double width = inward * partials[diffusion] / partials[advection];
                for (int i = 0; i < Depths.Length && width < ThinShare * length && width > FinestShare * (length + Math.Abs(end)); i++)
                {
                    nodes.Add(end + (inward * Depths[i] * width));
                }
            }
        }

        return nodes;
    }
}
