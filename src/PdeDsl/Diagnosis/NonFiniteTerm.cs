using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Diagnosis;

/// <summary>Finds the term that makes a residual fail to be a number.</summary>
internal static unsafe class NonFiniteTerm
{
    /// <summary>The failure that names the innermost such term, or null if every residual and derivative is finite.</summary>
    public static SolveException? Find<T>(Collocation space, T time, T* values, T* rates) where T : unmanaged, IEntry<T>
    {
        foreach (Kernel kernel in (ReadOnlySpan<Kernel>)[Kernel.Residual, Kernel.Jacobian])
        {
            for (int group = 0; group < space.Shape.Groups.Length; group++)
            {
                for (int element = 0; element < (group < space.FirstPointGroup ? space.Mesh.Count : 1); element++)
                {
                    if (Find(space, kernel, group, element, time, values, rates) is { } failure)
                    {
                        return space.Memory?.Failure ?? failure;
                    }
                }
            }
        }

        return null;
    }

    private static SolveException? Find<T>(Collocation space, Kernel kernel, int index, int element, T time, T* values, T* rates)
        where T : unmanaged, IEntry<T>
    {
        EquationGroup group = space.Shape.Groups[index];
        bool interior = group.Kind == GroupKind.Interior;
        int length = T.Lanes * (interior ? space.RowLength<T>() : 1);
        int count = T.Lanes * (interior ? space.Layout.GaussPoints : 1);
        double* rows = (double*)(interior ? space.OnElement(kernel, element, time, values, rates)
            : space.OnGroup(kernel, index, time, values, rates));
        for (int point = 0; point < count; point++)
        {
            int row = FirstNonFinite(rows + point, length, kernel == Kernel.Residual ? group.Equations.Length : group.Entries.Length);
            if (row < 0)
            {
                continue;
            }

            string equation = group.Equations[kernel == Kernel.Residual ? row : group.Entries[row].Equation];
            double value = rows[(row * length) + point];
            double? x = group.Kind == GroupKind.Lumped ? null : space.Places[point];
            double? when = space.Shape.HasTime ? ((double*)&time)[point % T.Lanes] : null;
            rows = (double*)(interior ? space.OnElement(Kernel.Terms, element, time, values, rates)
                : space.OnGroup(Kernel.Terms, index, time, values, rates));
            int term = FirstNonFinite(rows + point, length, group.Terms.Length);
            return term >= 0
                ? Failures.NotANumber(space.Shape, $"The term {group.Terms[term]}", rows[(term * length) + point], equation, when, x)
                : Failures.NotANumber(space.Shape, kernel == Kernel.Residual ? "A term" : "The slope of a term", value, equation, when, x);
        }

        return null;
    }

    private static int FirstNonFinite(double* column, int stride, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            if (!double.IsFinite(column[row * stride]))
            {
                return row;
            }
        }

        return -1;
    }
}
