using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Dispatching;
using PdeDsl.Models;
using PdeDsl.Solutions;
using static System.FormattableString;
using static PdeDsl.Solving.PassPair;

namespace PdeDsl.Runs;

/// <summary>
/// A solve with a <see cref="RunPlan"/>, in segments of some hundred steps. Each segment meets its own tolerance, but errors also grow from
/// one to the next. So a looser chain of segments, which has only the coarse passes and their poorer elements, goes on from its own ends
/// beside the answer. If the two drift apart, the run starts again with both tighter.
/// </summary>
internal sealed class LongRun(Model model, SolveRequest request, Func<SolutionData, Solution> wrap)
{
    private const int MostSteps = 3000;

    private readonly RunPlan _plan = request.Plan!;
    private readonly bool _isWhole = request.Method is not null || PlanCheck.NeedsItsPast(model) || request.Until == request.From;
    private readonly double[]? _keep = request.Plan!.Keep?.Select(time => Math.Min(time, request.Until)).Distinct().Order().ToArray();
    private readonly Checkpoint? _checkpoint = request.Plan.Checkpoint is { } path ? new(path, model, request) : null;
    private readonly Model _first = request.Plan.Start is { } start ? RestartedModel.From(start.Data, model) : model;
    private RunState _state = null!;
    private Parts.StoredLevels? _levels;
    private int _attempt = 1;

    private double Span => request.Until - request.From;

    /// <summary>Below this the tighter chain gains nothing on the looser.</summary>
    private double Tightest => model.Shape.Axes.Length > 0 ? 1e-10 : 1e-13;

    public SolutionData Solve()
    {
        if (_plan is { Keep: null, Checkpoint: null, Events: [], SteadyRate: null })
        {
            return SolveSegment(_first, request with { PrefersImplicit = _plan.Start is not null });
        }

        _state = _checkpoint?.Resume() ?? Begin(request.Tolerance);
        try
        {
            while (!Advance())
            {
                _checkpoint?.SaveIfDue(_state);
            }
        }
        catch (OperationCanceledException)
        {
            _checkpoint?.Save(_state);
            throw;
        }

        _checkpoint?.Delete();
        if (_state.Estimate > request.Tolerance && !_state.Warnings.Exists(static warning => warning.Kind == WarningKind.Rounding))
        {
            _state.Warnings.Add(Cautions.Rounding(request.Tolerance, _state.Estimate));
        }

        return Answer(request.Method is null ? _state.Estimate : null);
    }

    private SolutionData SolveSegment(Model start, SolveRequest part) =>
        (part.Method?.Solve(start, part) ?? Dispatch.Solve(start, part)) with { Model = model };

    private RunState Begin(double tolerance) => new()
    {
        Tolerance = tolerance,
        Time = request.From,
        Length = _isWhole ? Span : Span / 64,
        Sizes = new double[model.Shape.Unknowns.Length],
        Signs = new int[_plan.Events.Count],
    };

