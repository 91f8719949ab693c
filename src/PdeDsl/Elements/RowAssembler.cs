using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>Turns the partial derivatives by slots into rows of a <see cref="CollocationMatrix{T}"/>, by the chain rule.</summary>
internal sealed unsafe class RowAssembler<T>(Collocation space) where T : unmanaged, IEntry<T>
{
    private readonly ElementLayout _layout = space.Layout;
    private readonly int _border = space.Layout.LumpedCount + (space.Shape.IsPeriodic ? space.Layout.NodeSize : 0);

    [MethodImpl(Jit.Hot)]
    public void WriteInterior(int element, double* partials, T shift, in Front<T> front)
    {
        EquationGroup group = space.Shape.Groups[0];
        double radius = space.Mesh.Radius(element);
        int length = space.RowLength<Real>();
        foreach (JacobianEntry entry in group.Entries)
        {
            FieldLayout equation = _layout.Fields[entry.Equation];
            Add(group.Slots[entry.Slot], partials, radius, shift, front, equation.FirstRow, 0, equation.Rows);
            partials += length;
        }

        foreach (AddedTerm term in space.AddedTerms)
        {
            FieldLayout equation = _layout.Fields[term.Equation];
            double coefficient = term.Coefficient;
            for (int point = 0; point < equation.Rows; point++)
            {
                Add(term.Slot, &coefficient, radius, shift, front, equation.FirstRow + point, point, 1);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public void WriteGroup(int index, double* partials, T shift, in Front<T> front, int firstRow)
    {
        EquationGroup group = space.Shape.Groups[index];
        double radius = group.Kind == GroupKind.Point ? space.Mesh.Radius(space.ElementOf(index)) : 0;
        foreach (JacobianEntry entry in group.Entries)
        {
            Add(group.Slots[entry.Slot], partials++, radius, shift, front, firstRow + entry.Equation, space.PointOf(index), 1);
        }
    }

    /// <summary>Adds a factor times a slot's reading in space at one point to a row.</summary>
    public void AddReading(Slot slot, T factor, double radius, in Front<T> front, int row, int point)
    {
        double one = 1;
        Add(slot with { TimeOrder = 1 }, &one, radius, factor, front, row, point, 1);
    }

    /// <summary>Adds one slot's share to the rows of some consecutive points.</summary>
    [MethodImpl(Jit.Hot)]
    private void Add(Slot slot, double* partials, double radius, T shift, in Front<T> front, int firstRow, int firstPoint, int points)
    {
        T unit = slot.TimeOrder == 0 ? T.Shifted(1, 0, shift) : shift;
        T* row = front.Row(firstRow);
        if (slot.Unknown >= _layout.FieldCount)
        {
            T* entry = row + front.Columns - _border + slot.Unknown - _layout.FieldCount;
            for (int point = 0; point < points; point++, entry += front.Columns)
            {
                *entry = T.MultiplyAdd(partials[point], unit, *entry);
            }

            return;
        }

        FieldLayout field = _layout.Fields[slot.Unknown];
        ElementBasis basis = field.Basis;
        nint shared = basis.Shared;
        nint bubbleCount = field.BubbleCount;
        double scale = Collocation.DerivativeScale(radius, slot.SpaceOrder);
        double* functions = basis.Derivatives(slot.SpaceOrder) + (firstPoint * basis.PaddedTerms);
        for (int point = 0; point < points; point++, row += front.Columns, functions += basis.PaddedTerms)
        {
            T factor = partials[point] * scale * unit;
            T* bubbles = row + field.Bubbles - _layout.NodeSize;
            double* bubbleFunctions = functions + (2 * shared);
            for (nint i = 0; i < bubbleCount; i++)
            {
                bubbles[i] = T.MultiplyAdd(bubbleFunctions[i], factor, bubbles[i]);
            }

            T* left = row + front.OwnColumns + field.Node;
            T* right = left + _layout.NodeSize;
            for (nint i = 0; i < shared; i++, factor = radius * factor)
            {
                left[i] = T.MultiplyAdd(functions[i], factor, left[i]);
                right[i] = T.MultiplyAdd(functions[shared + i], factor, right[i]);
            }
        }
    }
}
