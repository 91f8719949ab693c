using System.Numerics;
using System.Runtime.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>
/// The polynomials up to a total degree, in rising degree, made orthonormal for the mean over one element. Each is stored as a series
/// of products of Legendre polynomials on the rectangle around the element.
/// </summary>
internal sealed class Basis
{
    /// <summary>A product that differs by less than this from a sum of earlier ones, as on a thin slanting element, is left out.</summary>
    private const double Dependent = 1e-9;

    private readonly Rectangle _frame;
    private readonly Table _series;

    [MethodImpl(Jit.Hot)]
    public Basis(Node[] rule, int degree)
    {
        (_frame, Degree) = (Rectangle.Around(Array.ConvertAll(rule, static node => node.Place)), degree);
        Area = rule.Sum(static node => node.Weight);
        Table products = ProductsAt(rule, 0, 0);
        double[] roots = Array.ConvertAll(rule, node => Math.Sqrt(node.Weight / Area));
        List<(double[] Values, double[] Series)> kept = [];
        for (int term = 0; term < Products; term++)
        {
            LowerCount = term <= Products - degree - 1 ? kept.Count : LowerCount;
            (double[] values, double[] series) = (new double[rule.Length], new double[Products]);
            for (int point = 0; point < values.Length; point++)
            {
                values[point] = roots[point] * products[point][term];
            }

            series[term] = 1;

            // Gram and Schmidt, twice, which is enough.
            for (int i = 0; i < 2 * kept.Count; i++)
            {
                double share = Dot(kept[i % kept.Count].Values, values);
                AddTo(values, -share, kept[i % kept.Count].Values);
                AddTo(series, -share, kept[i % kept.Count].Series);
            }

            if (Math.Sqrt(Dot(values, values)) is > Dependent and double norm)
            {
                kept.Add((Array.ConvertAll(values, value => value / norm), Array.ConvertAll(series, value => value / norm)));
            }
        }

        _series = new(Products, kept.Count);
        for (int i = 0; i < Products * kept.Count; i++)
        {
            _series[i % Products][i / Products] = kept[i / Products].Series[i % Products];
        }
    }

    /// <summary>Restores one from its <see cref="SeriesRows"/>, for reading alone.</summary>
    public Basis(Rectangle frame, int degree, double[] rows)
    {
        (_frame, Degree) = (frame, degree);
        _series = new(Products, rows.Length / Products);
        for (int term = 0; term < Products; term++)
        {
            rows.AsSpan(term * Count, Count).CopyTo(_series[term]);
        }
    }

    public Rectangle Frame => _frame;

    public int Degree { get; }

    public int Count => _series.Columns;

    /// <summary>How many of the functions are below the highest degree.</summary>
    public int LowerCount { get; }

    public double Area { get; }

    private int Products => (Degree + 1) * (Degree + 2) / 2;

    [MethodImpl(Jit.Hot)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        (Vector<double> sums, int i) = (default, 0);
        for (; i + Vector<double>.Count <= left.Length; i += Vector<double>.Count)
        {
            sums += new Vector<double>(left[i..]) * new Vector<double>(right[i..]);
        }

        double sum = Vector.Sum(sums);
        for (; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>For each product in turn, its share in every function.</summary>
    public double[] SeriesRows() => [.. Enumerable.Range(0, Products).SelectMany(term => _series[term][..Count].ToArray())];

    /// <summary>A derivative of every function at some points.</summary>
    public Table At(Node[] nodes, int xOrder, int yOrder) =>
        new Table().SetProduct(ProductsAt(nodes, xOrder, yOrder), _series, transposeLeft: false);

    /// <summary>The series of a sum of the functions, for <see cref="Sum"/>.</summary>
    public double[] SeriesOf(ReadOnlySpan<double> coefficients)
    {
        double[] series = new double[Products];
        for (int term = 0; term < series.Length; term++)
        {
            series[term] = Dot(_series[term], coefficients);
        }

        return series;
    }

    public double Sum(double[] series, Point point, int xOrder = 0, int yOrder = 0)
    {
        Span<double> products = stackalloc double[Products];
        ProductsAt(point, xOrder, yOrder, products);
        return Dot(products, series);
    }

    [MethodImpl(Jit.Hot)]
    private static void AddTo(double[] sum, double factor, double[] values)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= sum.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(sum, i) + (factor * new Vector<double>(values, i))).CopyTo(sum, i);
        }

        for (; i < sum.Length; i++)
        {
            sum[i] += factor * values[i];
        }
    }

    private Table ProductsAt(Node[] nodes, int xOrder, int yOrder)
    {
        Table products = new(nodes.Length, Products);
        for (int point = 0; point < nodes.Length; point++)
        {
            ProductsAt(nodes[point].Place, xOrder, yOrder, products[point]);
        }

        return products;
    }

    [MethodImpl(Jit.Hot)]
    private void ProductsAt(Point point, int xOrder, int yOrder, Span<double> products)
    {
        Span<double> x = stackalloc double[Degree + 1];
        Span<double> y = stackalloc double[Degree + 1];
        (Point offset, Point radius) = (point - _frame.Centre, 0.5 * _frame.Extent);
        Legendre.Values(offset.X / radius.X, xOrder, x);
        Legendre.Values(offset.Y / radius.Y, yOrder, y);
        double scale = 1;
        for (int order = 0; order < xOrder + yOrder; order++)
        {
            scale /= order < xOrder ? radius.X : radius.Y;
        }

        for (int degree = 0, term = 0; degree <= Degree; degree++)
        {
            for (int inY = 0; inY <= degree; inY++)
            {
                products[term++] = scale * x[degree - inY] * y[inY];
            }
        }
    }
}
