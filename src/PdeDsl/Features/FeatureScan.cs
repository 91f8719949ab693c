using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Features;

/// <summary>The coordinate along which a scan runs.</summary>
internal enum Axis
{
    Space,
    Time,
}

/// <summary>
/// Finds the jumps and the narrow features of the data along one coordinate, by halving every cell over which interval
/// arithmetic leaves room for one. Sampling alone would miss a pulse that falls between the samples.
/// </summary>
internal sealed class FeatureScan
{
    private const int FirstCells = 16;
    private const int Samples = 4096;
    private const int Deepest = 44;

    // A feature this wide is seen by any first mesh or step.
    private const double NarrowShare = 1.0 / 100;

    private readonly FeatureReader _reader;
    private readonly Axis _axis;
    private readonly double _low;
    private readonly double _high;
    private readonly double _other;
    private readonly CancellationToken _cancellation;
    private readonly List<Landmark> _found = [];
    private readonly Interval[] _bounds;
    private readonly double[] _values;
    private double[]? _samples;
    private int _budget;

    private FeatureScan(Model model, Axis axis, double low, double high, double other, CancellationToken cancellation)
    {
        (_reader, _axis, _low, _high, _other, _cancellation) = (new(model), axis, low, high, other, cancellation);
        _bounds = new Interval[_reader.Features.Length];
        _values = new double[_reader.Features.Length];
    }

    /// <summary>The landmarks between two values of a coordinate, rising, with the other coordinate fixed.</summary>
    public static List<Landmark> Run(Model model, Axis axis, double low, double high, double other, CancellationToken cancellation)
    {
        foreach (FeatureInfo feature in model.Shape.Features)
        {
            if (VariesAlong(feature, axis) && high > low)
            {
                return new FeatureScan(model, axis, low, high, other, cancellation).Run();
            }
        }

        return [];
    }

    private static bool VariesAlong(FeatureInfo feature, Axis axis) =>
        axis == Axis.Space ? feature.UsesSpace : feature.UsesTime && !feature.UsesSpace;

    [MethodImpl(Jit.Hot)]
    private List<Landmark> Run()
    {
        int count = _bounds.Length;
        Interval[] whole = [.. Bound(_low, _high)];
        Interval[] cells = new Interval[FirstCells * count];
        for (int cell = 0; cell < FirstCells; cell++)
        {
            Bound(At(cell, FirstCells), At(cell + 1, FirstCells)).CopyTo(cells, cell * count);
        }

        for (int feature = 0; feature < count; feature++)
        {
            if (!VariesAlong(_reader.Features[feature], _axis))
            {
                continue;
            }

            Interval range = cells[feature];
            for (int cell = 1; cell < FirstCells; cell++)
            {
                range = FeatureReader.Union(range, cells[(cell * count) + feature]);
            }

            // Where a variable occurs twice, bounds may be far too wide; that shows in their shrinking with the cell.
            double width = FeatureReader.Width(range);
            bool sharp = double.IsFinite(width) && FeatureReader.Width(whole[feature]) <= 1.5 * width;
            FeatureKind kind = _reader.Features[feature].Kind;
            _budget = 4000;
            for (int cell = 0; cell < FirstCells && (kind == FeatureKind.Switch || (sharp && kind == FeatureKind.Shape)); cell++)
            {
                Search(feature, At(cell, FirstCells), At(cell + 1, FirstCells), cells[(cell * count) + feature], width, 0);
            }

            if (kind == FeatureKind.Opaque || (kind == FeatureKind.Shape && (!sharp || _budget <= 0)))
            {
                SearchSamples(feature);
            }
        }

        _found.Sort(static (first, second) => first.Before.CompareTo(second.Before));
        return _found;
    }

    private double At(int index, int count) => index == count ? _high : _low + ((_high - _low) * index / count);

    [MethodImpl(Jit.Hot)]
    private Interval[] Bound(double low, double high)
    {
        Interval along = new(low, high);
        _reader.Bound(_axis == Axis.Space ? along : _other, _axis == Axis.Space ? _other : along, _bounds);
        return _bounds;
    }

    private double Value(int feature, double at)
    {
        _reader.Sample([_axis == Axis.Space ? at : _other], [_axis == Axis.Space ? _other : at], _values);
        return _values[feature];
    }

