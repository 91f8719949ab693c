using PdeDsl.CompilerServices;

namespace PdeDsl.Parts;

/// <summary>A fractional term at the samples of its group: a multiple of its slot, plus what the stepper has summed of the past.</summary>
/// <param name="term">The term.</param>
/// <param name="row">Its row in its scope.</param>
/// <param name="order">Its order, in (0, 1].</param>
/// <param name="readings">Its slot at each sample.</param>
internal sealed class FractionalTerm(MemoryTerm term, int row, double order, Term[][] readings)
{
    public MemoryTerm Term => term;

    public int Row => row;

    public double Order => order;

    public Term[][] Readings => readings;

    public double Direct { get; set; } = 1;

    public double[] Past { get; } = new double[readings.Length];

    public double SlotAt(int sample, ReadOnlySpan<double> values, ReadOnlySpan<double> rates) =>
        SchemeMemory.Sum(readings[sample], term.Slot.TimeOrder > 0 ? rates : values);
}
