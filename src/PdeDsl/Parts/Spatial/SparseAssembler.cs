using System.Runtime.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>Builds sparse matrices row by row. A weak form has too many products of tests and readings to keep a map of them.</summary>
internal sealed class SparseAssembler : MatrixAssembler
{
    private readonly Row[] _rows;
    private readonly (int At, double Weight)[][] _samples;
    private readonly Term[][] _readings;
    private readonly double[] _entries;
    private readonly double[] _sums;

    public SparseAssembler(SpatialLayout layout, SampledGroup[] groups, List<Term[]> readings, double[] entries, long maxBytes)
        : base(layout, groups)
    {
        (_rows, _readings, _entries, _sums) = (layout.Rows, [.. readings], entries, new double[layout.Size]);
        _samples = Array.ConvertAll(_rows, row =>
            Array.ConvertAll(row.Samples, point => (groups[row.Group].IndexOf(point.Sample), point.Weight)));
        Pattern = new([.. Enumerable.Range(0, layout.Size).Select(ColumnsOf)], layout.Owners, maxBytes);
    }

    public override SparsePattern Pattern { get; }

    [MethodImpl(Jit.Hot)]
    protected override void Add(double[] target, Blend blend, bool varying)
    {
        ReadOnlySpan<double> factors = [blend.Stiffness, blend.Constraints, blend.Mass];
        for (int row = 0; row < _rows.Length; row++)
        {
            Accumulate(_rows[row].Link, varying ? 0 : blend.Constraints);
            foreach (Share share in Shares[row])
            {
                foreach ((int at, double weight) in share.Inputs != Inputs.None == varying && factors[share.Part] != 0 ? _samples[row] : [])
                {
                    Accumulate(_readings[share.Readings + at], factors[share.Part] * weight * _entries[share.Entries + at]);
                }
            }

            for (int index = Pattern.Starts[row]; index < Pattern.Starts[row + 1]; index++)
            {
                target[index] += _sums[Pattern.Columns[index]];
                _sums[Pattern.Columns[index]] = 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Accumulate(Term[] terms, double factor)
    {
        double[] sums = _sums;
        foreach (Term term in terms)
        {
            sums[term.Coefficient] += factor * term.Weight;
        }
    }

    private int[] ColumnsOf(int row)
    {
        HashSet<int> columns = [row, .. _rows[row].Link.Select(static term => term.Coefficient)];
        foreach (Share share in Shares[row])
        {
            foreach ((int at, _) in _samples[row])
            {
                Array.ForEach(_readings[share.Readings + at], term => columns.Add(term.Coefficient));
            }
        }

        return [.. columns.Order()];
    }
}
