using System.Runtime.CompilerServices;

namespace PdeDsl.Boxes;

/// <summary>
/// The operators of Gauss collocation along one coordinate. Within a segment a field is a polynomial on each element, with a
/// continuous value and slope; that fixes its values at the nodes, so those are not stored.
/// </summary>
internal sealed class Line
{
    // The value at each end of each element, as a row that acts on the stored values.
    private readonly double[][] _lows;
    private readonly double[][] _highs;
    private readonly LineMatrix?[] _derivatives = new LineMatrix?[2];

    public Line(LineMesh mesh)
    {
        Mesh = mesh;
        (_lows, _highs) = (new double[mesh.Pieces.Length][], new double[mesh.Pieces.Length][]);
        for (int end = 0; end < mesh.Ends.Length; end += 2)
        {
            Join(mesh.Ends[end], mesh.Ends[end + 1]);
        }
    }

    public LineMesh Mesh { get; }

    /// <summary>The eigenvectors that were found on this line, for the preconditioner to use again.</summary>
    public List<LineModes> Modes { get; } = [];

    /// <summary>Gives each element's Legendre coefficients.</summary>
    public LineMatrix Series => field ??= Coefficients(static reference => reference.Series);

    /// <summary>The same from the element's own Gauss points alone, so that the last two are zero.</summary>
    public LineMatrix InnerSeries => field ??= Coefficients(static reference => reference.InnerSeries);

    /// <summary>The slope of a field that is of order 1: that of discontinuous elements with central fluxes, which keeps energy.</summary>
    public LineMatrix WeakSlope => field ??= MakeWeakSlope();

    private int Count => Mesh.Count;

    /// <summary>The first or second derivative at every stored place.</summary>
    public LineMatrix Derivative(int order) =>
        _derivatives[order - 1] ??= new(DerivativeEntries(order), Count) { Jointed = Jointed(order) };

    /// <summary>The row that gives the value or a derivative at one stored place.</summary>
    public double[] RowAt(int point, int order)
    {
        double[] row = order == 0 ? new double[Count] : Derivative(order)[point].ToArray();
        row[point] += order == 0 ? 1 : 0;
        return row;
    }

    /// <summary>Adds a multiple of the row that extrapolates from an element's Gauss points to one of its ends.</summary>
    public void AddExtrapolation(int element, int side, double factor, Span<double> row) =>
        Add(element, Reference(element).InnerEnds[side], factor, row);

    private ReferenceElement Reference(int element) => ReferenceElement.With(Mesh.Pieces[element].Points);

    /// <summary>Adds a multiple of a row that acts on one element's ends and Gauss points.</summary>
    private void Add(int element, ReadOnlySpan<double> local, double factor, Span<double> row)
    {
        AddInner(element, local, factor, row);
        AddMultiple(_lows[element], factor * local[0], row);
        AddMultiple(_highs[element], factor * local[^1], row);
    }

    private void AddInner(int element, ReadOnlySpan<double> local, double factor, Span<double> row) =>
        AddMultiple(local[1..^1], factor, row[Mesh.FirstPoints[element]..]);

    [MethodImpl(Jit.Hot)]
    private static void AddMultiple(ReadOnlySpan<double> source, double factor, Span<double> row)
    {
        for (int i = 0; factor != 0 && i < source.Length; i++)
        {
            row[i] += factor * source[i];
        }
    }

    // Equal slopes on both sides of each node make a tridiagonal system for the nodes' values.
    private void Join(SegmentEnd low, SegmentEnd high)
    {
        (_lows[low.Element], _highs[high.Element]) = (RowAt(low.Point, 0), RowAt(high.Point, 0));
        double[] onNext = new double[high.Element + 1];
        for (int element = low.Element; element < high.Element; element++)
        {
            (double[] below, double[] above) = (Reference(element).Derivatives[0][^1], Reference(element + 1).Derivatives[0][0]);
            double ratio = Mesh.Pieces[element].Width / Mesh.Pieces[element + 1].Width;
            double pivot = below[^1] - (ratio * above[0]) + (element > low.Element ? below[0] * onNext[element - 1] : 0);
            double[] row = _highs[element] = _lows[element + 1] = new double[Count];
            AddInner(element, below, -1 / pivot, row);
            AddInner(element + 1, above, ratio / pivot, row);
            AddMultiple(_lows[element], -below[0] / pivot, row);
            onNext[element] = ratio * above[^1] / pivot;
        }

        for (int element = high.Element - 1; element >= low.Element; element--)
        {
            AddMultiple(_highs[element + 1], onNext[element], _highs[element]);
        }
    }