    /// <summary>Tries one segment, and tells whether the run has ended.</summary>
    private bool Advance()
    {
        double end = _state.Time + (1.2 * _state.Length) >= request.Until && (!_isWhole || _state.Length == Span)
            ? request.Until : _state.Time + _state.Length;
        SolutionData tight;
        try
        {
            tight = SolveSegment(StartOf(_state.Ends?.Tight), Request(end) with { Progress = new Relay(this, request.Progress) });
        }
        catch (SolveException failure)
        {
            _state.Length = ShorterLength(failure) ?? throw WithHistory(failure);
            return false;
        }

        int[] signs = [.. _state.Signs];
        RunMeasures measures = new(model, [.. _state.Sizes]);
        (List<EventTime> events, double? stop) = Watch(tight, signs, measures);
        (double last, Trajectory? loose, double difference) = (stop ?? end, null, 0);
        if (!_isWhole)
        {
            (loose, difference) = Compare(tight, events, last, measures);
            if (difference > TrustedGain * request.Tolerance && _state.Tolerance > Tightest)
            {
                // Errors grow at least in proportion to the time.
                double excess = Math.Min(difference / request.Tolerance, 1e3) * Span / (end - request.From);
                (_state, _attempt) = (Begin(Math.Max(_state.Tolerance / Math.Clamp(excess, Tightening, 1e4), Tightest)), _attempt + 1);
                return false;
            }

            if (difference > Math.Max(1e-2, TrustedGain * request.Tolerance))
            {
                throw WithHistory(new(FailureReason.ToleranceNotMet, Invariant(
                    $"The solution is so sensitive that by t = {last:G6} rounding errors have grown to {difference:G2}. It may be chaotic; solve for a shorter time."), last));
            }
        }

        Accept(tight, last, isLast: stop is not null || end == request.Until);
        (_state.Ends, _state.Time) = (loose is null ? null : (loose.StepAround(end), tight.Trajectory.StepAround(end)), end);
        _state.Estimate = Math.Max(_state.Estimate, Math.Max(difference / TrustedGain, tight.ErrorEstimate ?? 0));
        _state.Length = _isWhole ? Span
            : _state.Length * Math.Clamp((model.Shape.Axes.Length > 0 ? 30.0 : 200.0) / tight.Statistics.Steps, 0.5, 4);
        _state.Events.AddRange(events);
        signs.CopyTo(_state.Signs, 0);
        measures.Sizes.CopyTo(_state.Sizes, 0);
        return stop is not null || end == request.Until;
    }

    private Model StartOf(Trajectory? end) => end is null ? _first : new RestartedModel(model, end);

    private SolveRequest Request(double end) => _isWhole ? request with { Until = end } : request with
    {
        From = _state.Time,
        Until = end,
        Tolerance = _state.Tolerance,
        Limits = (request.Limits ?? new()) with { MaxSteps = Math.Min(request.Limits?.MaxSteps ?? MostSteps, MostSteps) },
        PrefersImplicit = true,
        Progress = null,
    };

    /// <summary>A length that avoids a failure: one that ends soon after an event that stops the run, or that takes fewer steps.</summary>
    private double? ShorterLength(SolveException failure)
    {
        if (failure.Found is not { } found)
        {
            return null;
        }

        double reached = found.Trajectory.Until - _state.Time;
        if (Watch(found, [.. _state.Signs], new(model, [.. _state.Sizes])).Stop - _state.Time is > 0 and double stop
            && double.Lerp(stop, reached, 0.01) < 0.999 * _state.Length)
        {
            return double.Lerp(stop, reached, 0.01);
        }

        bool isTooLong = failure.Reason is FailureReason.StepLimit or FailureReason.MemoryLimit && found.Statistics.Steps > 20;
        return !_isWhole && isTooLong && reached > 1e-9 * Span ? reached / 10 : null;
    }

    private (List<EventTime> Events, double? Stop) Watch(SolutionData segment, int[] signs, RunMeasures measures)
    {
        (Solution solution, List<EventTime> events, double stop) = (wrap(segment), [], double.PositiveInfinity);
        IReadOnlyList<double> times = segment.Trajectory.Times;
        measures.Observe(segment.Trajectory,
            times.Where((_, step) => (times.Count - 1 - step) % (1 + (times.Count / 8)) == 0 || step == 0));
        for (int index = 0; index < signs.Length; index++)
        {
            List<EventTime> found = EventSearch.Find(_plan.Events[index], solution, ref signs[index]);
            stop = _plan.Events[index].Stops && found.Count > 0 ? Math.Min(stop, found[0].Time) : stop;
            events.AddRange(found);
        }

        if (_plan.SteadyRate is { } rate && measures.FirstSteady(segment.Trajectory, rate) is { } steady)
        {
            events.Add(new("steady state", steady, CrossingDirection.Falling));
            stop = Math.Min(stop, steady);
        }

        return ([.. events.Where(one => one.Time <= stop).OrderBy(static one => one.Time)], double.IsFinite(stop) ? stop : null);
    }

