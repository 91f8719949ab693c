using MathNet.Numerics.Interpolation;
using static System.FormattableString;

namespace PdeDsl;

/// <summary>
/// One column of <see cref="Measurements"/> as a function of another. An equation calls a member of this type by its name. It is a
/// smooth cubic that never overshoots the data, and is not a number outside them.
/// </summary>
public sealed class Curve
{
    private readonly IInterpolation _between;

    internal Curve(Measurements table, string argument, string value)
    {
        (MeasuredColumn places, MeasuredColumn values) = (table[argument], table[value]);
        int[] rows = [.. Enumerable.Range(0, table.Count).Where(row => !double.IsNaN(places[row] + values[row]))
            .OrderBy(row => places[row])];
        Missing = table.Count - rows.Length;
        foreach ((int row, int next) in rows.Zip(rows.Skip(1))
            .Where(pair => places[pair.First] == places[pair.Second] && values[pair.First] != values[pair.Second]))
        {
            throw table.Fault(next, Invariant(
                $"{places.Name} = {places[row]} is on line {table.Lines[row]} too, with another {values.Name}. Keep one of them, or their mean."));
        }

        rows = [.. rows.DistinctBy(row => places[row])];
        if (rows.Length < 2)
        {
            throw table.Fault(-1, $"A curve needs two rows at least in which {places.Name} and {values.Name} are both given.");
        }

        (double[] x, double[] y) = ([.. rows.Select(row => places[row])], [.. rows.Select(row => values[row])]);
        (From, To) = (x[0], x[^1]);
        _between = rows.Length == 2 ? LinearSpline.InterpolateSorted(x, y) : CubicSpline.InterpolatePchipSorted(x, y);
    }

    /// <summary>The least argument.</summary>
    public double From { get; }

    /// <summary>The greatest argument.</summary>
    public double To { get; }

    /// <summary>The number of rows that were left out because a cell is missing.</summary>
    public int Missing { get; }

    /// <summary>The value at an argument, or NaN outside the data. To hold the end values, clamp the argument.</summary>
    /// <param name="argument">Where to read.</param>
    public double Interpolate(double argument) =>
        Math.Abs(argument - Math.Clamp(argument, From, To)) <= 1e-12 * (To - From) ? _between.Interpolate(argument) : double.NaN;
}
