using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>
/// Where a problem's values lie in one vector: node 0, the bubbles of element 0, node 1, and so on to the last node, then the
/// unknowns that are not fields. A node holds each field's shared derivatives, in the problem's own units.
/// </summary>
/// <remarks>
/// With <c>k</c> Gauss points, a field of order <c>m</c> has <c>k + m</c> coefficients and shares <c>m</c> derivatives. The two
/// fields of a flux pair have <c>k + 2</c> and share their values alone, and the flux's equation holds at the element's ends
/// too. For a constant coefficient that is the same scheme as for one field of order 2.
/// </remarks>
internal sealed unsafe class ElementLayout
{
    public ElementLayout(ModelShape shape, int gaussPoints, int[]? winds = null)
    {
        GaussPoints = Points = gaussPoints;
        Winds = winds;
        while (FieldCount < shape.Unknowns.Length && shape.Unknowns[FieldCount].IsField)
        {
            NodeSize += shape.Unknowns[FieldCount++].SpaceOrder;
        }

        LumpedCount = shape.Unknowns.Length - FieldCount;
        Fields = new FieldLayout[FieldCount];
        Stride = NodeSize;
        for (int field = 0, node = 0, row = 0; field < FieldCount; field++)
        {
            UnknownInfo unknown = shape.Unknowns[field];
            ElementBasis basis = ElementBasis.Get(gaussPoints, gaussPoints + (unknown.InFluxPair ? 2 : unknown.SpaceOrder),
                unknown.SpaceOrder, winds?[field] ?? 0);
            int rows = gaussPoints + (unknown.InFluxPair && unknown.Role == UnknownRole.Flux ? 2 : 0);
            Fields[field] = new(basis, node, Stride, row, rows);
            Points = Math.Max(Points, rows);
            node += basis.Shared;
            row += rows;
            Stride += basis.Terms - (2 * basis.Shared);
        }
    }

    public int GaussPoints { get; }

    /// <summary>The points of an element at which some equation holds.</summary>
    public int Points { get; }

    /// <summary>For each field, the way that it carries jumps, if any does.</summary>
    public int[]? Winds { get; }

    public int FieldCount { get; }

    public int LumpedCount { get; }

    public FieldLayout[] Fields { get; }

    /// <summary>The values at one node.</summary>
    public int NodeSize { get; }

    /// <summary>The values of one node and one element's bubbles; also the equations of one element.</summary>
    public int Stride { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Size(Mesh mesh) => (mesh.Count * Stride) + NodeSize + LumpedCount;

    /// <summary>Where an unknown that is not a field lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Lumped(Mesh mesh, int unknown) => (mesh.Count * Stride) + NodeSize + unknown - FieldCount;

    /// <summary>What each value belongs to.</summary>
    public ValueOwner[] Owners(Mesh mesh)
    {
        var owners = new ValueOwner[Size(mesh)];
        for (int element = 0; element <= mesh.Count; element++)
        {
            foreach ((int unknown, FieldLayout field) in Fields.Index())
            {
                double share = 2 * mesh.Radius(Math.Min(element, mesh.Count - 1)) / mesh.Length;
                for (int order = 0; order < field.Basis.Shared; order++)
                {
                    owners[(element * Stride) + field.Node + order] = new(unknown, order == 0 ? share : 0);
                }

                if (element < mesh.Count)
                {
                    owners.AsSpan((element * Stride) + field.Bubbles, field.BubbleCount).Fill(new(unknown, share));
                }
            }
        }

        for (int unknown = FieldCount; unknown < FieldCount + LumpedCount; unknown++)
        {
            owners[Lumped(mesh, unknown)] = new(unknown, 1);
        }

        return owners;
    }

    /// <summary>Reads a field's coefficients in its <see cref="ElementBasis"/>.</summary>
    /// <param name="field">The field.</param>
    /// <param name="element">The vector, from the element's left node on.</param>
    /// <param name="radius">Half the element's width.</param>
    /// <param name="coefficients">Where they go.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Gather<T>(int field, T* element, double radius, T* coefficients) where T : unmanaged, IEntry<T>
    {
        FieldLayout layout = Fields[field];
        int shared = layout.Basis.Shared;
        T* left = element + layout.Node;
        T* right = left + Stride;
        if (shared > 0)
        {
            coefficients[0] = left[0];
            coefficients[shared] = right[0] - left[0];
        }

        double scale = radius;
        for (int derivative = 1; derivative < shared; derivative++, scale *= radius)
        {
            coefficients[derivative] = scale * left[derivative];
            coefficients[shared + derivative] = scale * right[derivative];
        }

        T* bubbles = element + layout.Bubbles - (2 * shared);
        for (int i = 2 * shared, terms = layout.Basis.Terms; i < terms; i++)
        {
            coefficients[i] = bubbles[i];
        }
    }

    /// <summary>Writes what an element's coefficients say of its left node (side 0) or its right one (side 1).</summary>
    [MethodImpl(Jit.Hot)]
    public void ScatterNode<T>(int field, T* coefficients, double radius, int side, T* element) where T : unmanaged, IEntry<T>
    {
        FieldLayout layout = Fields[field];
        T* node = element + layout.Node + (side * Stride);
        double scale = 1;
        for (int derivative = 0; derivative < layout.Basis.Shared; derivative++, scale /= radius)
        {
            T value = scale * coefficients[(side * layout.Basis.Shared) + derivative];
            node[derivative] = derivative == 0 && side == 1 ? value + coefficients[0] : value;
        }
    }

    [MethodImpl(Jit.Hot)]
    public void ScatterBubbles<T>(int field, T* coefficients, T* element) where T : unmanaged, IEntry<T>
    {
        FieldLayout layout = Fields[field];
        Vectors.Copy(coefficients + (2 * layout.Basis.Shared), element + layout.Bubbles, layout.BubbleCount);
    }

    /// <summary>Makes an unknown that is zero a constant.</summary>
    public void Fill(Mesh mesh, int unknown, double value, double* values)
    {
        if (unknown >= FieldCount)
        {
            values[Lumped(mesh, unknown)] = value;
            return;
        }

        FieldLayout field = Fields[unknown];
        for (int element = 0; element < mesh.Count + Math.Min(field.Basis.Shared, 1); element++)
        {
            values[(element * Stride) + (field.Basis.Shared > 0 ? field.Node : field.Bubbles)] = value;
        }
    }

    /// <summary>A field's Legendre series on one element.</summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    public void Series<T>(int field, T* element, double radius, T* series) where T : unmanaged, IEntry<T>
    {
        T* coefficients = stackalloc T[Legendre.MaxTerms];
        Gather(field, element, radius, coefficients);
        Fields[field].Basis.ToSeries(coefficients, series);
    }
}

/// <summary>One field's share of an element.</summary>
/// <param name="Basis">Its polynomials.</param>
/// <param name="Node">Where its shared derivatives begin within a node.</param>
/// <param name="Bubbles">Where its bubbles begin, from the element's left node.</param>
/// <param name="FirstRow">Where the rows of its equation begin among the element's.</param>
/// <param name="Rows">At how many points its equation holds.</param>
internal sealed record FieldLayout(ElementBasis Basis, int Node, int Bubbles, int FirstRow, int Rows)
{
    public int BubbleCount { get; } = Basis.Terms - (2 * Basis.Shared);

    /// <summary>Where its highest coefficient lies, from the element's left node.</summary>
    public int Top => Bubbles + BubbleCount - 1;
}

/// <summary>A stored value's unknown, and its share in a mean square of that unknown. Slopes at nodes have none.</summary>
internal readonly record struct ValueOwner(int Unknown, double Share);
