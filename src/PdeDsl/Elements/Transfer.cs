using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>Moves values between meshes that differ by splits and merges. A split is exact; a merge keeps mass and low moments.</summary>
[SkipLocalsInit]
internal static unsafe class Transfer
{
    /// <summary>Whether each new element lies within an old one, or is two old ones merged.</summary>
    public static bool Connects(Mesh from, Mesh to)
    {
        for (int element = 0; element < to.Count; element++)
        {
            (int first, double left, double right) = (from.Locate(to.Nodes[element]), to.Nodes[element], to.Nodes[element + 1]);
            if (right > from.Nodes[first + 1] && (left, right) != (from.Nodes[first], from.Nodes[first + 2]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Moves values to another mesh, and perhaps to more points in each element.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Run<T>(ElementLayout fromLayout, Mesh from, T* source, ElementLayout layout, Mesh to, T* target)
        where T : unmanaged, IEntry<T>
    {
        Vectors.Copy(source + (from.Count * fromLayout.Stride), target + (to.Count * layout.Stride), layout.NodeSize + layout.LumpedCount);
        T* coefficients = stackalloc T[Legendre.MaxTerms];
        for (int element = 0, first = 0; element < to.Count; element++)
        {
            (double left, double right) = (to.Nodes[element], to.Nodes[element + 1]);
            while (from.Nodes[first + 1] <= left)
            {
                first++;
            }

            T* own = target + (element * layout.Stride);
            T* old = source + (first * fromLayout.Stride);
            if (from.Nodes[first] == left && from.Nodes[first + 1] == right && fromLayout == layout)
            {
                Vectors.Copy(old, own, layout.Stride);
                continue;
            }

            for (int field = 0; field < layout.FieldCount; field++)
            {
                if (from.Nodes[first + 1] < right)
                {
                    Merge(layout, from, source, first, field, coefficients);
                }
                else
                {
                    Restrict(fromLayout, from, old, first, field, layout.Fields[field].Basis, left, right, coefficients);
                }

                layout.ScatterNode(field, coefficients, to.Radius(element), 0, own);
                layout.ScatterBubbles(field, coefficients, own);
            }

            if (from.Nodes[first] == left)
            {
                Vectors.Copy(old, own, layout.NodeSize);
            }
        }
    }

    /// <summary>A field's coefficients on an element and the next taken as one.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Merge<T>(ElementLayout layout, Mesh mesh, T* values, int first, int field, T* coefficients)
        where T : unmanaged, IEntry<T>
    {
        ElementBasis basis = layout.Fields[field].Basis;
        int terms = basis.Terms;
        double radius = mesh.Radius(first) + mesh.Radius(first + 1);
        double* rows = stackalloc double[Legendre.MaxTerms * Legendre.MaxTerms];
        T* part = stackalloc T[Legendre.MaxTerms];
        T* series = stackalloc T[Legendre.MaxTerms];
        T* left = values + (first * layout.Stride) + layout.Fields[field].Node;
        T level = basis.Shared > 0 ? left[0] : default;
        Vectors.Clear(series, terms);
        for (int side = 0; side < 2; side++)
        {
            double share = mesh.Radius(first + side) / radius;
            layout.Series(field, values + ((first + side) * layout.Stride), mesh.Radius(first + side), part);
            part[0] -= level;
            Legendre.Restriction(side == 0 ? share - 1 : 1 - share, share, terms, rows);
            for (int l = 0; l < terms; l++)
            {
                T moment = share * Legendre.Reciprocals[(2 * l) + 1] * part[l];
                for (int n = l; n < terms; n++)
                {
                    series[n] = T.MultiplyAdd(((2 * n) + 1) * rows[(n * terms) + l], moment, series[n]);
                }
            }
        }

        basis.FromSeries(series, coefficients);
        T* right = left + (2 * layout.Stride);
        double scale = 1;
        for (int derivative = 0; derivative < basis.Shared; derivative++, scale *= radius)
        {
            part[derivative] = derivative == 0 ? default : scale * left[derivative];
            part[basis.Shared + derivative] = derivative == 0 ? right[0] - level : scale * right[derivative];
        }

        basis.MoveEnds(part, coefficients, T.Lanes == 1 ? Math.Abs(*(double*)&level) : 0);
        coefficients[0] += level;
    }

    [MethodImpl(Jit.Hot)]
    private static void Restrict<T>(
        ElementLayout layout, Mesh mesh, T* old, int element, int field, ElementBasis basis, double left, double right, T* coefficients)
        where T : unmanaged, IEntry<T>
    {
        int terms = layout.Fields[field].Basis.Terms;
        double* rows = stackalloc double[Legendre.MaxTerms * Legendre.MaxTerms];
        T* whole = stackalloc T[Legendre.MaxTerms];
        T* series = stackalloc T[Legendre.MaxTerms];
        layout.Series(field, old, mesh.Radius(element), whole);
        double radius = 0.5 * (right - left) / mesh.Radius(element);
        Legendre.Restriction(mesh.Local(element, left) + radius, radius, terms, rows);
        Vectors.Clear(series, Math.Max(terms, basis.Terms));
        for (int n = terms - 1; n >= 0; n--)
        {
            for (int l = 0; l <= n; l++)
            {
                series[l] = T.MultiplyAdd(rows[(n * terms) + l], whole[n], series[l]);
            }
        }

        basis.FromSeries(series, coefficients);
    }
}
