using PdeDsl.CompilerServices;
using PdeDsl.Solutions;

namespace PdeDsl.Runs;

/// <summary>Measures segments in the units of the tolerance.</summary>
/// <param name="model">The problem.</param>
/// <param name="sizes">The largest size of each unknown so far.</param>
internal sealed class RunMeasures(Model model, double[] sizes)
{
    private readonly int[] _unknowns = [.. Enumerable.Range(0, sizes.Length)
        .Where(unknown => model.Shape.Unknowns[unknown].Role is UnknownRole.Declared or UnknownRole.Rate)];

    public double[] Sizes => sizes;

    public void Observe(Trajectory segment, IEnumerable<double> times)
    {
        foreach ((Slot slot, double[] place, double time) in Points(segment, times))
        {
            int partner = slot.Unknown
                + model.Shape.Unknowns[slot.Unknown].Part switch { ComplexPart.Real => 1, ComplexPart.Imaginary => -1, _ => 0 };
            sizes[slot.Unknown] = sizes[partner] = Math.Max(sizes[slot.Unknown], Math.Abs(segment.ReadAt(slot, place, time)));
        }
    }

    public double Difference(Trajectory loose, Trajectory tight, IEnumerable<double> times) => Points(tight, times)
        .Where(point => model.Shape.Unknowns[point.Slot.Unknown].Role == UnknownRole.Declared)
        .Max(point => tight.ReadAt(point.Slot, point.Place, point.Time) is var value
            ? Math.Abs(loose.ReadAt(point.Slot, point.Place, point.Time) - value) / (Math.Abs(value) + Scale(point.Slot)) : 0);

    /// <summary>
    /// The end of the first step that is steady throughout. A single time would not do, since any turning point is steady.
    /// </summary>
    public double? FirstSteady(Trajectory segment, double rate) => segment.Times.Zip(segment.Times.Skip(1))
        .Where(step => Points(segment, [step.Second, double.Lerp(step.First, step.Second, 0.1), double.Lerp(step.First, step.Second, 0.6)])
        .All(point =>
            Math.Abs(segment.ReadAt(point.Slot with { TimeOrder = 1 }, point.Place, point.Time))
                <= rate * (Math.Abs(segment.ReadAt(point.Slot, point.Place, point.Time)) + Scale(point.Slot))))
        .Select(static step => (double?)step.Second).FirstOrDefault();

    /// <summary>An unknown that is only the others' rounding counts as zero.</summary>
    private double Scale(Slot slot) => sizes[slot.Unknown] > 1e-14 * Math.Min(sizes.Max(), 1) ? Math.Min(sizes[slot.Unknown], 1) : 1;

    private IEnumerable<(Slot Slot, double[] Place, double Time)> Points(Trajectory segment, IEnumerable<double> times) =>
        from time in times
        from place in segment.PlacesAt(model, time)
        from unknown in _unknowns
        select (new Slot(unknown, 0, 0), place, time);
}