    [MethodImpl(Jit.Hot)]
    private void Search(int feature, double low, double high, Interval bounds, double range, int depth)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_reader.Features[feature].Kind == FeatureKind.Switch)
        {
            if (!(bounds.Low <= 0 && bounds.High > 0))
            {
                return;
            }

            if (depth >= 12 && Value(feature, low) > 0 != Value(feature, high) > 0)
            {
                AddJump(feature, low, high);
                return;
            }
        }
        else if (!(FeatureReader.Width(bounds) > 0.5 * range))
        {
            // A cell that ends the search is a landmark if it is narrow and the feature really moves across it.
            if (high - low < NarrowShare * (_high - _low) && FeatureReader.Width(bounds) > 0.1 * range
                && Math.Abs(Value(feature, high) - Value(feature, low)) > 0.05 * range)
            {
                AddCell(feature, low, high);
            }

            return;
        }

        double middle = 0.5 * (low + high);
        if (depth < Deepest && middle > low && middle < high && _budget-- > 0)
        {
            Search(feature, low, middle, Bound(low, middle)[feature], range, depth + 1);
            Search(feature, middle, high, Bound(middle, high)[feature], range, depth + 1);
        }
    }

    private void AddJump(int feature, double low, double high)
    {
        bool positiveAbove = Value(feature, high) > 0;
        double rounding = 4.4e-16 * Math.Max(Math.Max(Math.Abs(low), Math.Abs(high)), 1e-6 * (_high - _low));
        while (high - low > rounding)
        {
            double middle = 0.5 * (low + high);
            (low, high) = Value(feature, middle) > 0 == positiveAbove ? (low, middle) : (middle, high);
        }

        // A margin, since "less" and "less or equal" part company within a few roundings of the root.
        Add(feature, low - (2 * rounding), high + (2 * rounding), isJump: true);
    }

    private void AddCell(int feature, double low, double high)
    {
        // A step that the cells have closed in on is a jump, which its switch finds.
        if (high - low > 1e-12 * (_high - _low))
        {
            Add(feature, low, low, isJump: false);
            Add(feature, high, high, isJump: false);
        }
    }

    private void Add(int feature, double before, double after, bool isJump)
    {
        FeatureInfo info = _reader.Features[feature];
        _budget += _found.Count < 1_000_000 ? 100 : 0;
        _found.Add(new(before, after, isJump, info.InStartOnly || (info.UsesSpace && info.UsesTime)));
    }

    /// <summary>The same search among close samples, for a feature whose bounds say little.</summary>
    [MethodImpl(Jit.Hot)]
    private void SearchSamples(int feature)
    {
        int count = _reader.Features[feature].Kind == FeatureKind.Opaque ? Samples : Samples / 4;
        if (_samples is null || _samples.Length != count * _values.Length)
        {
            double[] along = new double[count];
            double[] other = new double[count];
            for (int i = 0; i < count; i++)
            {
                (along[i], other[i]) = (At((2 * i) + 1, 2 * count), _other);
            }

            _samples = new double[count * _values.Length];
            _reader.Sample(_axis == Axis.Space ? along : other, _axis == Axis.Space ? other : along, _samples);
        }

        // One that is infinite at an end, as 1/r is, is steep there without being a feature of the answer.
        ReadOnlySpan<double> samples = _samples.AsSpan(feature * count, count);
        if (_reader.Features[feature].Kind == FeatureKind.Opaque
            || (double.IsFinite(Value(feature, _low)) && double.IsFinite(Value(feature, _high))))
        {
            SearchSamples(feature, samples, 0, count - 1, Spread(samples));
        }
    }

    private void SearchSamples(int feature, ReadOnlySpan<double> samples, int first, int last, double range)
    {
        double spread = Spread(samples[first..(last + 1)]);
        if (spread > 0.5 * range && last > first + 1)
        {
            SearchSamples(feature, samples, first, (first + last) / 2, range);
            SearchSamples(feature, samples, (first + last) / 2, last, range);
        }
        else if (spread > 0.1 * range && last - first < NarrowShare * samples.Length)
        {
            AddCell(feature, At((2 * first) + 1, 2 * samples.Length), At((2 * last) + 1, 2 * samples.Length));
        }
    }

    [MethodImpl(Jit.Hot)]
    private static double Spread(ReadOnlySpan<double> samples)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double sample in samples)
        {
            (least, most) = (sample < least ? sample : least, sample > most ? sample : most);
        }

        return most - least;
    }
}