    private LineMatrix Coefficients(Func<ReferenceElement, double[][]> rowsOf)
    {
        double[] entries = new double[Mesh.Terms * Count];
        for (int element = 0; element < Mesh.Pieces.Length; element++)
        {
            double[][] rows = rowsOf(Reference(element));
            for (int term = 0; term < rows.Length; term++)
            {
                Add(element, rows[term], 1, entries.AsSpan((Mesh.FirstTerms[element] + term) * Count, Count));
            }
        }

        return new(entries, Count);
    }

    private double[] DerivativeEntries(int order)
    {
        double[] entries = new double[Count * Count];
        EachRow(order, (element, point, row, factor) => Add(element, row, factor, entries.AsSpan(point * Count, Count)));
        return entries;
    }

    /// <summary>Visits each stored place with its element, and with the row and the factor of a derivative there.</summary>
    private void EachRow(int order, Action<int, int, double[], double> visit)
    {
        for (int element = 0; element < Mesh.Pieces.Length; element++)
        {
            double[][] rows = Reference(element).Derivatives[order - 1];
            double factor = Math.Pow(2 / Mesh.Pieces[element].Width, order);
            for (int local = Mesh.EndsSegment(element, 0) ? 0 : 1; local < rows.Length - (Mesh.EndsSegment(element, 1) ? 0 : 1); local++)
            {
                visit(element, Mesh.FirstPoints[element] + local - 1, rows[local], factor);
            }
        }
    }

    private JointedMatrix? Jointed(int order)
    {
        int[] joined = [.. Enumerable.Range(0, Mesh.Pieces.Length).Where(element => !Mesh.EndsSegment(element, 0))];
        if (joined.Length < 2)
        {
            return null;
        }

        int Position(int point) => point + joined.Count(element => Mesh.FirstPoints[element] <= point);
        int[] positions = [.. Enumerable.Range(0, Count).Select(Position),
            .. joined.Select(element => Position(Mesh.FirstPoints[element]) - 1)];
        double[] entries = new double[Count * positions.Length];
        EachRow(order, (element, point, row, factor) =>
            AddMultiple(row, factor, entries.AsSpan((point * positions.Length) + positions[Mesh.FirstPoints[element]] - 1)));
        return new(new([.. joined.SelectMany(element => _lows[element])], Count), new(entries, positions.Length), positions);
    }

    private LineMatrix MakeWeakSlope()
    {
        double[] entries = DerivativeEntries(1);
        for (int element = 0; element < Mesh.Pieces.Length; element++)
        {
            ReferenceElement reference = Reference(element);
            for (int local = 1; local <= reference.Points.Length; local++)
            {
                int point = Mesh.FirstPoints[element] + local - 1;
                Span<double> row = entries.AsSpan(point * Count, Count);
                row.Clear();
                Add(element, reference.InnerSlopes[local], 2 / Mesh.Pieces[element].Width, row);
                for (int side = 0; side < 2; side++)
                {
                    // The jump from this element's own value to the one that it shares with its neighbour.
                    double lift = ((2 * side) - 1) * reference.InnerEnds[side][local] / Mesh.Weights[point];
                    if (Mesh.EndsSegment(element, side))
                    {
                        AddMultiple((side == 0 ? _lows : _highs)[element], lift, row);
                        AddExtrapolation(element, side, -lift, row);
                    }
                    else
                    {
                        AddExtrapolation(element + (2 * side) - 1, 1 - side, 0.5 * lift, row);
                        AddExtrapolation(element, side, -0.5 * lift, row);
                    }
                }
            }
        }

        return new(entries, Count);
    }
}
