using MathNet.Numerics.LinearAlgebra;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// A sum of Kronecker products, which acts on an array with several indices, the first fastest. Each product has a small matrix for each
/// index and is applied line by line, so the whole is never formed. It does not change once it is made.
/// </summary>
public sealed class KroneckerSum
{
    private readonly int[] _sizes;

    /// <summary>Makes an empty sum.</summary>
    /// <param name="sizes">The array's length along each index.</param>
    public KroneckerSum(params IEnumerable<int> sizes)
    {
        _sizes = [.. sizes];
        double size = _sizes.Aggregate(1.0, static (product, length) => product * length);
        Size = _sizes.Length > 0 && _sizes.Min() > 0 && size <= Array.MaxLength
            ? (int)size
            : throw new ArgumentException("Give one size or more, all positive, whose product an array can hold.", nameof(sizes));
    }

    /// <summary>The array's length along each index.</summary>
    public IReadOnlyList<int> Sizes => _sizes.AsReadOnly();

    /// <summary>The number of the array's entries.</summary>
    public int Size { get; }

    /// <summary>Each product's factors, with null for an identity.</summary>
    internal LineFactor?[][] Products { get; private init; } = [];

    /// <summary>
    /// The operator <c>X -> A*X*B + C*X*D</c> of a generalised Sylvester equation, on <c>X</c> stored by columns. For tensors under the
    /// Einstein product, flatten each group of indices into one.
    /// </summary>
    /// <param name="a">The first left factor.</param>
    /// <param name="b">The first right factor.</param>
    /// <param name="c">The second left factor.</param>
    /// <param name="d">The second right factor.</param>
    public static KroneckerSum Sylvester(Matrix<double> a, Matrix<double> b, Matrix<double> c, Matrix<double> d)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(c);
        ArgumentNullException.ThrowIfNull(d);
        return new KroneckerSum(a.RowCount, b.RowCount).Plus(a, b.Transpose()).Plus(c, d.Transpose());
    }

    /// <summary>This sum with one more product.</summary>
    /// <param name="factors">The matrix that acts along each index; null leaves that index alone.</param>
    public KroneckerSum Plus(params IEnumerable<Matrix<double>?> factors)
    {
        Matrix<double>?[] given = [.. factors];
        bool fits = given.Length == _sizes.Length && given.Zip(_sizes).All(static pair =>
            pair.First is not { } factor || (factor.RowCount == pair.Second && factor.ColumnCount == pair.Second
                && factor.ForAll(double.IsFinite)));
        return fits
            ? new(_sizes) { Products = [.. Products, Array.ConvertAll(given, static factor => factor is null ? null : new LineFactor(factor))] }
            : throw new ArgumentException(
                Invariant($"Give square, finite matrices of the orders {string.Join(", ", _sizes)}, or null for any."), nameof(factors));
    }

    /// <summary>Applies it to an array.</summary>
    /// <param name="values">The array, with its first index fastest.</param>
    public double[] Apply(ReadOnlySpan<double> values)
    {
        double[] image = values.Length == Size
            ? new double[Size] : throw new ArgumentException(Invariant($"Give {Size} values."), nameof(values));
        Apply([.. values], image);
        return image;
    }

    internal void Apply(double[] values, double[] image)
    {
        Array.Clear(image);
        Array.ForEach(Products, factors => Spans.AddScaled(image, 1, Product(factors, values)));
    }

    /// <summary>One product times an array. It may return the array itself.</summary>
    internal double[] Product(LineFactor?[] factors, double[] values)
    {
        for (int axis = 0, stride = 1; axis < factors.Length; stride *= _sizes[axis++])
        {
            values = factors[axis]?.Along(stride, values) ?? values;
        }

        return values;
    }
}

/// <summary>A small square matrix that acts along one index of an array, at the cost of its nonzero entries.</summary>
internal sealed class LineFactor(Matrix<double> matrix)
{
    private readonly (int Row, int Column, double Value)[] _entries =
        [.. matrix.EnumerateIndexed().Where(static entry => entry.Item3 != 0)];

    public Matrix<double> Matrix { get; } = Matrix<double>.Build.DenseOfMatrix(matrix);

    /// <param name="stride">How far apart the neighbours along that index are stored.</param>
    /// <param name="values">The array.</param>
    public double[] Along(int stride, double[] values)
    {
        double[] image = new double[values.Length];
        for (int start = 0; start < values.Length; start += stride * Matrix.RowCount)
        {
            foreach ((int row, int column, double value) in _entries)
            {
                Spans.AddScaled(image.AsSpan(start + (row * stride), stride), value, values.AsSpan(start + (column * stride), stride));
            }
        }

        return image;
    }
}
