using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>The small system that couples a family's members in each mode, inverted.</summary>
internal sealed unsafe class ModeSystems<T> where T : unmanaged, IEntry<T>
{
    private readonly Family _family;
    private readonly int _members;
    private readonly int _points;
    private readonly T[] _factors;
    private readonly T* _inverses;

    public ModeSystems(Family family, Grid grid, T shift, T* room)
    {
        (_family, _members, _points, Extent) = (family, family.Fields.Count, grid.Points, grid.Extent);
        _inverses = room;
        _factors = new T[4 * _members * _members];
        for (int index = 0; index < _factors.Length; index++)
        {
            (int i, int j, int term) = (index / 4 / _members, index / 4 % _members, index % 4);
            _factors[index] = T.Shifted(family.Stiffness[i, j, term], family.Mass[i, j, term], shift);
        }

        double[][] eigenvalues = [[0], [0], [0]];
        for (int axis = 0; axis < grid.Axes; axis++)
        {
            eigenvalues[axis] = family.Modes[axis]?.Eigenvalues ?? new double[Extent[axis]];
            Extent = Extent.With(axis, eigenvalues[axis].Length);
        }

        Cores.For(Extent.X, 16L * Extent.Y * Extent.Z * _factors.Length * T.Lanes, (first, end) => Invert(eigenvalues, shift, first, end));
    }

    /// <summary>The number of modes along each coordinate.</summary>
    public Extent Extent { get; }

    public T Factor(int equation, int member, int term) => _factors[(4 * ((equation * _members) + member)) + term];

    /// <summary>Solves in each mode. Each member's modes are at the start of its field.</summary>
    public void Solve(T* vector) => Cores.For(Extent.Count, 4L * _members * _members * T.Lanes, [MethodImpl(Jit.Hot)] (first, end) =>
    {
        int members = _members;
        T* sides = stackalloc T[members];
        T** fields = stackalloc T*[members];
        for (int i = 0; i < members; i++)
        {
            fields[i] = vector + ((long)_family.Fields[i] * _points);
        }

        T* inverse = _inverses + ((long)first * members * members);
        for (int mode = first; mode < end; mode++)
        {
            for (int i = 0; i < members; i++)
            {
                sides[i] = fields[i][mode];
            }

            for (int i = 0; i < members; i++)
            {
                T sum = T.Product(*inverse++, sides[0]);
                for (int j = 1; j < members; j++)
                {
                    sum += T.Product(*inverse++, sides[j]);
                }

                fields[i][mode] = sum;
            }
        }
    });

    [MethodImpl(Jit.Hot)]
    private void Invert(double[][] eigenvalues, T shift, int first, int end)
    {
        int size = _members * _members;
        T* matrix = stackalloc T[size];
        T* inverse = _inverses + ((long)first * Extent.Y * Extent.Z * size);
        foreach (double x in eigenvalues[0].AsSpan(first..end))
        {
            foreach (double y in eigenvalues[1])
            {
                foreach (double z in eigenvalues[2])
                {
                    for (int entry = 0; entry < size; entry++)
                    {
                        ReadOnlySpan<T> factors = _factors.AsSpan(4 * entry, 4);
                        matrix[entry] = T.MultiplyAdd(x, factors[1],
                            T.MultiplyAdd(y, factors[2], T.MultiplyAdd(z, factors[3], factors[0])));
                        inverse[entry] = default;
                    }

                    Eliminate(matrix, inverse, T.Shifted(1, 0, shift));
                    inverse += size;
                }
            }
        }
    }

    // Gauss-Jordan elimination. A mode that the form cannot tell from zero, such as the constant between insulated walls, gets a typical
    // pivot.
    [MethodImpl(Jit.Hot)]
    private void Eliminate(T* matrix, T* inverse, T one)
    {
        int members = _members;
        for (int i = 0; i < members; i++)
        {
            inverse[(i * members) + i] = one;
        }

        for (int column = 0; column < members; column++)
        {
            int best = column;
            for (int row = column + 1; row < members; row++)
            {
                best = T.Magnitude(matrix + (row * members) + column) > T.Magnitude(matrix + (best * members) + column) ? row : best;
            }

            T* pivot = matrix + (best * members) + column;
            double typical = _family.Sizes[best] > 0 ? _family.Sizes[best] : 1;
            T scale = T.Reciprocal(T.Magnitude(pivot) > (members == 1 ? 1e-9 : 1e-14) * typical ? *pivot : typical * one);
            for (int j = 0, from = best * members, to = column * members; j < members; j++, from++, to++)
            {
                (matrix[from], matrix[to]) = (matrix[to], T.Product(scale, matrix[from]));
                (inverse[from], inverse[to]) = (inverse[to], T.Product(scale, inverse[from]));
            }

            for (int row = 0; row < members; row++)
            {
                T factor = matrix[(row * members) + column];
                for (int j = 0; j < members && row != column; j++)
                {
                    matrix[(row * members) + j] -= T.Product(factor, matrix[(column * members) + j]);
                    inverse[(row * members) + j] -= T.Product(factor, inverse[(column * members) + j]);
                }
            }
        }
    }
}
