using PdeDsl.CompilerServices;

namespace PdeDsl.Boxes;

/// <summary>The product of a <see cref="Line"/> for each coordinate. A vector on it holds one field after another.</summary>
internal sealed class Grid
{
    private readonly int[,] _orders;

    /// <summary>Makes the grid on some meshes, with those lines of an earlier one that still serve.</summary>
    public Grid(ModelShape shape, LineMesh[] meshes, Grid? earlier)
    {
        (Meshes, Fields) = (meshes, shape.Unknowns.Length);
        Extent = Extent.Of(meshes, static mesh => mesh.Count);
        Lines = new Line[meshes.Length];
        _orders = new int[Fields, meshes.Length];
        for (int axis = 0; axis < meshes.Length; axis++)
        {
            Piece[] pieces = meshes[axis].Pieces;
            Line[] known = [.. Lines[..axis], .. earlier?.Lines ?? []];
            Lines[axis] = Array.Find(known, line => line.Mesh.Pieces.AsSpan().SequenceEqual(pieces)) ?? new(meshes[axis]);
            foreach (Slot slot in shape.Groups[0].Slots)
            {
                _orders[slot.Unknown, axis] = Math.Max(_orders[slot.Unknown, axis], slot.Along(axis));
            }
        }
    }

    public LineMesh[] Meshes { get; }

    public Line[] Lines { get; }

    public Extent Extent { get; }

    public int Fields { get; }

    public int Axes => Lines.Length;

    public int Points => Extent.Count;

    /// <summary>The number of values of all the fields.</summary>
    public int Size => Fields * Points;

    public int Elements => Extent.Of(Meshes, static mesh => mesh.Pieces.Length).Count;

    /// <summary>A field's highest derivative along a coordinate.</summary>
    public int Order(int field, int axis) => _orders[field, axis];

    /// <summary>The matrix that differentiates a field along a coordinate.</summary>
    public LineMatrix Derivative(int field, int axis, int order) =>
        order == 1 && Order(field, axis) == 1 ? Lines[axis].WeakSlope : Lines[axis].Derivative(order);

    public double[] PlaceOf(int point) => [.. Meshes.Select((mesh, axis) => mesh.Places[Extent.IndexOf(point, axis)])];

    /// <summary>Whether a point is a Gauss point along every coordinate from one on.</summary>
    public bool IsInner(int point, int firstAxis = 0)
    {
        for (int axis = firstAxis; axis < Axes; axis++)
        {
            if (Meshes[axis].Weights[Extent.IndexOf(point, axis)] == 0)
            {
                return false;
            }
        }

        return true;
    }
}
