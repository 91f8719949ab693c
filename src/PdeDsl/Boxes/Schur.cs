using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdeDsl.Boxes;

/// <summary>
/// The complex Schur form <c>A = Q*T*conj(Q)'</c>, by plane rotations and the shifted QR iteration (Golub and Van Loan, 2013, Matrix
/// Computations, chapter 7). MathNet.Numerics computes it on the way to eigenvalues, but does not give it out.
/// </summary>
internal sealed class Schur
{
    private readonly Complex[][] _rows;
    private readonly Complex[][] _basis;

    private Schur(double[,] matrix)
    {
        int size = matrix.GetLength(0);
        (_rows, _basis) = (new Complex[size][], new Complex[size][]);
        for (int i = 0; i < size; i++)
        {
            _rows[i] = [.. Enumerable.Range(0, size).Select(j => new Complex(matrix[i, j], 0))];
            _basis[i] = new Complex[size];
            _basis[i][i] = 1;
        }
    }

    /// <summary>The rows of <c>T</c>, and the columns of <c>Q</c>.</summary>
    public static (Complex[][] Triangle, Complex[][] Basis) Decompose(double[,] matrix)
    {
        Schur schur = new(matrix);
        Complex[][] rows = schur._rows;
        for (int column = 0; column < rows.Length - 2; column++)
        {
            for (int row = rows.Length - 2; row > column; row--)
            {
                schur.Rotate(row, rows[row][column], rows[row + 1][column], column, rows.Length - 1);
            }
        }

        // The form only preconditions, so an eigenvalue that will not settle is let go.
        for (int last = rows.Length - 1, sweeps = 0; last > 0;)
        {
            int first = last;
            while (first > 0 && Size(rows[first][first - 1]) > 1e-13 * (Size(rows[first][first]) + Size(rows[first - 1][first - 1])))
            {
                first--;
            }

            if (first == last || ++sweeps > 60)
            {
                (last, sweeps) = (last - 1, 0);
                continue;
            }

            schur.Sweep(first, last, sweeps % 10 == 0 ? rows[last][last] + Size(rows[last][last - 1]) : schur.NearestEigenvalue(last));
        }

        return (rows, schur._basis);
    }

    private static double Size(Complex value) => Math.Abs(value.Real) + Math.Abs(value.Imaginary);

    [MethodImpl(Jit.Hot)]
    private static void Mix(Span<Complex> first, Span<Complex> second, double cos, Complex sin)
    {
        Complex conjugate = Complex.Conjugate(sin);
        for (int i = 0; i < first.Length; i++)
        {
            (first[i], second[i]) = ((cos * first[i]) + (sin * second[i]), (cos * second[i]) - (conjugate * first[i]));
        }
    }

    private Complex NearestEigenvalue(int last)
    {
        Complex half = 0.5 * (_rows[last - 1][last - 1] - _rows[last][last]);
        Complex root = Complex.Sqrt((half * half) + (_rows[last - 1][last] * _rows[last][last - 1]));
        return _rows[last][last] + (Size(half + root) < Size(half - root) ? half + root : half - root);
    }

    private void Sweep(int first, int last, Complex shift)
    {
        Rotate(first, _rows[first][first] - shift, _rows[first + 1][first], first, Math.Min(first + 2, last));
        for (int row = first + 1; row < last; row++)
        {
            Rotate(row, _rows[row][row - 1], _rows[row + 1][row - 1], row - 1, Math.Min(row + 2, last));
        }
    }

    /// <summary>
    /// Applies, to a row and the next and to the same two columns, the rotation that takes <c>(upper, lower)</c> to a multiple of <c>(1,
    /// 0)</c>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Rotate(int row, Complex upper, Complex lower, int firstColumn, int lastRow)
    {
        if (lower == 0)
        {
            return;
        }

        double length = double.Hypot(upper.Magnitude, lower.Magnitude);
        double cos = upper.Magnitude / length;
        Complex sin = (cos == 0 ? 1 : upper / upper.Magnitude) * Complex.Conjugate(lower) / length;
        Mix(_rows[row].AsSpan(firstColumn), _rows[row + 1].AsSpan(firstColumn), cos, sin);
        Complex conjugate = Complex.Conjugate(sin);
        Mix(_basis[row], _basis[row + 1], cos, conjugate);
        foreach (Complex[] above in _rows.AsSpan(0, lastRow + 1))
        {
            (above[row], above[row + 1]) = ((cos * above[row]) + (conjugate * above[row + 1]), (cos * above[row + 1]) - (sin * above[row]));
        }
    }
}
