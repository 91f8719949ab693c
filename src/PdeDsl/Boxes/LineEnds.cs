using MathNet.Numerics.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>Linear relations that fix a line's values at the ends of its segments, solved for those values.</summary>
internal sealed class LineEnds
{
    /// <summary>Solves some relations.</summary>
    /// <param name="mesh">The line's mesh.</param>
    /// <param name="rows">A row for each end.</param>
    /// <param name="shares">What sets the rows apart from others on the same line; see <see cref="EndFit"/>.</param>
    public LineEnds(LineMesh mesh, double[][] rows, double[] shares)
    {
        SegmentEnd[] ends = mesh.Ends;
        Shares = shares;
        FromSides = Matrix<double>.Build.Dense(ends.Length, ends.Length, (row, end) => rows[row][ends[end].Point]).Inverse().ToRowArrays();
        double[] entries = new double[ends.Length * mesh.Count];
        for (int end = 0; end < ends.Length; end++)
        {
            for (int row = 0; row < ends.Length; row++)
            {
                for (int point = 0; point < mesh.Count; point++)
                {
                    entries[(end * mesh.Count) + point] -= mesh.Weights[point] > 0 ? FromSides[end][row] * rows[row][point] : 0;
                }
            }
        }

        FromInner = new(entries, mesh.Count);
    }

    public double[] Shares { get; }

    /// <summary>What each end's value takes from the relations' right sides.</summary>
    public double[][] FromSides { get; }

    /// <summary>What it takes from the Gauss points.</summary>
    public LineMatrix FromInner { get; }

    /// <summary>Whether other relations on the same line are near enough for one set of eigenvectors to serve both.</summary>
    public bool Resembles(double[] shares)
    {
        for (int end = 0; end < shares.Length; end++)
        {
            (double mine, double other) = (Shares[end], shares[end]);
            if (!(Math.Abs(mine - other) <= 1e-13 + (0.2 * Math.Min(Math.Abs(1 - mine), Math.Abs(mine) + 0.01))))
            {
                return false;
            }
        }

        return true;
    }
}
