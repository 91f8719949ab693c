using PdeDsl.CompilerServices;
using PdeDsl.Kernels;

namespace PdeDsl.Models;

/// <summary>A problem in time with its time derivatives set to zero. Its initial values become its guesses.</summary>
internal sealed class SteadyModel : ForwardingModel
{
    /// <exception cref="ArgumentException">The problem has no equilibrium in this sense.</exception>
    public SteadyModel(Model inner)
        : base(inner, ShapeOf(inner.Shape))
    {
        for (int group = 0; group < inner.Shape.Groups.Length; group++)
        {
            if (EquationWithTime(inner, group) is { } text)
            {
                throw new ArgumentException(
                    $"\"{text}\" changes with t, so {Shape.Name} has no equilibrium. Replace that data by its final value.");
            }
        }
    }

    public override void Residual<T>(int group, in Batch<T> batch) => Inner.Residual(group, AtRest(group, batch));

    public override void Guards<T>(int group, in Batch<T> batch) => Inner.Guards(group, AtRest(group, batch));

    public override void Terms<T>(int group, in Batch<T> batch) => Inner.Terms(group, AtRest(group, batch));

    public override void Jacobian<T>(int group, in Batch<T> batch)
    {
        EquationGroup full = Inner.Shape.Groups[group];
        Batch<T> all = AtRest(group, batch).Into(new T[full.Entries.Length * batch.Count]);
        Inner.Jacobian(group, all);
        for (int entry = 0, kept = 0; entry < full.Entries.Length; entry++)
        {
            if (full.Slots[full.Entries[entry].Slot].TimeOrder == 0)
            {
                all.Result(entry).CopyTo(batch.Result(kept++));
            }
        }
    }

    public static ModelShape ShapeOf(ModelShape shape) => shape with
    {
        HasTime = false,
        ExactChecks = [],
        Unknowns = Array.ConvertAll(shape.Unknowns, static unknown => unknown with { HasExact = false, Rate = -1 }),
        Features = Array.ConvertAll(shape.Features, static feature => feature with { UsesTime = false }),
        Groups = Array.ConvertAll(shape.Groups, static group =>
        {
            Slot[] slots = Array.FindAll(group.Slots, static slot => slot.TimeOrder == 0);
            IEnumerable<JacobianEntry> entries =
                group.Entries.Select(entry => entry with { Slot = Array.IndexOf(slots, group.Slots[entry.Slot]) });
            return group with { Slots = slots, Entries = [.. entries.Where(static entry => entry.Slot >= 0)] };
        }),
    };

    /// <summary>Looks for a residual that differs between times over many scales, at a few places and values.</summary>
    private static string? EquationWithTime(Model model, int index)
    {
        (EquationGroup group, KernelRunner runner) = (model.Shape.Groups[index], new(model));
        (double[] first, double[] later) = (new double[group.Equations.Length], new double[group.Equations.Length]);
        int axes = Math.Max(model.Shape.Axes.Length, 1);
        for (double share = 0.0371; share < 1; share += 0.1237)
        {
            double[] slots = [.. group.Slots.Select((_, slot) => share + (0.013 * slot))];
            double[] place = [.. Enumerable.Range(0, 2 * axes).Select(axis =>
                group.Kind == GroupKind.Point ? model.Place(index)
                : axis < axes ? double.Lerp(model.EndOf(axis, 0), model.EndOf(axis, 1), share) : 0.6)];
            runner.At(Kernel.Residual, index, place, 0, slots, first);
            for (double time = 1e-9; time < 1e12; time *= 1.37)
            {
                runner.At(Kernel.Residual, index, place, time, slots, later);
                if (first.AsSpan().CommonPrefixLength(later) is var row && row < first.Length && !first[row].Equals(later[row]))
                {
                    return group.Equations[row];
                }
            }
        }

        return null;
    }

    private Batch<T> AtRest<T>(int group, in Batch<T> batch) where T : struct, IKernelNumber<T>
    {
        Slot[] slots = Inner.Shape.Groups[group].Slots;
        T[] rows = new T[slots.Length * batch.Count];
        Array.Fill(rows, 0.0);
        for (int slot = 0, kept = 0; slot < slots.Length; slot++)
        {
            if (slots[slot].TimeOrder == 0)
            {
                batch.Slot(kept++).CopyTo(rows.AsSpan(slot * batch.Count));
            }
        }

        return batch.From(rows);
    }
}
