using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>Finds the factors by which a fitted basis multiplies a second derivative, from the equation's own coefficients.</summary>
internal static class DiffusionFit
{
    /// <summary>The factor at each sample, or null if the slot is not fitted.</summary>
    public static double[]? Factors(Layout layout, SampledGroup group, Slot slot, KernelRunner runner)
    {
        if (group.Group.Kind != GroupKind.Interior || slot is not { SpaceOrder: 2, TimeOrder: 0 }
            || (layout as LineLayout)?.Bases[slot.Unknown].Fitting is not { } fitting)
        {
            return null;
        }

        JacobianEntry[] uses = [.. group.Group.Entries.Where(entry => group.Group.Slots[entry.Slot] == slot)];
        int diffusion = uses is [var only] ? group.Group.FindEntry(only.Equation, slot) : -1;
        int convection = diffusion < 0 ? -1 : group.Group.FindEntry(uses[0].Equation, slot with { SpaceOrder = 1 });
        if (convection < 0 || (group.EntryInputs[diffusion] | group.EntryInputs[convection]) != Inputs.None)
        {
            throw new UnsuitableMethodException(
                $"Exponential fitting needs one equation with the first and second derivatives of {layout.Shape.Unknowns[slot.Unknown].Name}, " +
                "whose factors vary in space alone. Leave the fitting out, and grade the mesh toward any layer.");
        }

        double[] entries = new double[group.EntryEnd - group.EntryStart];
        group.Run(runner, Kernel.Jacobian, 0, new double[group.SlotEnd], entries, group.Group.Entries.Length);
        return [.. Enumerable.Range(0, group.Count)
            .Select(sample => fitting(entries[(convection * group.Count) + sample] / entries[(diffusion * group.Count) + sample]))];
    }
}
