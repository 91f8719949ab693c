using PdeDsl.CompilerServices;
using PdeDsl.Memory;
using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>
/// What the terms with memory add to a discrete system's Jacobian. What a delay shorter than the step reads at another place lies
/// outside the band and is left out, which only slows Newton's method.
/// </summary>
internal sealed class MemoryJacobian(Layout layout, SampledGroup[] groups, SchemeMemory memory, BandPattern pattern) : ISensitivities
{
    private readonly SchemeMatrix _byValues = new(pattern);
    private readonly SchemeMatrix _byRates = new(pattern);
    private readonly double[][] _slopes = [.. groups.Select(static _ => Array.Empty<double>())];
    private int _row;

    /// <summary>Whether a row's equation holds a term with memory.</summary>
    public static bool Remembers(Layout layout, Row row) =>
        layout.Shape.Memory is { } shape && shape.Groups[row.Group].Slopes.Entries.Any(entry => entry.Equation == row.Equation);

    /// <summary>The entries that the band must take in.</summary>
    public static IEnumerable<(int Row, int Column)> Reach(Layout layout) =>
        layout.Rows.Index().Where(pair => Remembers(layout, pair.Item))
            .SelectMany(pair => ColumnsOf(layout, pair.Item).Select(column => (pair.Index, column)));

    /// <summary>Differentiates the terms as they were last filled.</summary>
    public void Update()
    {
        Array.Clear(_byValues.Entries);
        Array.Clear(_byRates.Entries);
        foreach (SampledGroup group in groups.Where(group => memory.Scopes[group.Index].Scope.Terms.Length > 0))
        {
            ScopeEvaluator scope = memory.Scopes[group.Index];
            scope.Run(scope.Scope.Slopes.Formula, ref _slopes[group.Index]);
            double[] weights = new double[scope.Scope.Rows];
            for (_row = 0; _row < layout.Size; _row++)
            {
                foreach ((Sample sample, double weight) in layout.Rows[_row].Group == group.Index ? layout.Rows[_row].Samples : [])
                {
                    Spread(group, group.IndexOf(sample), weight, weights);
                }
            }
        }
    }

    public void AddTo(SchemeMatrix matrix, Blend blend)
    {
        for (int row = 0; row < layout.Size; row++)
        {
            Spans.AddScaled(matrix.Row(row), layout.Rows[row].IsDifferential ? blend.Stiffness : blend.Constraints, _byValues.Row(row));
            Spans.AddScaled(matrix.Row(row), blend.Mass, _byRates.Row(row));
        }
    }

    public void Add(Slot slot, double x, double time, double weight)
    {
        if (memory.IsNow(time))
        {
            Add(slot.TimeOrder > 0, memory.ReadingAt(slot, x), weight);
        }
        else if (memory.Past.At(time, slot.TimeOrder) is var (first, weights) && first + weights.Length > memory.Past.Settled)
        {
            Add(false, memory.ReadingAt(slot, x), weight * weights[^1]);
        }
    }

    private static IEnumerable<int> ColumnsOf(Layout layout, Row row) => layout.Shape.Memory!.CouplesPlaces || !layout.Shape.HasTime
        ? [0, layout.Size - 1]
        : MemorySuitability.AllTerms(layout.Shape.Memory.Groups[row.Group])
            .Where(static term => term.Kind is MemoryKind.Reading or MemoryKind.Fractional).Select(static term => term.Slot)
            .Concat(layout.Shape.Groups[row.Group].Slots)
            .SelectMany(slot => row.Samples.SelectMany(weighted => layout.Read(slot, weighted.Sample)))
            .Select(static term => term.Coefficient);

    private void Spread(SampledGroup group, int sample, double weight, Span<double> weights)
    {
        ScopeEvaluator scope = memory.Scopes[group.Index];
        JacobianEntry[] entries = scope.Scope.Slopes.Entries;
        weights.Clear();
        for (int entry = 0; entry < entries.Length; entry++)
        {
            if (entries[entry].Equation == layout.Rows[_row].Equation)
            {
                weights[entries[entry].Slot] = weight * _slopes[group.Index][(entry * group.Count) + sample];
            }
        }

        scope.Spread(sample, weights, this);
        for (int input = 0; input < scope.Scope.Inputs; input++)
        {
            if (weights[input] != 0)
            {
                Add(group.Group.Slots[input], group.Samples[sample].X, memory.Now, weights[input]);
            }
        }

        foreach (FractionalTerm fraction in memory.Fractions[group.Index])
        {
            Add(fraction.Term.Slot.TimeOrder > 0, fraction.Readings[sample], weights[fraction.Row] * fraction.Direct);
        }
    }

    private void Add(bool isRate, Term[] terms, double weight)
    {
        foreach (Term term in terms)
        {
            if (term.Coefficient >= pattern.First[_row] && term.Coefficient <= pattern.Last[_row])
            {
                (isRate ? _byRates : _byValues)[_row, term.Coefficient] += weight * term.Weight;
            }
        }
    }
}
