using PdeDsl.CompilerServices;
using PdeDsl.Solutions;

namespace PdeDsl.Sampling;

/// <summary>
/// Finds the largest of a quantity times a sign: from samples that follow the mesh, and then by climbing from the best few.
/// </summary>
internal sealed class ExtremeSearch(Solution solution, string name, int sign)
{
    private const int Climbs = 12;

    private readonly Model _model = (solution ?? throw new ArgumentNullException(nameof(solution))).Data.Model;

    public Extreme Find(double? time)
    {
        Trajectory trajectory = solution.Data.Trajectory;
        bool timeIsFree = time is null && _model.Shape.HasTime && !trajectory.HasGaps;
        IReadOnlyList<double> steps = time is { } given ? [solution.CheckedTime(given)] : _model.Shape.HasTime ? solution.Times : [0];
        int shares = !timeIsFree ? 1 : _model.Shape.Axes.Length > 0 ? 2 : 6;
        List<(double Value, double[] At, double Span)> candidates = [];
        for (int sample = 0; sample <= shares * (steps.Count - 1); sample++)
        {
            (double start, double end) = (steps[sample / shares], steps[Math.Min((sample / shares) + 1, steps.Count - 1)]);
            double now = double.Lerp(start, end, (double)(sample % shares) / shares);
            double span = !timeIsFree ? 0 : Math.Max(end - start, start - steps[Math.Max((sample / shares) - 1, 0)]) / shares;
            candidates.AddRange(trajectory.PlacesAt(_model, now)
                .Select(place => (double[])[.. place.Take(_model.Shape.Coordinates.Length), .. _model.Shape.HasTime ? [now] : (double[])[]])
                .Select(at => (Value(at), at, span)).OrderByDescending(static one => one.Item1).Take(steps.Count == 1 ? Climbs : 2));
        }

        // In one variable a climb is cheap, and an oscillation has many peaks that differ by less than the samples can tell.
        (double value, double[] best) = candidates.OrderByDescending(static one => one.Value)
            .Take(_model.Shape.Variables.Length == 1 ? 40 * Climbs : Climbs)
            .Select(one => Climb(one.At, one.Span)).MaxBy(static one => one.Value);
        return new(sign * value, best);
    }

    private double Value(double[] at) =>
        _model.Shape.Region is null || RegionTest.Contains(_model, at.AsSpan(0, 2)) ? sign * solution.Evaluate(name, at)
            : double.NegativeInfinity;

    /// <summary>A pattern search. On a region its directions turn from round to round, so that it can slide along a curved edge.</summary>
    private (double Value, double[] At) Climb(double[] at, double timeStep)
    {
        int axes = _model.Shape.Coordinates.Length;
        (double Low, double High)[] ranges =
            [.. at.Select((_, axis) => axis < axes ? (_model.EndOf(axis, 0), _model.EndOf(axis, 1)) : (solution.From, solution.Until))];
        double[] steps = [.. ranges.Select((range, axis) => axis < axes ? 0.05 * (range.High - range.Low) : timeStep)];
        (double value, double scale) = (Value(at), 1);
        for (int round = 0; round < 3000 && scale > 1e-8; round++)
        {
            IEnumerable<double[]> moves = Enumerable.Range(0, (int)Math.Pow(3, at.Length))
                .Select(code => at.Select((_, axis) => (code / (int)Math.Pow(3, axis) % 3) - 1.0).ToArray())
                .Concat(Enumerable.Range(0, _model.Shape.Region is null ? 0 : 24)
                .Select(turn => Math.SinCos((2.399963 * round) + (turn * Math.PI / 12)))
                    .Select(static way => new[] { way.Cos, way.Sin, 0 }));
            (double next, double[] there) = moves.Select(move => at.Select((place, axis) =>
                    steps[axis] == 0 ? place : Math.Clamp(place + (scale * steps[axis] * move[axis]), ranges[axis].Low, ranges[axis].High))
                        .ToArray())
                .Select(place => (Value(place), place)).MaxBy(static one => one.Item1);
            (value, at, scale) = next > value ? (next, there, Math.Min(1.5 * scale, 1))
                : (value, at, (_model.Shape.Region is null ? 0.3 : 0.85) * scale);
        }

        return (value, at);
    }
}
