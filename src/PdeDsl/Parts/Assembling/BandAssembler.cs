using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>Builds band matrices with a fixed map from the partial derivatives to the entries, which is the fastest way.</summary>
internal sealed class BandAssembler : MatrixAssembler
{
    private const int Varying = 3;

    private readonly SparseMap[] _maps;
    private readonly double[] _entries;

    public BandAssembler(Layout layout, SampledGroup[] groups, List<Term[]> readings, double[] entries, long maxBytes)
        : base(layout, groups)
    {
        List<(int Map, int Row, int Column, int Source, double Weight)> terms = [];
        foreach ((int index, Row row) in layout.Rows.Index())
        {
            foreach (Share share in Shares[index])
            {
                int map = share.Inputs == Inputs.None ? share.Part : Varying + share.Part;
                foreach ((Sample sample, double weight) in row.Samples)
                {
                    int at = groups[row.Group].IndexOf(sample);
                    foreach (Term term in readings[share.Readings + at])
                    {
                        terms.Add((map, index, term.Coefficient, share.Entries + at, weight * term.Weight));
                    }
                }
            }
        }

        Pattern = new(layout.Size, terms.Select(static term => (term.Row, term.Column)).Concat(MemoryJacobian.Reach(layout)), maxBytes);
        _maps = [.. Enumerable.Range(0, 2 * Varying).Select(map => new SparseMap(
            [.. terms.Where(term => term.Map == map)
                .Select(term => new SparseMap.Entry(Pattern.IndexOf(term.Row, term.Column), term.Source, term.Weight))]))];
        _entries = entries;
    }

    public override BandPattern Pattern { get; }

    protected override void Add(double[] target, Blend blend, bool varying)
    {
        int first = varying ? Varying : 0;
        _maps[first + Stiffness].AddTo(target, blend.Stiffness, _entries);
        _maps[first + Constraints].AddTo(target, blend.Constraints, _entries);
        _maps[first + Mass].AddTo(target, blend.Mass, _entries);
    }
}
