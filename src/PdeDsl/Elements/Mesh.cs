using System.Runtime.CompilerServices;

namespace PdeDsl.Elements;

/// <summary>The elements of an interval. A mesh never changes; a problem without space has one with no elements.</summary>
/// <param name="nodes">The elements' ends, rising.</param>
/// <param name="pinned">Which nodes no merge may remove: the domain's ends, places of conditions, and features of the coefficients.</param>
internal sealed class Mesh(double[] nodes, bool[] pinned)
{
    public static Mesh Empty { get; } = new([], []);

    public double[] Nodes { get; } = nodes;

    public bool[] Pinned { get; } = pinned;

    /// <summary>The number of elements.</summary>
    public int Count { get; } = Math.Max(nodes.Length - 1, 0);

    public double Length => Count == 0 ? 0 : Nodes[^1] - Nodes[0];

    /// <summary>Half an element's width: the unit of its own coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Radius(int element) => 0.5 * (Nodes[element + 1] - Nodes[element]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Centre(int element) => 0.5 * (Nodes[element + 1] + Nodes[element]);

    /// <summary>A place in an element's own coordinate, which runs from -1 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Local(int element, double x) => ((x - Nodes[element]) / Radius(element)) - 1;

    /// <summary>The element that holds a place; at a node, the one to its right.</summary>
    [MethodImpl(Jit.Hot)]
    public int Locate(double x)
    {
        int found = Nodes.AsSpan().BinarySearch(x);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Count - 1);
    }

    /// <summary>Marks the elements that meet an interval.</summary>
    public void Mark(double left, double right, bool[] marks) => marks.AsSpan(Locate(left)..(Locate(right) + 1)).Fill(true);

    public int Narrowest()
    {
        int narrowest = 0;
        for (int element = 1; element < Count; element++)
        {
            narrowest = Radius(element) < Radius(narrowest) ? element : narrowest;
        }

        return narrowest;
    }

    public int NearestNode(double x)
    {
        int element = Locate(x);
        return x < Centre(element) ? element : element + 1;
    }
}
