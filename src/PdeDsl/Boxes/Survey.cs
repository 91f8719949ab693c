using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PdeDsl.Boxes;

/// <summary>The ends of an element at which its error is concentrated.</summary>
[Flags]
internal enum Lean
{
    None = 0,
    Low = 1,
    High = 2,
}

/// <summary>Gathers the coefficients along one coordinate, and keeps apart the errors on the lines that pass near each corner.</summary>
internal sealed unsafe class Survey(Grid grid, int axis, LineMesh mesh, Corner[] corners, double slack)
{
    /// <summary>How far from a corner, as a share of the box, an error still counts as the corner's.</summary>
    private const double Near = 0.1;

    private readonly double[] _worst = new double[mesh.Pieces.Length];
    private readonly int[][] _nearEnds =
        Array.ConvertAll(grid.Meshes, static mesh => Array.ConvertAll(mesh.Places, place => NearEnd(mesh, place)));
    private readonly Dictionary<(int Axis, int End), double[]> _errors = [];

    public double[] Envelope { get; } = new double[mesh.Terms];

    /// <summary>Where in each element its largest error is.</summary>
    public Lean[] Leans { get; } = new Lean[mesh.Pieces.Length];

    [MethodImpl(Jit.Hot)]
    public void Add(double* series, Extent extent, Allowance allowance, int missingTerms)
    {
        (Extent lines, int stride) = (extent.With(axis, 1), extent.Inner(axis));
        Span<double> gaps = stackalloc double[corners.Length];
        for (int line = 0; line < lines.Count; line++)
        {
            if (Locate(lines, line, gaps) is not { } errors)
            {
                continue;
            }

            double* terms = series + extent.PointOn(axis, line, 0);
            for (int element = 0; element < mesh.Pieces.Length; element++)
            {
                Piece piece = mesh.Pieces[element];
                double least = Math.Max(Math.Abs(terms[0]) - Math.Abs(terms[stride]) - Math.Abs(terms[2 * stride]), 0);
                double weight = allowance.Weight(least) / Slack(piece, gaps);
                Span<double> envelope = Envelope.AsSpan(mesh.FirstTerms[element] + missingTerms, piece.Points + 2 - missingTerms);
                (double before, double size) = (0, 0);
                for (int term = 0; term < envelope.Length; term++, terms += stride)
                {
                    (before, size) = (size, weight * Math.Abs(*terms));
                    envelope[term] = double.MaxNative(envelope[term], size);
                }

                double error = Resolution.Error([before, size]);
                (_worst[element], Leans[element]) = error > _worst[element]
                    ? (error, LeanOf(terms, stride)) : (_worst[element], Leans[element]);
                errors[element] = double.MaxNative(errors[element], error);
                terms += missingTerms * stride;
            }
        }
    }

    // The error beside a jump in the data, or in its slope, shrinks no faster than the element does.
    public IEnumerable<Corner> Corners(double tolerance)
    {
        double[] elsewhere = _errors.GetValueOrDefault((-1, -1)) ?? new double[mesh.Pieces.Length];
        foreach (((int other, int end), double[] errors) in _errors.Where(static pair => pair.Key.Axis >= 0))
        {
            foreach (SegmentEnd own in mesh.Ends)
            {
                (Piece piece, double error) = (mesh.Pieces[own.Element], errors[own.Element]);
                double width = piece.Width / mesh.Length;
                bool isStrong = error * slack * tolerance > 1.2e-4 * width * Math.Pow(8.0 / piece.Points, 3);
                if (error > 1 && error > 30 * elsewhere[own.Element] && width < Near && (isStrong || width < 1e-5))
                {
                    (double here, double there) = (PlaceOf(mesh, own), PlaceOf(grid.Meshes[other], grid.Meshes[other].Ends[end]));
                    double reach = grid.Axes == 2 ? 0.02 : 0.05;
                    yield return axis < other ? new(axis, here, other, there, reach) : new(other, there, axis, here, reach);
                }
            }
        }
    }

    // What is rough at the upper end gives the last coefficients one sign, and at the lower end alternating signs.
    private static Lean LeanOf(double* end, int stride)
    {
        (double last, double second, double third, double fourth) = (end[-stride], end[-2 * stride], end[-3 * stride], end[-4 * stride]);
        double size = Math.Abs(last) + Math.Abs(second) + Math.Abs(third) + Math.Abs(fourth);
        return (Math.Abs(last - second + third - fourth) > 0.7 * size ? Lean.Low : Lean.None)
            | (Math.Abs(last + second + third + fourth) > 0.7 * size ? Lean.High : Lean.None);
    }

    private static double PlaceOf(LineMesh mesh, SegmentEnd end) =>
        end.Side == 0 ? mesh.Pieces[end.Element].Low : mesh.Pieces[end.Element].High;

    private static int NearEnd(LineMesh mesh, double place)
    {
        (int nearest, double least) = (-1, Near * mesh.Length);
        for (int end = 0; end < mesh.Ends.Length; end++)
        {
            double gap = Math.Abs(place - PlaceOf(mesh, mesh.Ends[end]));
            (nearest, least) = gap < least ? (end, gap) : (nearest, least);
        }

        return nearest;
    }

    /// <summary>
    /// Finds a line's distance from each corner, and returns where its errors go; null for a line at the end of a segment.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private double[]? Locate(Extent lines, int line, Span<double> gaps)
    {
        (int Axis, int End) key = (-1, -1);
        gaps.Clear();
        for (int other = 0; other < grid.Axes; other++)
        {
            if (other == axis)
            {
                continue;
            }

            (LineMesh across, int index) = (grid.Meshes[other], lines.IndexOf(line, other));
            if (across.Weights[index] == 0)
            {
                return null;
            }

            // A line that is near two edges says nothing of either.
            key = _nearEnds[other][index] < 0 ? key : key.Axis < 0 ? (other, _nearEnds[other][index]) : (-1, 0);
            for (int corner = 0; corner < gaps.Length; corner++)
            {
                gaps[corner] += corners[corner].Gap(other, across.Places[index], across.Places[index], across);
            }
        }

        return CollectionsMarshal.GetValueRefOrAddDefault(_errors, key, out _) ??= new double[mesh.Pieces.Length];
    }

    // An error near a corner fades quickly with distance, so it may be the larger the nearer it is.
    [MethodImpl(Jit.Hot)]
    private double Slack(Piece piece, ReadOnlySpan<double> gaps)
    {
        double nearest = double.PositiveInfinity;
        for (int corner = 0; corner < gaps.Length; corner++)
        {
            nearest = double.MinNative(nearest, gaps[corner] + corners[corner].Gap(axis, piece.Low, piece.High, mesh));
        }

        return nearest < 1 ? slack / (nearest * Math.Sqrt(nearest)) : slack;
    }
}
