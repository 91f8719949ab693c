using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Kernels;
using PdeDsl.Numbers;
using PdeDsl.Regions.Geometry;
using PdeDsl.Solving;

namespace PdeDsl.Regions;

/// <summary>The times that a solve on a region must not skip, and a first mesh whose points see every narrow feature of the data.</summary>
internal sealed class RegionLandmarks
{
    private const int Samples = 5;
    private const int MostEdges = 5;
    private const int MostVisits = 100;

    private readonly Levels _levels;
    private readonly FeatureInfo[] _features;
    private readonly KernelRunner _runner;
    private readonly (double Time, Interval[] Bounds)[] _overall;

    public RegionLandmarks(SolveContext context, Levels levels, Cell root)
    {
        (_levels, _features, _runner) = (levels, context.Shape.Features, new(context.Model));
        (double from, double until) = (context.Request.From, context.Request.Until);
        Model inTime = new FeaturesInTime(context.Model, levels.ToPhysical(root.Pieces[0].Strips[0].Rule(1).First().Place));
        Stops = context.Shape.HasTime ? FeatureScan.Run(inTime, Axis.Time, from, until, 0, context.Request.CancellationToken) : [];
        IEnumerable<double> times = Array.Exists(_features, static feature => feature is { UsesSpace: true, UsesTime: true })
            ? Enumerable.Range(0, 9).Select(i => double.Lerp(from, until, i / 8.0)).Concat(Stops.Take(32).Select(static stop => stop.After))
            : [from];
        _overall = [.. times.Select(time => (time, Bounds(root.Area, time)))];
        Stops.Add(new(until, until, IsJump: false, InStartOnly: false));
        int limit = context.Limits.MaxElements;
        FirstMesh = [.. Cover(root).Select((cell, count) => count < 2L * limit
            ? cell : throw RegionFailures.ElementLimit(levels, limit, null, cell.Area.Centre))];
    }

    /// <summary>The times at which a step must end, rising; the last is the end of the solve.</summary>
    public List<Landmark> Stops { get; }

    public List<Cell> FirstMesh { get; }

    private IEnumerable<Cell> Cover(Cell cell) =>
        cell.Depth < 2 || (cell.Area.Size > 1e-7 && cell.Edges.Length > MostEdges) || (cell.Area.Size > 1e-7 && HidesFeature(cell.Area))
            ? cell.Children.SelectMany(Cover)
            : [cell];

    private Interval[] Bounds(Rectangle area, double time)
    {
        Interval[] bounds = new Interval[_features.Length];
        _levels.Model.Features(new Batch<Interval>(_levels.Ranges(area), [time], [], bounds, _runner.Floors));
        return bounds;
    }

    /// <summary>Whether the bounds of a feature over an area go far beyond what a few samples show.</summary>
    private bool HidesFeature(Rectangle area)
    {
        foreach ((double time, Interval[] overall) in Array.Exists(_features, static feature => feature.UsesSpace) ? _overall : [])
        {
            Interval[] bounds = Bounds(area, time);
            Interval[][] samples = [.. Enumerable.Range(0, Samples * Samples)
                .Select(i => area.At(i % Samples / (Samples - 1.0), i / Samples / (Samples - 1.0)))
                .Select(place => Bounds(new(place, place), time))];
            for (int feature = 0; feature < _features.Length; feature++)
            {
                (Interval bound, Interval seen) =
                    (bounds[feature], samples.Select(sample => sample[feature]).Aggregate(FeatureReader.Union));
                double unseen = Math.Max(bound.High - seen.High, seen.Low - bound.Low);
                bool hides = _features[feature].Kind == FeatureKind.Switch
                    ? _features[feature].UsesSpace && bound.Contains(0) && !seen.Contains(0)
                        && ReachesSign(area, time, feature, -Math.Sign(seen.Low))
                    : unseen > 2 * FeatureReader.Width(seen) && unseen > 1e-2 * FeatureReader.Width(overall[feature])
                        && double.IsFinite(unseen);
                if (hides && _features[feature].UsesSpace)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether a search of the parts that its bounds leave open finds a place where a feature has a given sign.</summary>
    private bool ReachesSign(Rectangle area, double time, int feature, int sign)
    {
        PriorityQueue<Rectangle, double> open = new([(area, 0.0)]);
        for (int visits = 0; visits < MostVisits && open.TryDequeue(out Rectangle part, out _); visits++)
        {
            foreach (Point corner in (Point[])[part.At(0, 0), part.At(0, 1), part.At(1, 0), part.At(1, 1)])
            {
                Rectangle quarter = Rectangle.Around([corner, part.Centre]);
                double value = (sign * Bounds(new(quarter.Centre, quarter.Centre), time)[feature]).Low;
                if (value > 0)
                {
                    return true;
                }

                if (quarter.Size > 1e-8 && (sign * Bounds(quarter, time)[feature]).High > 0)
                {
                    open.Enqueue(quarter, -value);
                }
            }
        }

        return false;
    }

    /// <summary>A model's features at one place, for the scan in time.</summary>
    private sealed class FeaturesInTime(Model model, Point place) : Model(new()
    {
        Name = model.Shape.Name,
        Unknowns = [],
        Groups = [],
        Features = Array.ConvertAll(model.Shape.Features, static feature => feature with { UsesSpace = false }),
    })
    {
        public override void Features<T>(in Batch<T> batch)
        {
            (T[] places, T[] results) = (new T[2 * batch.Count], new T[Shape.Features.Length * batch.Count]);
            places.AsSpan(0, batch.Count).Fill(place.X);
            places.AsSpan(batch.Count).Fill(place.Y);
            model.Features(new Batch<T>(places, batch.Time, [], results, batch.Floors));
            for (int feature = 0; feature < Shape.Features.Length; feature++)
            {
                results.AsSpan(feature * batch.Count, batch.Count).CopyTo(batch.Result(feature));
            }
        }

        public override void Residual<T>(int group, in Batch<T> batch) => throw new NotSupportedException();

        public override void Jacobian<T>(int group, in Batch<T> batch) => throw new NotSupportedException();

        public override void Start<T>(in Batch<T> batch) => throw new NotSupportedException();
    }
}
