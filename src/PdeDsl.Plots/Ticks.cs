using ScottPlot.TickGenerators;
using static System.FormattableString;

namespace PdeDsl.Plots;

/// <summary>Labels for axes that read the same in every culture, and at any size.</summary>
internal static class Ticks
{
    public static NumericAutomatic Plain() =>
        new() { LabelFormatter = static value => Invariant($"{value:G7}").Replace("E-0", "e-").Replace("E+0", "e").Replace('E', 'e') };

    /// <summary>For an axis that holds decimal logarithms.</summary>
    public static NumericManual Logarithmic(IReadOnlyCollection<double> logarithms)
    {
        NumericManual ticks = new();
        (int low, int high) = ((int)Math.Floor(logarithms.Min()) - 1, (int)Math.Ceiling(logarithms.Max()) + 1);
        for (int power = low; power <= high; power++)
        {
            for (int digit = 1; digit < 10; digit++)
            {
                bool isLabelled = digit == 1 || (digit is 2 or 5 && high - low <= 4);
                string label = Math.Abs(power) <= 3 ? Invariant($"{digit * Math.Pow(10, power):G4}") : Invariant($"{digit}e{power}");
                ticks.Add(new(power + Math.Log10(digit), isLabelled ? label : "", isLabelled));
            }
        }

        return ticks;
    }
}