    /// <summary>Solves the looser chain's segment, and measures how far its values and its events are from the tighter's.</summary>
    private (Trajectory? Loose, double Difference) Compare(SolutionData tight, List<EventTime> events, double last, RunMeasures measures)
    {
        SolutionData loose;
        try
        {
            loose = SolveSegment(StartOf(_state.Ends?.Loose), Request(tight.Trajectory.Until) with { IsCoarse = true });
        }
        catch (SolveException)
        {
            return (null, double.PositiveInfinity);
        }

        // Beside a jump no tolerance holds. What differs for longer shows in a later segment.
        bool hasJump = tight.Warnings.Any(static warning => warning.Kind == WarningKind.Jump);
        double[] times = [.. _keep?.Where(time => time > _state.Time && time < last)
            ?? [double.Lerp(_state.Time, last, 0.37), double.Lerp(_state.Time, last, 0.71)], last];
        double difference = hasJump ? 0 : measures.Difference(loose.Trajectory, tight.Trajectory, times);
        int[] signs = [.. _state.Signs];
        List<EventTime> others = [.. _plan.Events.SelectMany((watched, index) => EventSearch.Find(watched, wrap(loose), ref signs[index]))];
        foreach (IGrouping<string, EventTime> alike in events.GroupBy(static one => one.Name))
        {
            // A crossing that only one chain has is a graze, or at the segment's edge, and has no time to compare.
            List<EventTime> twins = others.FindAll(other => other.Name == alike.Key);
            difference = alike.Zip(twins.Count == alike.Count() || last < tight.Trajectory.Until ? twins : [], (one, twin) =>
                Math.Abs(one.Time - twin.Time) / (one.Time - request.From + Math.Min(Span, 1))).Append(difference).Max();
        }

        return (loose.Trajectory, difference);
    }

    private void Accept(SolutionData segment, double last, bool isLast)
    {
        IEnumerable<double> times = _keep?.Where(time => time <= last && (time > _state.Time || _state.Time == request.From)) ?? [];
        _state.Kept.AddRange(_keep is null ? [new(_state.Time, last, segment.Trajectory)]
            : times.Concat(isLast ? [last] : []).Distinct().Select(time => new Segment(time, time, segment.Trajectory.StepAround(time))));
        _state.Warnings.AddRange(segment.Warnings.Where(warning => (_isWhole || warning.Kind != WarningKind.Rounding)
            && _state.Warnings.Count(known => known.Kind == warning.Kind) < 3 && !_state.Warnings.Contains(warning)));
        _state.Statistics = _state.Statistics.Plus(segment.Statistics) with { Passes = 2 * _attempt };
        _levels = segment.Levels;
    }

    private SolveException WithHistory(SolveException failure)
    {
        if (failure.Found is { } found)
        {
            _state.Events.AddRange(Watch(found, _state.Signs, new(model, _state.Sizes)).Events);
            Accept(found, found.Trajectory.Until, isLast: true);
        }

        failure.Found = _state.Kept.Count > 0 ? Answer(null) : null;
        return failure;
    }

    private SolutionData Answer(double? estimate) => new(model, Segments.Join(_state.Kept))
    {
        ErrorEstimate = estimate,
        Statistics = _state.Statistics,
        Warnings = _state.Warnings,
        Events = _state.Events,
        Levels = _levels,
    };

    /// <summary>Reports a segment's progress as that of the run.</summary>
    private sealed class Relay(LongRun run, IProgress<SolveProgress>? target) : IProgress<SolveProgress>
    {
        private double _reached = double.NegativeInfinity;

        public void Report(SolveProgress value)
        {
            if (value.Time > _reached)
            {
                _reached = value.Time;
                target?.Report(run.Overall(value));
            }
        }
    }

    private SolveProgress Overall(SolveProgress part) =>
        part with { Pass = _attempt, Fraction = Span > 0 ? (part.Time - request.From) / Span : 1 };
}
