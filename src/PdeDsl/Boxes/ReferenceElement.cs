using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;
using PdeDsl.Elements;

namespace PdeDsl.Boxes;

/// <summary>
/// The polynomial on [-1, 1] through some Gauss points and both ends. Each row here acts on its values at those, in rising order.
/// </summary>
internal sealed class ReferenceElement
{
    private static readonly ConcurrentDictionary<int, ReferenceElement> Known = new();

    private ReferenceElement(int points)
    {
        (Points, Weights) = Legendre.Gauss(points);
        double[] places = [-1, .. Points, 1];
        Matrix<double> series = Table(places, places.Length, 0).Inverse();
        Matrix<double> innerSeries = Matrix<double>.Build.Dense(places.Length, places.Length);
        innerSeries.SetSubMatrix(0, 1, Table(Points, points, 0).Inverse());
        (Series, InnerSeries) = (series.ToRowArrays(), innerSeries.ToRowArrays());
        Derivatives = [.. Enumerable.Range(1, 2).Select(order => WithoutConstant(Table(places, places.Length, order) * series))];
        InnerSlopes = (Table(places, places.Length, 1) * innerSeries).ToRowArrays();
        InnerEnds = (Table([-1, 1], places.Length, 0) * innerSeries).ToRowArrays();
    }

    public double[] Points { get; }

    public double[] Weights { get; }

    /// <summary>Each Legendre coefficient.</summary>
    public double[][] Series { get; }

    /// <summary>The first and the second derivative at each place.</summary>
    public double[][][] Derivatives { get; }

    /// <summary>Each Legendre coefficient of the inner polynomial, which is the one through the Gauss points alone.</summary>
    public double[][] InnerSeries { get; }

    /// <summary>The inner polynomial's slope at each place.</summary>
    public double[][] InnerSlopes { get; }

    /// <summary>The inner polynomial's value at each end.</summary>
    public double[][] InnerEnds { get; }

    public static ReferenceElement With(int points) => Known.GetOrAdd(points, static points => new(points));

    private static Matrix<double> Table(double[] places, int terms, int derivative) =>
        Matrix<double>.Build.DenseOfRowArrays(places.Select(place =>
    {
        double[] values = new double[terms];
        Legendre.Values(place, derivative, values);
        return values;
    }));

    // A derivative that is zero for a constant to the last bit loses less to rounding.
    private static double[][] WithoutConstant(Matrix<double> derivative) =>
        (derivative - Matrix<double>.Build.DenseOfDiagonalVector(derivative.RowSums())).ToRowArrays();
}
