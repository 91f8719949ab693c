using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PdeDsl.Parts;

/// <summary>
/// A fixed sparse matrix, applied with vectors: four neighbours on a diagonal at a time, of which a uniform mesh has many, or
/// else up to four neighbours in a column.
/// </summary>
internal sealed unsafe class SparseMap
{
    private const int Lanes = 4;

    private readonly Quad[] _diagonals;
    private readonly Quad[] _columns;

    /// <summary>The other entries by rows, and then one with no target.</summary>
    private readonly Entry[] _singles;
    private readonly int _targets;
    private readonly int _sources;
    private readonly Quad[] _firsts = [];
    private readonly int[] _cleared = [];

    /// <param name="entries">The entries, in any order. Those in the same place add up.</param>
    /// <param name="overwritten">If the product is to replace the target and not add to it, the target's length.</param>
    public SparseMap(List<Entry> entries, int overwritten = 0)
    {
        _targets = overwritten;
        List<Entry> rest = Merge(entries, static entry => ((long)(entry.Source - entry.Target) << 32) + entry.Target);
        foreach (Entry entry in rest)
        {
            (_targets, _sources) = (Math.Max(_targets, entry.Target + 1), Math.Max(_sources, entry.Source + 1));
        }

        _diagonals = TakeQuads(ref rest, sourceStep: 1, fewest: Lanes);
        rest = Merge(rest, static entry => ((long)entry.Source << 32) + entry.Target);
        _columns = TakeQuads(ref rest, sourceStep: 0, fewest: Lanes - 1);
        _singles = [.. Merge(rest, static entry => ((long)entry.Target << 32) + entry.Source), new(-1, 0, 0)];
        if (overwritten > 0)
        {
            (_firsts, _diagonals, _cleared) = SplitFirsts(_diagonals, overwritten);
        }
    }

    /// <summary>Adds a multiple of the matrix times a vector to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        if (_targets != 0 && factor != 0)
        {
            Apply(target, factor, source);
        }
    }

    /// <summary>Writes the matrix times a vector, for a map that overwrites.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Multiply(ReadOnlySpan<double> source, Span<double> target)
    {
        fixed (double* targets = target[.._targets], sources = source[.._sources])
        {
            foreach (ref readonly Quad quad in _firsts.AsSpan())
            {
                (quad.Weights * Vector256.Load(sources + quad.Source)).Store(targets + quad.Target);
            }

            foreach (int index in _cleared)
            {
                targets[index] = 0;
            }

            Add(targets, 1, sources);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Apply(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        fixed (double* targets = target[.._targets], sources = source[.._sources])
        {
            Add(targets, factor, sources);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(double* targets, double factor, double* sources)
    {
        foreach (ref readonly Quad quad in _diagonals.AsSpan())
        {
            double* to = targets + quad.Target;
            Vector256.MultiplyAddEstimate(quad.Weights * factor, Vector256.Load(sources + quad.Source), Vector256.Load(to)).Store(to);
        }

        foreach (ref readonly Quad quad in _columns.AsSpan())
        {
            double* to = targets + quad.Target;
            Vector256.MultiplyAddEstimate(quad.Weights * factor, Vector256.Create(sources[quad.Source]), Vector256.Load(to)).Store(to);
        }

        fixed (Entry* singles = _singles)
        {
            for (Entry* entry = singles; entry->Target >= 0;)
            {
                (nint target, double sum) = (entry->Target, entry->Weight * sources[entry->Source]);
                while ((++entry)->Target == target)
                {
                    sum = double.MultiplyAddEstimate(entry->Weight, sources[entry->Source], sum);
                }

                targets[target] = double.MultiplyAddEstimate(factor, sum, targets[target]);
            }
        }
    }

    /// <summary>Moves runs of neighbours out of a list of entries, which is in their order.</summary>
    private Quad[] TakeQuads(ref List<Entry> entries, int sourceStep, int fewest)
    {
        (List<Quad> quads, List<Entry> rest) = ([], []);
        Span<double> weights = stackalloc double[Lanes];
        for (int start = 0; start < entries.Count;)
        {
            (Entry first, int length) = (entries[start], 0);
            weights.Clear();
            while (length < Lanes && start + length < entries.Count && entries[start + length] is var next
                && next.Target == first.Target + length && next.Source == first.Source + (sourceStep * length))
            {
                weights[length++] = next.Weight;
            }

            bool fits = length >= fewest && first.Target + Lanes <= _targets;
            if (fits)
            {
                quads.Add(new(Vector256.Create<double>(weights), first.Target, first.Source));
            }
            else
            {
                rest.Add(first);
            }

            start += fits ? length : 1;
        }

        entries = rest;
        return [.. quads];
    }

    /// <summary>Finds quads that can be stored without reading the target, and the targets that none of them reaches.</summary>
    private static (Quad[] Firsts, Quad[] Others, int[] Unreached) SplitFirsts(Quad[] quads, int targets)
    {
        (bool[] isReached, List<Quad> firsts, List<Quad> others) = (new bool[targets], [], []);
        foreach (Quad quad in quads)
        {
            Span<bool> reach = isReached.AsSpan(quad.Target, Lanes);
            if (reach.Contains(true))
            {
                others.Add(quad);
            }
            else
            {
                reach.Fill(true);
                firsts.Add(quad);
            }
        }

        return ([.. firsts], [.. others], [.. Enumerable.Range(0, targets).Where(target => !isReached[target])]);
    }

    private static List<Entry> Merge(List<Entry> entries, Converter<Entry, long> order)
    {
        Entry[] sorted = [.. entries];
        Array.Sort(Array.ConvertAll(sorted, order), sorted);
        List<Entry> merged = new(sorted.Length);
        foreach (Entry entry in sorted)
        {
            if (merged.Count > 0 && merged[^1].Target == entry.Target && merged[^1].Source == entry.Source)
            {
                merged[^1] = entry with { Weight = merged[^1].Weight + entry.Weight };
            }
            else
            {
                merged.Add(entry);
            }
        }

        merged.RemoveAll(static entry => entry.Weight == 0);
        return merged;
    }

    public readonly record struct Entry(int Target, int Source, double Weight);

    private readonly record struct Quad(Vector256<double> Weights, int Target, int Source);
}
