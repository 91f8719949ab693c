using static System.FormattableString;

namespace PdeDsl.Runs;

/// <summary>Finds where an expression crosses zero in a stretch of a solution.</summary>
internal static class EventSearch
{
    /// <summary>As many samples in a step as its polynomial has degrees.</summary>
    private const int Samples = 8;

    /// <summary>All crossings, in order, of the directions that count.</summary>
    /// <param name="watched">The event.</param>
    /// <param name="solution">The stretch.</param>
    /// <param name="sign">The last sign that was not zero, or zero at the start of a run. It is brought up to date.</param>
    public static List<EventTime> Find(SolveEvent watched, Solution solution, ref int sign)
    {
        double At(double time) => watched.Expression(solution, time) is var value && !double.IsNaN(value) ? value
            : throw new SolveException(FailureReason.NotANumber,
                Invariant($"The event \"{watched.Name}\" is not a number at t = {time}. Check its expression."), time);
        IReadOnlyList<double> steps = solution.Times;
        List<(double Time, double Value)> samples = [.. steps.Zip(steps.Skip(1))
            .SelectMany(static step => Enumerable.Range(0, Samples).Select(i => double.Lerp(step.First, step.Second, (double)i / Samples)))
            .Append(solution.Until).Select(time => (time, At(time)))];
        if (sign == 0 && Math.Abs(samples[0].Value) <= 1e-10 * samples.Take(Samples + 1).Max(static sample => Math.Abs(sample.Value)))
        {
            // A start at zero reads as a rounding of either sign.
            samples[0] = (samples[0].Time, 0);
        }

        AddGrazes(samples, At);
        List<EventTime> found = [];
        foreach ((int index, (double time, double value)) in samples.Index())
        {
            if (Math.Sign(value) * sign < 0)
            {
                (double before, double there) = samples[Math.Max(index - 1, 0)];
                double root = index == 0 || there == 0 ? before : Root(At, before, time, sign);
                found.Add(new(watched.Name, root, sign < 0 ? CrossingDirection.Rising : CrossingDirection.Falling));
            }

            sign = value == 0 ? sign : Math.Sign(value);
        }

        return found.FindAll(one => watched.Direction == CrossingDirection.Either || watched.Direction == one.Direction);
    }

    /// <summary>
    /// Bisects to the last bit, which also takes an expression that jumps. The root is on the far side, so a run that goes on does not meet
    /// it again.
    /// </summary>
    private static double Root(Func<double, double> function, double before, double after, int signBefore)
    {
        for (int round = 0; round < 100 && 0.5 * (before + after) is var middle && middle > before && middle < after; round++)
        {
            (before, after) = Math.Sign(function(middle)) == signBefore ? (middle, after) : (before, middle);
        }

        return after;
    }

    /// <summary>
    /// Two crossings may lie between neighbouring samples, so each close approach to zero is followed to its turning point.
    /// </summary>
    private static void AddGrazes(List<(double Time, double Value)> samples, Func<double, double> function)
    {
        for (int i = samples.Count - 1; i >= 0; i--)
        {
            ((double start, double before), double here, (double end, double after)) =
                (samples[Math.Max(i - 1, 0)], samples[i].Value, samples[Math.Min(i + 1, samples.Count - 1)]);
            int side = Math.Sign(here);
            if (side * before >= side * here && side * after >= side * here && side * here < side * (before + after - (2 * here)))
            {
                double turn = Sampling.GoldenSection.Least(time => side * function(time), start, end);
                if (function(turn) is var value && side * value < 0)
                {
                    samples.Insert(turn < samples[i].Time ? i : i + 1, (turn, value));
                }
            }
        }
    }
}
