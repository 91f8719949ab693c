using MathNet.Numerics;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// The L1 formula: a Caputo derivative is that of the broken line through the levels. Order <c>2 - a</c> for a smooth solution and an
/// order <c>a</c> below 1, and stable for any step. Plain derivatives get backward Euler, so they and higher orders bring it down to order
/// 1.
/// As used by Endrie and Duressa (2024). Each step sums the whole past.
/// </summary>
internal sealed class L1Formula(TimeMesh times) : Stepper(times, 1)
{
    internal override MemoryKinds Remembers => MemoryKinds.Values | MemoryKinds.Rates | MemoryKinds.Fractional;

    public override TimeStep Begin(DiscreteSystem system)
    {
        FractionalTerm[] terms = [.. (system.Assembler.Memory?.Fractions ?? []).SelectMany(static group => group)
            .Where(static term => term.Order < 1)];
        List<(double From, double To, double[][] Slots)> steps = [];
        return (from, to, values) =>
        {
            foreach ((int index, FractionalTerm term) in terms.Index())
            {
                (double power, double scale) = (1 - term.Order, 1 / SpecialFunctions.Gamma(2 - term.Order));
                term.Direct = scale * Math.Pow(to - from, power);
                Array.Clear(term.Past);
                foreach ((double start, double end, double[][] slots) in steps)
                {
                    Spans.AddScaled(term.Past, scale * Rise(to - end, end - start, power), slots[index]);
                }
            }

            double[] old = [.. values];
            system.SolveImplicit(to, to - from, old, values);
            double[] now = [.. values];
            double[] rates = [.. now.Select((value, i) => (value - old[i]) / (to - from))];
            steps.Add((from, to, Array.ConvertAll<FractionalTerm, double[]>(terms,
                term => [.. Enumerable.Range(0, term.Past.Length).Select(sample => term.SlotAt(sample, now, rates))])));
        };
    }

    public override string ToString() => $"L1 formula ({Times})";

    /// <summary><c>(lag + length)^power - lag^power</c>, which would cancel for the first steps of a graded mesh.</summary>
    private static double Rise(double lag, double length, double power) =>
        Math.Pow(lag, power) * SpecialFunctions.Expm1(power * SpecialFunctions.Log1p(length / lag));
}
