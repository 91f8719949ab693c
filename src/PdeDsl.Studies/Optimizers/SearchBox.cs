using static System.FormattableString;

namespace PdeDsl.Studies.Optimizers;

/// <summary>The checked bounds and start of a search.</summary>
internal sealed class SearchBox
{
    public SearchBox(IReadOnlyList<double>? lower, IReadOnlyList<double>? upper, IReadOnlyList<double>? start)
    {
        Size = (start ?? lower ?? upper)?.Count ?? 0;
        Lower = [.. lower ?? Enumerable.Repeat(double.NegativeInfinity, Size)];
        Upper = [.. upper ?? Enumerable.Repeat(double.PositiveInfinity, Size)];
        Start = start?.ToArray();
        if (Size == 0 || Lower.Length != Size || Upper.Length != Size)
        {
            throw new ArgumentException("Give bounds or a start, each with one entry for every variable.", nameof(lower));
        }

        for (int i = 0; i < Size; i++)
        {
            if (!(Lower[i] <= Upper[i]))
            {
                throw new ArgumentException(Invariant($"Entry {i} has the bounds [{Lower[i]}, {Upper[i]}], which hold no number."),
                    nameof(lower));
            }

            if (Start is not null && !(double.IsFinite(Start[i]) && Start[i] >= Lower[i] && Start[i] <= Upper[i]))
            {
                throw new ArgumentException(Invariant(
                    $"Entry {i} starts at {Start[i]}, which is not a number in [{Lower[i]}, {Upper[i]}]."), nameof(start));
            }
        }
    }

    public int Size { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[]? Start { get; }

    public bool IsFinite => Enumerable.Range(0, Size).All(i => double.IsFinite(Width(i)));

    public double Width(int entry) => Upper[entry] - Lower[entry];

    public double Clip(int entry, double value) => Math.Clamp(value, Lower[entry], Upper[entry]);

    public double Reflect(int entry, double value) => Clip(entry, (2 * Clip(entry, value)) - value);

    public double[] Draw(Random random) => [.. Enumerable.Range(0, Size).Select(i => Clip(i, Lower[i] + (random.NextDouble() * Width(i))))];
}
