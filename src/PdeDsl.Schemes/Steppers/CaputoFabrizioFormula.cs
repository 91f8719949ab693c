using MathNet.Numerics;
using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// The Caputo-Fabrizio derivative of the broken line through the levels (order 2), or of the parabola through the last three (order 3),
/// on any mesh. Soori and Aminataei (2021), Two new approximations to Caputo-Fabrizio fractional equation on non-uniform meshes and its
/// applications. The kernel is an exponential, so the sum over the past is carried from step to step.
/// </summary>
/// <remarks>
/// The derivative is an unknown <c>w</c> with <c>(1 - a)*w_t + a*w = u_t</c>. Either formula is <c>w = fade*w_old + gain*(u -
/// baseline)</c>, which is an implicit step of that equation with a suitable length and baselines.
/// </remarks>
internal sealed class CaputoFabrizioFormula(TimeMesh times, int order) : Stepper(times, order)
{
    public override TimeStep Begin(DiscreteSystem system)
    {
        double a = OrderOf(system);
        bool[] isDerivative = Array.ConvertAll(system.Layout.UnknownOf, unknown =>
            system.Layout.Shape.Unknowns[unknown].Role == UnknownRole.Memory);
        (double[] slopes, double lastStep) = (new double[system.Size], 0);
        return (from, to, values) =>
        {
            double step = to - from;
            double decay = a / (1 - a) * step;
            (double fade, double taken) = (Math.Exp(-decay), a == 1 ? 1 : -SpecialFunctions.Expm1(-decay));

            // The kernel's centre lies after the step's, where the parabola's slope is the step's plus this share of its last change.
            double offset = decay < 0.01 ? (decay / 6) - (Math.Pow(decay, 3) / 360) : (1 / Math.Tanh(decay / 2)) - (2 / decay);
            double bend = Order == 3 && lastStep > 0 ? offset * step / (step + lastStep) : 0;
            double gain = taken * (1 + bend) / (a * step);
            (double[] old, double[] baseline) = ([.. values], new double[values.Length]);
            for (int i = 0; i < old.Length; i++)
            {
                baseline[i] = !isDerivative[i] ? old[i] + (step * slopes[i] * bend / (1 + bend)) : a == 1
                    ? 0 : fade * old[i] / (gain * (1 - a));
            }

            system.SolveImplicit(to, ((1 / gain) - (1 - a)) / a, baseline, values);
            for (int i = 0; i < old.Length; i++)
            {
                slopes[i] = (values[i] - old[i]) / step;
            }

            lastStep = step;
        };
    }

    public override string ToString() => $"Caputo-Fabrizio formula of order {Order} ({Times})";

    /// <summary>Reads the order off the equations with time derivatives, each of which must define such a derivative.</summary>
    private static double OrderOf(DiscreteSystem system)
    {
        Assembler assembler = system.Assembler;
        assembler.Read(system.Request.From, new double[system.Size], []);
        assembler.Differentiate();
        double[] orders = [.. system.Layout.Rows.Where(static row => row.IsDifferential)
            .Select(row => OrderOf(assembler, assembler.Groups[row.Group], row)).Distinct()];
        return orders is [> 0 and var order] ? order : throw new UnsuitableMethodException(
            "The Caputo-Fabrizio formulas need every time derivative to be caputo_fabrizio, all of one order, and each of an unknown or of a " +
            "fixed sum of unknowns. Choose Crank-Nicolson or the adaptive stepper, which take it in any equation.");
    }

    private static double OrderOf(Assembler assembler, SampledGroup group, Row row)
    {
        (int Index, JacobianEntry Item)[] entries = [.. group.Group.Entries.Index().Where(pair => pair.Item.Equation == row.Equation)];
        return entries.Where(pair => group.Group.Slots[pair.Item.Slot].TimeOrder == 0).ToArray() is [var value]
            && assembler.Layout.Shape.Unknowns[group.Group.Slots[value.Item.Slot].Unknown].Role == UnknownRole.Memory
            && entries.All(pair => group.EntryInputs[pair.Index] == Inputs.None) && !group.ResultInputs[row.Equation].HasFlag(Inputs.Time)
            ? assembler.Entries[group.EntryStart + (value.Index * group.Count) + group.IndexOf(row.Samples[0].Sample)]
            : 0;
    }
}
