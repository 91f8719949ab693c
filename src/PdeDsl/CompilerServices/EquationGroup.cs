using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>Equations <c>F(x, t, slots) = 0</c>, left side minus right, that hold in the same place and are evaluated together.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record EquationGroup
{
    /// <summary>Where the equations hold.</summary>
    public required GroupKind Kind { get; init; }

    /// <summary>
    /// Each equation's text, for messages. Interior equation <c>i</c> is matched to field <c>i</c>: where the system allows,
    /// it holds that field's time derivative, or else its highest space derivative.
    /// </summary>
    public required string[] Equations { get; init; }

    /// <summary>The readings that the kernels take, in the order of the batch's rows.</summary>
    public required Slot[] Slots { get; init; }

    /// <summary>The rows that <see cref="Model.Jacobian{T}"/> writes, ordered by equation.</summary>
    public required JacobianEntry[] Entries { get; init; }

    /// <summary>
    /// In a <see cref="GroupKind.Boundary"/> or <see cref="GroupKind.Flux"/> group, the field that each row is for. None occurs twice.
    /// </summary>
    public int[] Fields { get; init; } = [];

    /// <summary>Whether no Jacobian entry depends on a slot.</summary>
    public bool IsLinear { get; init; }

    /// <summary>The rows that <see cref="Model.Guards{T}"/> writes, as indices in <see cref="ModelShape.Guards"/>.</summary>
    public int[] Guards { get; init; } = [];

    /// <summary>The texts of the rows that <see cref="Model.Terms{T}"/> writes, inner terms before those that hold them.</summary>
    public string[] Terms { get; init; } = [];

    /// <summary>The index in <see cref="Entries"/> of an equation's partial derivative by a slot, or -1 where it is zero.</summary>
    internal int FindEntry(int equation, Slot slot)
    {
        int index = Entries.Length - 1;
        while (index >= 0 && (Entries[index].Equation != equation || Slots[Entries[index].Slot] != slot))
        {
            index--;
        }

        return index;
    }
}

/// <summary>Where a group of equations holds.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum GroupKind
{
    /// <summary>Throughout the domain: one equation for each field. At most one such group, and it comes first.</summary>
    Interior,

    /// <summary>At the one point that <see cref="Model.Place"/> gives.</summary>
    Point,

    /// <summary>Nowhere in particular: its slots read no field. At most one such group, and it comes last.</summary>
    Lumped,

    /// <summary>In two or three dimensions, all the conditions on each face or edge that names this group.</summary>
    Boundary,

    /// <summary>
    /// In two or three dimensions, not equations but the fluxes that are continuous across a plane where a coefficient jumps.
    /// </summary>
    Flux,
}
