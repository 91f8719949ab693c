using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>The quadrature points of an element's inside, or of one of its sides, with its basis there.</summary>
internal sealed class Patch(Basis basis, Node[] nodes)
{
    private readonly Table?[] _tables = new Table?[9];

    public Basis Basis { get; } = basis;

    public Node[] Nodes { get; } = nodes;

    public int Count => Nodes.Length;

    public Table Values => Derivative(0, 0);

    /// <summary>A derivative of the basis, in unit coordinates.</summary>
    public Table Derivative(int xOrder, int yOrder) => _tables[(3 * xOrder) + yOrder] ??= Basis.At(Nodes, xOrder, yOrder);

    /// <summary>A sum of the basis and its gradient with given factors at each point, or null if they are all zero.</summary>
    public Table? Combine(Func<int, (double Value, Point Gradient)> factorsAt)
    {
        (double Value, Point Gradient)[] factors = [.. Enumerable.Range(0, Count).Select(factorsAt)];
        return Array.TrueForAll(factors, static factor => factor is (0, (0, 0)))
            ? null : new Table(Count, Basis.Count).Add(Values, point => factors[point].Value)
            .Add(Derivative(1, 0), point => factors[point].Gradient.X).Add(Derivative(0, 1), point => factors[point].Gradient.Y);
    }
}
