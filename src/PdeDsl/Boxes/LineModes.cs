using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace PdeDsl.Boxes;

/// <summary>The operator <c>Diffusion*u'' + Drift*u'</c> along a line, with relations at the ends of its segments.</summary>
/// <param name="Diffusion">Its first factor at each place.</param>
/// <param name="Drift">Its second.</param>
/// <param name="Ends">The relations.</param>
/// <param name="Density">Positive weights in which the operator is symmetric; or null if it has none that are of use.</param>
internal sealed record LineOperator(double[] Diffusion, double[] Drift, LineEnds Ends, double[]? Density)
{
    public bool Resembles(LineOperator other, LineMesh mesh) =>
        Density is null == other.Density is null && Ends.Resembles(other.Ends.Shares) && Enumerable.Range(0, mesh.Count).All(point =>
            Math.Abs(Diffusion[point] - other.Diffusion[point]) <= 0.2 * Math.Abs(Diffusion[point])
            && Math.Abs(Drift[point] - other.Drift[point]) <= (0.1 * Math.Abs(Drift[point])) + (Math.Abs(Diffusion[point]) / mesh.Length));
}

/// <summary>
/// A <see cref="LineOperator"/> in a basis in which it is diagonal. Strong drift makes eigenvectors nearly parallel, so then the
/// basis is a complex unitary one, in which it is triangular.
/// </summary>
internal sealed class LineModes
{
    private readonly int[] _inner;
    private readonly double[] _roots;
    private readonly int _count;

    private LineModes(Line line, LineOperator source, LineMatrix slope)
    {
        LineMesh mesh = line.Mesh;
        (Source, _count) = (source, mesh.Count);
        _inner = [.. Enumerable.Range(0, _count).Where(point => mesh.Weights[point] > 0)];
        _roots = Array.ConvertAll(_inner, point => Math.Sqrt(mesh.Weights[point] * (source.Density?[point] ?? 1)));
        Lift = new double[_count * mesh.Ends.Length];
        double[,] reduced = Reduce(line, slope);
        if (source.Density is null)
        {
            (Triangle, Complex[][] basis) = Schur.Decompose(reduced);
            (Forward, Backward) = Transforms((point, mode) => basis[mode][point].Real, 1);
            (ImaginaryForward, ImaginaryBackward) = Transforms((point, mode) => basis[mode][point].Imaginary, -1);
        }
        else
        {
            Evd<double> modes = Matrix<double>.Build.Dense(_inner.Length, _inner.Length, (i, j) => 0.5 * (reduced[i, j] + reduced[j, i]))
                .Evd(Symmetricity.Symmetric);
            Eigenvalues = [.. modes.EigenValues.Select(static value => value.Real)];
            (Forward, Backward) = Transforms(modes.EigenVectors.At, 1);
        }
    }

    public LineOperator Source { get; }

    /// <summary>For each place, what the operator there takes from the right side of each end's relation.</summary>
    public double[] Lift { get; }

    /// <summary>From the values at the Gauss points to the modes.</summary>
    public LineMatrix Forward { get; }

    /// <summary>Back again, with zeros at the ends.</summary>
    public LineMatrix Backward { get; }

    public double[] Eigenvalues { get; } = [];

    public LineMatrix? ImaginaryForward { get; }

    public LineMatrix? ImaginaryBackward { get; }

    /// <summary>The rows of the upper triangle, in place of <see cref="Eigenvalues"/>.</summary>
    public Complex[][]? Triangle { get; }

    /// <summary>The modes of this operator, or of one that is much like it.</summary>
    public static LineModes Of(Line line, LineOperator source, LineMatrix slope)
    {
        const int MostKept = 8;
        if (line.Modes.Find(known => known.Source.Resembles(source, line.Mesh)) is not { } modes)
        {
            line.Modes.RemoveRange(0, line.Modes.Count < MostKept ? 0 : 1);
            line.Modes.Add(modes = new(line, source, slope));
        }

        return modes;
    }

    /// <summary>The operator on the Gauss points alone, scaled by the roots of the weights.</summary>
    [MethodImpl(Jit.Hot)]
    private double[,] Reduce(Line line, LineMatrix slope)
    {
        SegmentEnd[] ends = line.Mesh.Ends;
        double[,] reduced = new double[_inner.Length, _inner.Length];
        double[] row = new double[_count];
        for (int i = 0; i < _inner.Length; i++)
        {
            int point = _inner[i];
            ReadOnlySpan<double> second = line.Derivative(2)[point];
            ReadOnlySpan<double> first = slope[point];
            for (int column = 0; column < _count; column++)
            {
                row[column] = (Source.Diffusion[point] * second[column]) + (Source.Drift[point] * first[column]);
            }

            for (int end = 0; end < ends.Length; end++)
            {
                double factor = row[ends[end].Point];
                ReadOnlySpan<double> fromInner = Source.Ends.FromInner[end];
                for (int column = 0; column < _count; column++)
                {
                    row[column] += factor * fromInner[column];
                }

                for (int side = 0; side < ends.Length; side++)
                {
                    Lift[(point * ends.Length) + side] += factor * Source.Ends.FromSides[end][side];
                }
            }

            for (int j = 0; j < _inner.Length; j++)
            {
                reduced[i, j] = _roots[i] * row[_inner[j]] / _roots[j];
            }
        }

        return reduced;
    }

    private (LineMatrix Forward, LineMatrix Backward) Transforms(Func<int, int, double> basis, int forwardSign)
    {
        (double[] forward, double[] backward) = (new double[_inner.Length * _count], new double[_count * _inner.Length]);
        for (int mode = 0; mode < _inner.Length; mode++)
        {
            for (int i = 0; i < _inner.Length; i++)
            {
                double entry = basis(i, mode);
                (forward[(mode * _count) + _inner[i]], backward[(_inner[i] * _inner.Length) + mode]) =
                    (forwardSign * entry * _roots[i], entry / _roots[i]);
            }
        }

        return (new(forward, _count), new(backward, _inner.Length));
    }
}
