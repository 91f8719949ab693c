using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// Writes any equation as coefficients times its slots: <c>F(u, d) = F(0, 0) + C*u + B*d</c>, for values <c>u</c> and space derivatives
/// <c>d</c>.
/// <c>B</c> is the mean of <c>dF/dd</c> along the line from <c>(u, 0)</c> to <c>(u, d)</c>, and <c>C</c> that of <c>dF/du</c> from zero to
/// <c>(u, 0)</c>.
/// So <c>u^m*u_x</c> has the coefficient <c>u^m</c> on <c>u_x</c>, and <c>u^2</c> the coefficient <c>u</c> on <c>u</c>, as the papers write
/// by hand.
/// </summary>
internal static class FrozenCoefficients
{
    /// <summary>Exact for reactions up to degree 12.</summary>
    private static readonly MathNet.Numerics.Integration.GaussLegendreRule Rule = new(0, 1, 6);

    /// <summary>
    /// Replaces the partial derivatives by the coefficients. Conditions and constraints keep theirs, and so stay accurate.
    /// </summary>
    public static void Apply(Assembler assembler, LaggedReaction reaction)
    {
        foreach (SampledGroup group in assembler.Groups.Where(static group => group.Group.Kind != GroupKind.Point))
        {
            double[] actual = assembler.Slots[group.SlotStart..group.SlotEnd];
            Average(assembler, group, actual, ofValues: false, Rule.Order);
            Average(assembler, group, actual, ofValues: true, reaction == LaggedReaction.Whole ? 0 : Rule.Order);
            actual.CopyTo(assembler.Slots, group.SlotStart);
        }
    }

    private static void Average(Assembler assembler, SampledGroup group, double[] actual, bool ofValues, int points)
    {
        int[] entries = [.. Enumerable.Range(0, group.EntryInputs.Length).Where(entry => IsFrozen(assembler, group, entry, ofValues))];
        double[] partials = new double[group.EntryEnd - group.EntryStart];
        Array.ForEach(entries, entry => Row(entry).Clear());
        for (int point = 0; point < points && entries.Length > 0; point++)
        {
            double share = Rule.GetAbscissa(point);
            for (int index = 0; index < group.Group.Slots.Length; index++)
            {
                Slot slot = group.Group.Slots[index];
                double factor = slot.TimeOrder > 0 ? 1 : slot.SpaceOrder > 0 ? (ofValues ? 0 : share) : ofValues ? share : 1;
                Span<double> row = assembler.Slots.AsSpan(group.SlotStart + (index * group.Count), group.Count);
                row.Clear();
                Spans.AddScaled(row, factor, actual.AsSpan(index * group.Count));
            }

            assembler.Differentiate(group, partials);
            foreach (int entry in entries)
            {
                Spans.AddScaled(Row(entry), Rule.GetWeight(point), partials.AsSpan(entry * group.Count));
            }
        }

        Span<double> Row(int entry) => assembler.Entries.AsSpan(group.EntryStart + (entry * group.Count), group.Count);
    }

    private static bool IsFrozen(Assembler assembler, SampledGroup group, int entry, bool ofValues)
    {
        (int equation, Slot slot) = (group.Group.Entries[entry].Equation, group.Group.Slots[group.Group.Entries[entry].Slot]);
        return (group.EntryInputs[entry] & Inputs.Unknowns) != 0 && slot.TimeOrder == 0 && (slot.SpaceOrder == 0) == ofValues
            && group.Group.Entries.Any(other => other.Equation == equation && Evolves(group.Group.Slots[other.Slot]));

        bool Evolves(Slot read) => assembler.Layout.Shape.HasTime ? read.TimeOrder > 0 : read.SpaceOrder > 0;
    }
}
