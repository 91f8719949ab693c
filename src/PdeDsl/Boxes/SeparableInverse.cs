using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>
/// The preconditioner: the inverse of a <see cref="SeparableForm"/>, by fast diagonalisation (Lynch, Rice and Thomas, 1964).
/// In the product of the lines' modes, each point has a small system of its own.
/// </summary>
internal sealed unsafe class SeparableInverse<T>(Grid grid, SeparableForm form, Workspace workspace) where T : unmanaged, IEntry<T>
{
    private readonly T* _sides = workspace.Allocate<T>(grid.Size);
    private readonly T* _spare = workspace.Allocate<T>(grid.Points);
    private readonly List<ModeSystems<T>> _systems = [];
    private Buffer<T> _inverses;

    /// <summary>Gets ready for some shifts, once the form is fitted.</summary>
    public void Factor(T shift)
    {
        T* room = _inverses.Reserve(workspace, form.Families.Sum(family => (long)family.Fields.Count * family.Fields.Count * grid.Points));
        _systems.Clear();
        foreach (Family family in form.Families)
        {
            _systems.Add(new(family, grid, shift, room));
            room += (long)family.Fields.Count * family.Fields.Count * grid.Points;
        }
    }

    /// <summary>Replaces a right side by the solution.</summary>
    public void Solve(T* vector)
    {
        Cores.For(grid.Size, 4 * T.Lanes, [MethodImpl(Jit.Hot)] (first, end) =>
        {
            T* sides = _sides;
            double* scales = form.RowScales;
            for (int i = first; i < end; i++)
            {
                vector[i] = sides[i] = scales[i] * vector[i];
            }
        });
        for (int index = 0; index < form.Families.Count; index++)
        {
            (Family family, ModeSystems<T> systems) = (form.Families[index], _systems[index]);
            for (int axis = 0; axis < grid.Axes; axis++)
            {
                for (int member = 0; member < family.Fields.Count && family.Modes[axis] is not null; member++)
                {
                    Lift(family, systems, member, axis, vector);
                }
            }

            if (family.IsSwept)
            {
                Sweep.Solve(family, grid.Extent, (double*)Field(vector, family.Fields[0]));
                continue;
            }

            family.Fields.ForEach(field => Transform(family, grid.Extent, Field(vector, field), forward: true));
            systems.Solve(vector);
            family.Fields.ForEach(field => Transform(family, systems.Extent, Field(vector, field), forward: false));
        }

        for (int field = 0; field < grid.Fields; field++)
        {
            for (int axis = 0; axis < grid.Axes; axis++)
            {
                FillEnds(field, axis, Field(vector, field));
            }
        }
    }

    private T* Field(T* vector, int field) => vector + ((long)field * grid.Points);

    /// <summary>Moves to the right sides at the Gauss points what a member's relations at the ends add to each equation.</summary>
    [MethodImpl(Jit.Hot)]
    private void Lift(Family family, ModeSystems<T> systems, int member, int axis, T* vector)
    {
        (SegmentEnd[] ends, double[] lift) = (grid.Meshes[axis].Ends, family.Modes[axis]!.Lift);
        (int count, int inner) = (grid.Extent[axis], grid.Extent.Inner(axis));
        for (int equation = 0; equation < family.Fields.Count; equation++)
        {
            if (family.Stiffness[equation, member, axis + 1] == 0 && family.Mass[equation, member, axis + 1] == 0)
            {
                continue;
            }

            T* sides = Field(_sides, family.Fields[member]);
            T* target = Field(vector, family.Fields[equation]);
            T factor = -1 * systems.Factor(equation, member, axis + 1);
            T* plane = _spare;
            int planeSize = grid.Points / count;
            for (int end = 0; end < ends.Length; end++)
            {
                for (int slab = 0, at = end * planeSize; slab < grid.Extent.Outer(axis); slab++)
                {
                    for (int i = 0; i < inner; i++)
                    {
                        plane[at++] = T.Product(factor, sides[(((slab * count) + ends[end].Point) * inner) + i]);
                    }
                }
            }

            Cores.For(grid.Extent.Outer(axis) * count, 4L * inner * T.Lanes, (first, last) =>
                AddLifts(lift, plane, planeSize, count, inner, target, first, last));
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void AddLifts(double[] lift, T* planes, int planeSize, int count, int inner, T* target, int first, int last)
    {
        int ends = lift.Length / count;
        (int slab, int point) = Math.DivRem(first, count);
        for (T* row = target + ((long)first * inner); first < last; first++, row += inner)
        {
            for (int end = 0; end < ends; end += 2)
            {
                (double lower, double upper) = (lift[(point * ends) + end], lift[(point * ends) + end + 1]);
                T* plane = planes + (end * planeSize) + (slab * inner);
                for (int i = 0; i < inner; i++)
                {
                    row[i] = T.MultiplyAdd(lower, plane[i], T.MultiplyAdd(upper, plane[planeSize + i], row[i]));
                }
            }

            (slab, point) = point + 1 == count ? (slab + 1, 0) : (slab, point + 1);
        }
    }

    private void Transform(Family family, Extent extent, T* field, bool forward)
    {
        T* source = field;
        for (int axis = 0; axis < grid.Axes; axis++)
        {
            if (family.Modes[axis] is { } modes)
            {
                T* target = source == field ? _spare : field;
                extent = extent.Apply(forward ? modes.Forward : modes.Backward, axis, (double*)source, (double*)target, T.Lanes);
                source = target;
            }
        }

        Vectors.Copy(source, field, source == field ? 0 : extent.Count);
    }

    [MethodImpl(Jit.Hot)]
    private void FillEnds(int field, int axis, T* values)
    {
        (LineEnds relations, SegmentEnd[] ends) = (form.Ends[field, axis], grid.Meshes[axis].Ends);
        (int count, int inner) = (grid.Extent[axis], grid.Extent.Inner(axis));
        grid.Extent.Apply(relations.FromInner, axis, (double*)values, (double*)_spare, T.Lanes);
        T* found = _spare;
        for (int slab = 0; slab < grid.Extent.Outer(axis); slab++)
        {
            T* sides = Field(_sides, field) + (slab * count * inner);
            for (int end = 0; end < ends.Length; end++)
            {
                double[] factors = relations.FromSides[end];
                for (int i = 0; i < inner; i++)
                {
                    T value = *found++;
                    for (int side = 0; side < ends.Length; side++)
                    {
                        value = T.MultiplyAdd(factors[side], sides[(ends[side].Point * inner) + i], value);
                    }

                    values[(((slab * count) + ends[end].Point) * inner) + i] = value;
                }
            }
        }
    }
}
