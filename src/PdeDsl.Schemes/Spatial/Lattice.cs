using PdeDsl.CompilerServices;

namespace PdeDsl.Schemes;

/// <summary>
/// The nodes of a product of meshes, numbered with the first coordinate fastest. A periodic coordinate's last node is its first.
/// </summary>
internal sealed class Lattice
{
    private readonly int[] _counts;

    public Lattice(Model model, double[][] meshes)
    {
        (Meshes, IsPeriodic) = (meshes, Array.ConvertAll(model.Shape.Axes, static axis => axis.IsPeriodic));
        _counts = [.. meshes.Select((mesh, axis) => mesh.Length - (IsPeriodic[axis] ? 1 : 0))];
    }

    public double[][] Meshes { get; }

    public bool[] IsPeriodic { get; }

    public int Count => _counts.Aggregate((product, count) => product * count);

    public int CellCount => Meshes.Aggregate(1, static (product, mesh) => product * (mesh.Length - 1));

    public IEnumerable<int[]> Nodes => Indices(_counts);

    /// <summary>Each cell's lowest corner.</summary>
    public IEnumerable<int[]> Cells => Indices(Array.ConvertAll(Meshes, static mesh => mesh.Length - 1));

    public static Lattice Equal(Model model, int intervals) =>
        new(model, [.. model.Shape.Axes.Select((_, axis) => Grid.Equal(intervals).Over(Along(model, axis)))]);

    /// <summary>
    /// A coordinate as a one-dimensional part sees it. Having no order, it gets a coefficient at each node and no others.
    /// </summary>
    public static Field Along(Model model, int axis) => new()
    {
        Name = model.Shape.Axes[axis].Name,
        Left = model.EndOf(axis, 0),
        Right = model.EndOf(axis, 1),
        IsPeriodic = model.Shape.Axes[axis].IsPeriodic,
    };

    /// <summary>A node's index after a move along one coordinate.</summary>
    public static int[] Moved(int[] index, int axis, int steps) => [.. index.Select((at, other) => other == axis ? at + steps : at)];

    public int NumberOf(int[] index)
    {
        int number = 0;
        for (int axis = index.Length - 1; axis >= 0; axis--)
        {
            number = (number * _counts[axis]) + ((index[axis] + _counts[axis]) % _counts[axis]);
        }

        return number;
    }

    public double[] PlaceOf(int[] index) => [.. index.Select((at, axis) => Meshes[axis][at])];

    /// <summary>The cell's width, on an equally spaced mesh.</summary>
    public double Spacing(int axis) => Meshes[axis][1] - Meshes[axis][0];

    /// <summary>0 or 1 for a node on the lower or the upper face across a coordinate, and otherwise -1.</summary>
    public int SideOf(int[] index, int axis) => IsPeriodic[axis] ? -1 : index[axis] == 0 ? 0 : index[axis] == _counts[axis] - 1 ? 1 : -1;

    public IEnumerable<(int Axis, int Side)> FacesAt(int[] index) =>
        index.Select((_, axis) => (Axis: axis, Side: SideOf(index, axis))).Where(static face => face.Side >= 0);

    /// <summary>The trapezoidal rule.</summary>
    public IEnumerable<(double[] Place, double Weight)> Rule() =>
        Indices(Array.ConvertAll(Meshes, static mesh => mesh.Length)).Select(index =>
        (PlaceOf(index), index.Select((at, axis) =>
            Meshes[axis][Math.Min(at + 1, Meshes[axis].Length - 1)] - Meshes[axis][Math.Max(at - 1, 0)])
            .Aggregate(1.0, static (product, span) => 0.5 * product * span)));

    private static IEnumerable<int[]> Indices(int[] counts) => counts.Aggregate(
        (IEnumerable<int[]>)[[]],
        static (inner, count) => Enumerable.Range(0, count).SelectMany(at => inner.Select(index => (int[])[.. index, at])));
}
