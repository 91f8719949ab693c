using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Memory;

/// <summary>Adds to a <see cref="CollocationMatrix{T}"/> what the terms with memory read at each point's own place.</summary>
internal sealed unsafe class FrontRows<T>(Collocation space, RowAssembler<T> assembler) : MemoryRows<T>(space)
    where T : unmanaged, IEntry<T>
{
    private Front<T> _front;
    private int _firstRow;

    /// <summary>Adds to the rows of an element or, for -1, of another group.</summary>
    public void Write(int group, int element, T shift, in Front<T> front, int firstRow)
    {
        (Shift, _front, _firstRow) = (shift, front, firstRow);
        WriteTerms(group, element);
    }

    protected override void AddHere(Slot slot, T factor) =>
        assembler.AddReading(slot, factor, Element < 0 ? 0 : Space.Mesh.Radius(Element), _front, _firstRow + Row, Point);
}
