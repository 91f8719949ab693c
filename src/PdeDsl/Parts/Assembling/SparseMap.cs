using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PdeDsl.Parts;

/// <summary>A fixed sparse matrix. Stretches of its diagonals, of which a uniform mesh has many, are applied with vectors.</summary>
internal sealed unsafe class SparseMap
{
    private const int Lanes = 4;

    private readonly Entry[] _singles;
    private readonly Run[] _runs;
    private readonly double[] _weights;
    private readonly int _targets;
    private readonly int _sources;

    /// <param name="entries">The entries, in any order. Those in the same place add up.</param>
    public SparseMap(List<Entry> entries)
    {
        List<Entry> merged = Merge(entries);
        (List<Entry> singles, List<Run> runs, List<double> weights) = ([], [], []);
        for (int start = 0, length; start < merged.Count; start += length)
        {
            Entry first = merged[start];
            length = 1;
            while (start + length < merged.Count && merged[start + length].Key == first.Key + length)
            {
                length++;
            }

            int vectorised = length - (length % Lanes);
            if (vectorised > 0)
            {
                runs.Add(new(first.Target, first.Source, vectorised));
                weights.AddRange(merged.GetRange(start, vectorised).Select(static entry => entry.Weight));
            }

            singles.AddRange(CollectionsMarshal.AsSpan(merged).Slice(start + vectorised, length - vectorised));
            (_targets, _sources) = (Math.Max(_targets, first.Target + length), Math.Max(_sources, first.Source + length));
        }

        (_singles, _runs, _weights) = ([.. singles], [.. runs], [.. weights]);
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

    private void Apply(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        fixed (double* targets = target[.._targets], sources = source[.._sources], weights = _weights)
        {
            double* weight = weights;
            foreach (ref readonly Run run in _runs.AsSpan())
            {
                double* to = targets + run.Target;
                double* from = sources + run.Source;
                for (double* end = weight + run.Length; weight < end; weight += Lanes, to += Lanes, from += Lanes)
                {
                    Vector256.MultiplyAddEstimate(Vector256.Load(weight) * factor, Vector256.Load(from), Vector256.Load(to)).Store(to);
                }
            }

            foreach (ref readonly Entry entry in _singles.AsSpan())
            {
                targets[entry.Target] = double.MultiplyAddEstimate(factor * entry.Weight, sources[entry.Source], targets[entry.Target]);
            }
        }
    }

    private static List<Entry> Merge(List<Entry> entries)
    {
        Entry[] sorted = [.. entries];
        Array.Sort(Array.ConvertAll(sorted, static entry => entry.Key), sorted);
        List<Entry> merged = new(sorted.Length);
        foreach (Entry entry in sorted)
        {
            if (merged.Count > 0 && merged[^1].Key == entry.Key)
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

    public readonly record struct Entry(int Target, int Source, double Weight)
    {
        /// <summary>Orders entries by diagonal, and then along it.</summary>
        public long Key => ((long)(Source - Target) << 32) + Target;
    }

    private readonly record struct Run(int Target, int Source, int Length);
}
