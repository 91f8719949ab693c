using PdeDsl.Elements;

namespace PdeDsl.Memory;

/// <summary>Where one unknown's values lie among all of them.</summary>
internal static class ValueIndices
{
    public static IEnumerable<int> Of(ElementLayout layout, Mesh mesh, int unknown)
    {
        if (unknown >= layout.FieldCount)
        {
            return [layout.Lumped(mesh, unknown)];
        }

        int[] own = InElement(layout, unknown);
        int shared = layout.Fields[unknown].Basis.Shared;
        return Enumerable.Range(0, mesh.Count)
            .SelectMany(element => own.Skip(element == 0 ? 0 : shared).Select(index => index + (element * layout.Stride)));
    }

    /// <summary>
    /// A field's values on one element, from its left node on: those of that node, the bubbles, and those of the right node.
    /// </summary>
    public static int[] InElement(ElementLayout layout, int field)
    {
        FieldLayout own = layout.Fields[field];
        return [.. Enumerable.Range(own.Node, own.Basis.Shared), .. Enumerable.Range(own.Bubbles, own.BubbleCount),
            .. Enumerable.Range(layout.Stride + own.Node, own.Basis.Shared)];
    }
}
