using MathNet.Numerics.LinearAlgebra;
using PdeDsl.Files;

namespace PdeDsl;

/// <summary>Some quantities of a solution on a grid. Outside a region they are NaN.</summary>
public sealed class Samples
{
    private readonly double[][] _values;

    internal Samples(string[] axisNames, double[][] axes, string[] names, double[][] values, bool hasTime) =>
        (AxisNames, Axes, Names, _values, HasTime) = (axisNames, axes, names, values, hasTime);

    /// <summary>The coordinates, and then <c>t</c>.</summary>
    public IReadOnlyList<string> AxisNames { get; }

    /// <summary>The places along each of those.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Axes { get; }

    /// <summary>The quantities.</summary>
    public IReadOnlyList<string> Names { get; }

    internal bool HasTime { get; }

    internal int Count => _values[0].Length;

    internal IReadOnlyList<double[]> Values => _values;

    /// <summary>A copy of a quantity's values, with the first axis running fastest.</summary>
    /// <param name="name">One of <see cref="Names"/>.</param>
    public double[] ToArray(string name) => [.. _values[IndexOf(name)]];

    /// <summary>A quantity as <c>[i, j]</c>, along the first and the second axis that have more than one place.</summary>
    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <exception cref="InvalidOperationException">More than two axes have more than one place.</exception>
    public double[,] ToArray2D(string name) => ToMatrix(name).ToArray();

    /// <summary>The same as a matrix. With one such axis it is a column.</summary>
    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <exception cref="InvalidOperationException">More than two axes have more than one place.</exception>
    public Matrix<double> ToMatrix(string name) =>
        Axes.Select(static axis => axis.Count).Where(static count => count > 1).ToArray() is { Length: <= 2 } counts
        ? CreateMatrix.Dense(counts.FirstOrDefault(1), Count / counts.FirstOrDefault(1), ToArray(name))
        : throw new InvalidOperationException(
            "A matrix has two axes, and these samples vary along more. Sample one place on the others, or use ToArray.");

    /// <summary>Writes a row for each point, with every digit, and leaves out the points outside a region.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void SaveCsv(string path) => AtomicFile.WriteText(path, writer =>
    {
        writer.WriteLine(CsvText.Marked(string.Join(',', AxisNames.Concat(Names).Select(CsvText.Escape))));
        foreach (int point in Enumerable.Range(0, Count).Where(IsInside))
        {
            writer.WriteLine(string.Join(',', PlaceOf(point).Concat(_values.Select(values => values[point]))
                .Select(static value => FormattableString.Invariant($"{value}"))));
        }
    });

    /// <summary>
    /// Writes a dataset for each axis and each quantity. A quantity's indices are in the order of the axes reversed, as in <c>u[t, x]</c>.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void SaveHdf5(string path) => Hdf5Export.Write(this, path);

    /// <summary>
    /// Writes for ParaView: a <c>.vtu</c> grid in which time is one more direction, or a <c>.pvd</c> series with a frame for each time.
    /// </summary>
    /// <param name="path">The file, whose extension chooses between the two.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void SaveVtk(string path) => VtkExport.Write(this, path);

    internal static double[] PlaceOf(IReadOnlyList<IReadOnlyList<double>> axes, int point)
    {
        double[] place = new double[axes.Count];
        for (int axis = 0; axis < place.Length; point /= axes[axis++].Count)
        {
            place[axis] = axes[axis][point % axes[axis].Count];
        }

        return place;
    }

    internal double[] PlaceOf(int point) => PlaceOf(Axes, point);

    internal bool IsInside(int point) => Array.Exists(_values, values => !double.IsNaN(values[point]));

    private int IndexOf(string name) => Array.IndexOf((string[])Names, name) is >= 0 and int index ? index
        : throw new ArgumentException($"\"{name}\" was not sampled. The samples have {string.Join(", ", Names)}.", nameof(name));
}
