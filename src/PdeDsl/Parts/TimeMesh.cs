using static System.FormattableString;

namespace PdeDsl;

/// <summary>The times that a stepper steps through. A number converts to equal steps of that length.</summary>
public sealed class TimeMesh
{
    private readonly Func<double, double, Levels> _lay;
    private readonly string _name;

    private TimeMesh(string name, Func<double, double, Levels> lay) => (_name, _lay) = (name, lay);

    /// <summary>Equal steps, as <see cref="Uniform"/> gives.</summary>
    /// <param name="step">The longest step.</param>
    public static implicit operator TimeMesh(double step) => Uniform(step);

    /// <summary>The fewest equal steps that are no longer than a given one.</summary>
    /// <param name="step">The longest step.</param>
    public static TimeMesh Uniform(double step)
    {
        RequirePositive(step, nameof(step));
        return new(Invariant($"dt = {step:G6}"), (from, until) => Equal(from, until, Math.Ceiling((until - from) / step * (1 - 1e-12))));
    }

    /// <summary>
    /// Steps that grow from the start, where a fractional equation's solution is seldom smooth: level <c>j</c> is at
    /// <c>(j/steps)^power</c> of the span.
    /// </summary>
    /// <param name="steps">The number of steps.</param>
    /// <param name="power">The strength of the grading; 1 for equal steps.</param>
    public static TimeMesh Graded(int steps, double power)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(steps, 1);
        RequirePositive(power, nameof(power));
        return new(Invariant($"{steps} steps graded by the power {power:G4}"), (from, until) =>
            from + ((until - from) * Math.Pow(steps, -power)) > from
                ? new(steps, level => level == steps ? until : from + ((until - from) * Math.Pow((double)level / steps, power)))
                : throw new UnsuitableMethodException(
                    "The first step of the graded mesh is lost in rounding. Lower the power, or start at t = 0."));
    }

    /// <summary>
    /// Shishkin's mesh for a layer <c>exp(-decay*t/epsilon)</c> at the start: half of the steps are equal and end at
    /// <c>epsilon*ln(steps)/decay</c>, or at half the span if that is sooner. The rest are equal too.
    /// </summary>
    /// <param name="steps">The number of steps; even.</param>
    /// <param name="epsilon">The small parameter.</param>
    /// <param name="decay">A lower bound of the layer's rate of decay, in units of <c>1/epsilon</c>.</param>
    public static TimeMesh Shishkin(int steps, double epsilon, double decay = 1) =>
        Layered("Shishkin", steps, epsilon, decay, epsilon * Math.Log(steps) / decay, static (share, layer) => share * layer);

    /// <summary>
    /// A mesh of Bakhvalov's type for a layer <c>exp(-decay*t/epsilon)</c> at the start: half of the steps share the layer's
    /// fall equally and end at <c>epsilon*|ln(epsilon)|/decay</c>, or at half the span if that is sooner. The rest are equal.
    /// With <c>epsilon</c> of 1 or more there is no layer, and all steps are equal.
    /// </summary>
    /// <inheritdoc cref="Shishkin" path="/param"/>
    public static TimeMesh Bakhvalov(int steps, double epsilon, double decay = 1) => Layered(
        "Bakhvalov", steps, epsilon, decay, -epsilon * Math.Log(epsilon) / decay,
        (share, layer) => -epsilon / decay * Math.Log(1 - (share * (1 - Math.Exp(-decay * layer / epsilon)))));

    /// <summary>Steps to each given time that lies between the start and the end of the solve, and then to the end.</summary>
    /// <param name="times">The times, rising.</param>
    public static TimeMesh Through(params IEnumerable<double> times)
    {
        double[] given = [.. times];
        if (!given.All(double.IsFinite) || given.Zip(given.Skip(1)).Any(static pair => pair.First >= pair.Second))
        {
            throw new ArgumentException("The times must be finite and rising.", nameof(times));
        }

        return new(Invariant($"{given.Length} given times"), (from, until) =>
        {
            double rounding = 1e-13 * (Math.Abs(from) + Math.Abs(until));
            double[] levels = [from, .. given.Where(time => time > from + rounding && time < until - rounding), until];
            return new(levels.Length - 1, level => levels[level]);
        });
    }

    /// <summary>The same mesh with every step cut in two, as an error estimate by double meshes needs.</summary>
    public TimeMesh Halved() => new($"{_name}, halved", (from, until) =>
    {
        Levels whole = _lay(from, until);
        return new(2 * whole.Steps, level => 0.5 * (whole.At(level / 2) + whole.At((level + 1) / 2)));
    });

    /// <inheritdoc/>
    public override string ToString() => _name;

    internal Levels Lay(double from, double until) => until > from ? _lay(from, until) : new(0, _ => from);

    private static Levels Equal(double from, double until, double steps) =>
        new((long)Math.Min(steps, 1e15), level => level == steps ? until : from + ((until - from) * level / steps));

    private static TimeMesh Layered(string name, int steps, double epsilon, double decay, double width,
        Func<double, double, double> inLayer)
    {
        if (steps < 2 || steps % 2 != 0)
        {
            throw new ArgumentOutOfRangeException(nameof(steps), steps,
                "Half of the steps lie in the layer, so their number must be even and positive.");
        }

        RequirePositive(epsilon, nameof(epsilon));
        RequirePositive(decay, nameof(decay));
        return new(Invariant($"{name} mesh of {steps} steps"), (from, until) =>
        {
            double layer = Math.Min(width, 0.5 * (until - from));
            int half = steps / 2;
            Levels rest = Equal(from + layer, until, half);
            return width > 0
                ? new(steps, level => level < half ? from + inLayer((double)level / half, layer) : rest.At(level - half))
                : Equal(from, until, steps);
        });
    }

    private static void RequirePositive(double value, string name)
    {
        if (!(value > 0 && double.IsFinite(value)))
        {
            throw new ArgumentOutOfRangeException(name, value, "It must be positive and finite.");
        }
    }

    /// <summary>A mesh laid over one span: level 0 is the start, and level <paramref name="Steps"/> the end.</summary>
    internal sealed record Levels(long Steps, Func<long, double> At)
    {
        /// <summary>The longest step between two levels.</summary>
        public double Longest(long first, long last)
        {
            double longest = 0;
            for (long level = first; level < Math.Min(last, Steps); level++)
            {
                longest = Math.Max(longest, At(level + 1) - At(level));
            }

            return longest;
        }
    }
}
