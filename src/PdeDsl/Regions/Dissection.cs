using System.Buffers;
using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>
/// A direct solver by nested dissection. Each node of the tree is a dense front: a leaf eliminates the inside of one element, and any
/// other node the faces between its two halves.
/// </summary>
internal sealed unsafe class Dissection<T> where T : unmanaged, IEntry<T>
{
    private readonly Dissection<T>[] _halves = [];
    private readonly ElementTerms? _element;

    // The values of the front; those that it eliminates come first.
    private readonly int[] _indices;
    private readonly int _pivots;
    private readonly int[] _columns;
    private T[]? _upper;
    private T[]? _lower;

    public Dissection(ElementTerms[] elements)
    {
        if (elements is [var only])
        {
            (_element, _indices, _pivots) = (only, only.Indices, only.InnerSize);
        }
        else
        {
            int axis = Rectangle.Around(Array.ConvertAll(elements, static terms => terms.Element.Bounds.Centre)).Extent is var extent
                && extent.X >= extent.Y ? 0 : 1;
            ElementTerms[] sorted = [.. elements.OrderBy(terms => terms.Element.Bounds.Centre[axis])];
            _halves = [new(sorted[..(sorted.Length / 2)]), new(sorted[(sorted.Length / 2)..])];
            int[] shared = [.. _halves[0].Remaining.Intersect(_halves[1].Remaining)];
            (_indices, _pivots) = ([.. shared.Union(_halves[0].Remaining).Union(_halves[1].Remaining)], shared.Length);
        }

        _columns = [.. _indices];
    }

    /// <summary>The memory that the factors take.</summary>
    public long Bytes => ((long)sizeof(T) * _pivots * ((2 * _indices.Length) - _pivots)) + _halves.Sum(static half => half.Bytes);

    /// <summary>Whether a pivot was lost to rounding.</summary>
    public bool IsSingular { get; private set; }

    private int[] Remaining => _indices[_pivots..];

    /// <summary>Factors <c>stiffness + shift*mass</c>, asking for the matrices of one element at a time.</summary>
    public void Factor(Func<ElementTerms, (Table Stiffness, Table Mass)> matricesOf, T shift) =>
        ArrayPool<T>.Shared.Return(Eliminate(matricesOf, shift));

    public void Solve(T* vector)
    {
        T[] work = ArrayPool<T>.Shared.Rent(Widest());
        fixed (T* local = work)
        {
            Forward(vector, local);
            Backward(vector, local);
        }

        ArrayPool<T>.Shared.Return(work);
    }

    [MethodImpl(Jit.Hot)]
    private static T Dot(T* left, T* right, int count)
    {
        T sum = default;
        for (int i = 0; i < count; i++)
        {
            sum += T.Product(left[i], right[i]);
        }

        return sum;
    }

    private int Widest() => _halves.Select(static half => half.Widest()).Append(_indices.Length).Max();

    /// <summary>Returns the front, which is rented, with what is left for the parent in its last rows and columns.</summary>
    private T[] Eliminate(Func<ElementTerms, (Table Stiffness, Table Mass)> matricesOf, T shift)
    {
        int size = _indices.Length;
        T[][] below = Array.ConvertAll(_halves, half => half.Eliminate(matricesOf, shift));
        T[] front = ArrayPool<T>.Shared.Rent(size * size);
        if (_element is null)
        {
            Array.Clear(front, 0, size * size);
            Gather(_halves[0], below[0], front);
            Gather(_halves[1], below[1], front);
        }
        else
        {
            Fill(matricesOf(_element), shift, front);
        }

        _indices.CopyTo(_columns, 0);
        fixed (T* entries = front)
        {
            IsSingular = !DenseFront.Eliminate(entries, size, _pivots, _columns) || Array.Exists(_halves, static half => half.IsSingular);
        }

        Array.Copy(front, _upper ??= GC.AllocateUninitializedArray<T>(_pivots * size), _pivots * size);
        _lower ??= GC.AllocateUninitializedArray<T>((size - _pivots) * _pivots);
        for (int row = _pivots; row < size; row++)
        {
            Array.Copy(front, row * size, _lower, (row - _pivots) * _pivots, _pivots);
        }

        return front;
    }

    [MethodImpl(Jit.Hot)]
    private static void Fill((Table Stiffness, Table Mass) matrices, T shift, T[] front)
    {
        for (int row = 0, size = matrices.Mass.Rows; row < size; row++)
        {
            ReadOnlySpan<double> stiffness = matrices.Stiffness[row];
            ReadOnlySpan<double> mass = matrices.Mass[row];
            for (int column = 0; column < size; column++)
            {
                front[(row * size) + column] = T.Shifted(stiffness[column], mass[column], shift);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Gather(Dissection<T> half, T[] source, T[] front)
    {
        int[] places = Array.ConvertAll(half.Remaining, index => Array.IndexOf(_indices, index));
        for (int row = 0; row < places.Length; row++)
        {
            (int from, int to) = (((half._pivots + row) * half._indices.Length) + half._pivots, places[row] * _indices.Length);
            for (int column = 0; column < places.Length; column++)
            {
                front[to + places[column]] += source[from + column];
            }
        }

        ArrayPool<T>.Shared.Return(source);
    }

    [MethodImpl(Jit.Hot)]
    private void Forward(T* vector, T* local)
    {
        foreach (Dissection<T> half in _halves)
        {
            half.Forward(vector, local);
        }

        fixed (T* upper = _upper, lower = _lower)
        {
            for (int row = 0; row < _indices.Length; row++)
            {
                T* multipliers = row < _pivots ? upper + (row * _indices.Length) : lower + ((row - _pivots) * _pivots);
                local[row] = vector[_indices[row]] -= Dot(multipliers, local, Math.Min(row, _pivots));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Backward(T* vector, T* local)
    {
        int size = _indices.Length;
        fixed (T* upper = _upper)
        {
            for (int row = size - 1; row >= 0; row--)
            {
                T value = vector[_indices[row]];
                T* diagonal = upper + (row * size) + row;
                local[row] = row >= _pivots ? value : T.Product(*diagonal, value - Dot(diagonal + 1, local + row + 1, size - row - 1));
            }
        }

        for (int row = 0; row < _pivots; row++)
        {
            vector[_columns[row]] = local[row];
        }

        foreach (Dissection<T> half in _halves)
        {
            half.Backward(vector, local);
        }
    }
}
