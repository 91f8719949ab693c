using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.Numbers;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>
/// The fixed curves along which the data may jump or kink. Quadrature is split at them, so that a jump's error stays beside it.
/// </summary>
internal sealed unsafe class Switches(Levels levels)
{
    private const int Samples = 32;

    private readonly KernelRunner _runner = new(levels.Model);
    private readonly int _features = levels.Model.Shape.Features.Length;
    private readonly int[] _fixed = [.. levels.Model.Shape.Features.Index()
        .Where(static feature => feature.Item is { Kind: FeatureKind.Switch, UsesSpace: true, UsesTime: false })
        .Select(static feature => feature.Index)];

    /// <summary>A rule as <see cref="Strip.Rule"/> gives, on each part of a strip between the curves; null if none crosses it.</summary>
    public List<Node>? SplitRule(Strip strip, int count)
    {
        if (!MayCross(strip.Frame))
        {
            return null;
        }

        // The integral across is smooth along the strip for as long as the same sides follow one another.
        (double From, double To)[] parts = [.. Parts(strip.From, strip.To, along => Pattern(strip, along))];
        List<Node> rule = [];
        foreach ((double along, double width) in parts.SelectMany(part => Gauss.Clustered(part.From, part.To, 2 * count)))
        {
            (double bottom, double top) = strip.RangeAt(along);
            rule.AddRange(Parts(bottom, top, across => SideAt(Point.On(strip.Axis, along, across)))
                .SelectMany(part => Gauss.Between(part.From, part.To, count))
                .Select(node => new Node(Point.On(strip.Axis, along, node.Place), width * node.Weight)));
        }

        return rule.Count > 2 * count * count ? rule : null;
    }

    /// <summary>Just within the ends, which may lie on a curve.</summary>
    private static IEnumerable<double> SamplesOf(double from, double to) =>
        Enumerable.Range(0, Samples + 1).Select(i => double.Lerp(from, to, Math.Clamp(i / (double)Samples, 1e-9, 1 - 1e-9)));

    /// <summary>The intervals on which a label stays the same.</summary>
    private static IEnumerable<(double From, double To)> Parts(double from, double to, Func<double, long> labelAt)
    {
        List<double> changes = [];
        void Search((double Place, long Label) low, (double Place, long Label) high, int halvings)
        {
            double middle = 0.5 * (low.Place + high.Place);
            if (low.Label != high.Label && halvings > 0 && changes.Count < Samples)
            {
                long label = labelAt(middle);
                Search(low, (middle, label), halvings - 1);
                Search((middle, label), high, halvings - 1);
            }
            else if (low.Label != high.Label)
            {
                changes.Add(middle);
            }
        }

        (double, long)[] samples = [.. SamplesOf(from, to).Select(place => (place, labelAt(place)))];
        for (int i = 1; i < samples.Length; i++)
        {
            Search(samples[i - 1], samples[i], 32);
        }

        return Piece.Intervals(from, to, changes);
    }

    private bool MayCross(Rectangle area)
    {
        Interval[] bounds = new Interval[_features];
        levels.Model.Features(new Batch<Interval>(levels.Ranges(area), [0], [], bounds, _runner.Floors));
        return Array.Exists(_fixed, feature => bounds[feature].Contains(0));
    }

    /// <summary>A label for the sides that a line across a strip passes through, in their order.</summary>
    private long Pattern(Strip strip, double along)
    {
        (double bottom, double top) = strip.RangeAt(along);
        (long pattern, long last) = (0, 0);
        foreach (long side in SamplesOf(bottom, top).Select(across => SideAt(Point.On(strip.Axis, along, across))))
        {
            (pattern, last) = (side == last ? pattern : (1_000_003 * pattern) + side, side);
        }

        return pattern;
    }

    /// <summary>A label, never zero, for the sides of all the curves on which a point lies.</summary>
    private long SideAt(Point point)
    {
        Point place = levels.ToPhysical(point);
        double* rows = stackalloc double[] { place.X, place.Y, 0, 0, 0 };
        double* values = stackalloc double[_features];
        _runner.Run(Kernel.Features, 0, new(rows, rows + 4, null, 0, values, _features, 1));
        long side = 0;
        foreach (int feature in _fixed)
        {
            side = (3 * side) + (values[feature] > 0 ? 1 : 0);
        }

        return (2 * side) + 1;
    }
}
