using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>
/// Restarted GMRES (Saad and Schultz, 1986). The preconditioner stands on the left, so the residual that it shrinks is close to
/// the error, and each field counts relative to its own size.
/// </summary>
/// <param name="workspace">Where the basis goes, as it is needed.</param>
/// <param name="fieldLength">The doubles of each field.</param>
/// <param name="sizes">What each field is measured against.</param>
/// <param name="longest">The most vectors in a basis.</param>
internal sealed unsafe class Gmres(Workspace workspace, int fieldLength, double[] sizes, int longest)
{
    private readonly int _length = fieldLength * sizes.Length;
    private readonly double*[] _basis = new double*[longest + 1];

    /// <summary>Writes the preconditioned matrix times a vector.</summary>
    public delegate void Product(double* vector, double* product);

    public double[] Sizes => sizes;

    /// <summary>The products of the last solve.</summary>
    public int Iterations { get; private set; }

    public double Norm(double* vector) => Math.Sqrt(Dot(vector, vector));

    /// <summary>Replaces a preconditioned right side by the solution, and returns the share of the residual that is left.</summary>
    /// <param name="product">The matrix.</param>
    /// <param name="vector">The right side.</param>
    /// <param name="target">The share at which to stop.</param>
    /// <param name="most">The most products.</param>
    public double Solve(Product product, double* vector, double target, int most)
    {
        Iterations = 0;
        double first = Norm(vector);
        if (!(first > 0 && double.IsFinite(first)))
        {
            return first;
        }

        Flat.Scale(1 / first, vector, Basis(0), _length);
        Vectors.Clear(vector, _length);
        for (double residual = first; ;)
        {
            double before = residual;
            residual = Cycle(product, vector, residual, target * first, most);
            if (!(residual > target * first && residual < 0.98 * before) || Iterations >= most)
            {
                return residual / first;
            }
        }
    }

    private double* Basis(int index) => _basis[index] is null ? _basis[index] = workspace.Allocate<double>(_length) : _basis[index];

    private double Dot(double* left, double* right)
    {
        double sum = 0;
        for (int field = 0; field < sizes.Length; field++)
        {
            long start = (long)field * fieldLength;
            sum += Flat.Dot(left + start, right + start, fieldLength) / sizes[field] / sizes[field];
        }

        return sum;
    }

    /// <summary>Improves the solution from the first basis vector, and leaves there the direction of the new residual.</summary>
    private double Cycle(Product product, double* solution, double residual, double target, int most)
    {
        List<double[]> columns = [];
        List<(double Cos, double Sin)> rotations = [];
        List<double> side = [];
        while (columns.Count < longest && Iterations < most && Math.Abs(residual) > target)
        {
            double[] column = Extend(product, columns.Count);
            for (int i = 0; i < rotations.Count; i++)
            {
                (double cos, double sin) = rotations[i];
                (column[i], column[i + 1]) = ((cos * column[i]) + (sin * column[i + 1]), (cos * column[i + 1]) - (sin * column[i]));
            }

            double length = double.Hypot(column[^2], column[^1]);
            if (!(length > 0 && double.IsFinite(length)))
            {
                break;
            }

            rotations.Add((column[^2] / length, column[^1] / length));
            column[^2] = length;
            columns.Add(column);
            side.Add(rotations[^1].Cos * residual);
            residual *= -rotations[^1].Sin;
        }

        for (int k = columns.Count - 1; k >= 0; k--)
        {
            double share = side[k] / columns[k][k];
            Flat.AddMultiple(share, _basis[k], solution, _length);
            for (int i = 0; i < k; i++)
            {
                side[i] -= share * columns[k][i];
            }
        }

        for (int k = 0; Math.Abs(residual) > target && k < rotations.Count; k++)
        {
            double sign = k == rotations.Count - 1 ? Math.Sign(residual) : 1;
            Flat.Combine(sign * rotations[k].Cos, _basis[k + 1], -sign * rotations[k].Sin, _basis[0], _basis[0], _length);
        }

        return Math.Abs(residual);
    }

    private double[] Extend(Product product, int last)
    {
        Iterations++;
        double* next = Basis(last + 1);
        product(_basis[last], next);
        double[] column = new double[last + 2];
        for (int i = 0; i <= last; i++)
        {
            column[i] = Dot(_basis[i], next);
            Flat.AddMultiple(-column[i], _basis[i], next, _length);
        }

        column[^1] = Norm(next);
        Flat.Scale(column[^1] > 0 ? 1 / column[^1] : 0, next, next, _length);
        return column;
    }
}
