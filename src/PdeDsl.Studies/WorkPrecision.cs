using System.Diagnostics;
using static System.FormattableString;

namespace PdeDsl.Studies;

/// <summary>
/// Times methods at several settings, and measures their errors. The error is the largest at the last time, at the nodes and between
/// them, so that methods with different meshes compare fairly.
/// </summary>
/// <param name="reference">An accurate solution to measure against; by default the <c>[Exact]</c> forms.</param>
public sealed class WorkPrecision(Solution? reference = null)
{
    private static readonly double[] Shares = [0, 0.13, 0.31, 0.5, 0.77];

    private readonly List<WorkPoint> _points = [];

    /// <summary>
    /// How long to repeat each solve for, after the first. The fastest repeat counts, which leaves out compilation and most noise.
    /// </summary>
    public TimeSpan Repeat { get; init; } = TimeSpan.FromMilliseconds(200);

    /// <summary>What has been measured, in order.</summary>
    public IReadOnlyList<WorkPoint> Points => _points;

    /// <summary>Measures one method at each of some settings.</summary>
    /// <param name="method">Its name.</param>
    /// <param name="settings">Tolerances, sizes or whatever else it takes.</param>
    /// <param name="solve">Solves at one setting.</param>
    /// <returns>This study, for more methods.</returns>
    public WorkPrecision Add<T>(string method, IEnumerable<T> settings, Func<T, Solution> solve)
    {
        ArgumentNullException.ThrowIfNull(settings);
        ArgumentNullException.ThrowIfNull(solve);
        foreach (T setting in settings)
        {
            long before = Stopwatch.GetTimestamp();
            Solution solution = solve(setting);
            TimeSpan fastest = Stopwatch.GetElapsedTime(before);
            for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start) < Repeat;)
            {
                before = Stopwatch.GetTimestamp();
                solve(setting);
                fastest = TimeSpan.FromTicks(Math.Min(fastest.Ticks, Stopwatch.GetElapsedTime(before).Ticks));
            }

            _points.Add(new(method, Invariant($"{setting}"), ErrorOf(solution), fastest, solution.Statistics));
        }

        return this;
    }

    /// <summary>The measurements as a table.</summary>
    public Table ToTable() => new(
        [new("method"), new("setting"), new("error", "0.00e+00"), new("ms", "0.000"), new("steps"), new("elements")],
        _points.Select(static point => new object?[] { point.Method, point.Setting, point.Error, point.Time.TotalMilliseconds,
            point.Statistics.Steps, point.Statistics.Elements }));

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    private double ErrorOf(Solution solution)
    {
        IReadOnlyList<double> nodes = solution.NodesAt(solution.Until);
        double[]? places = solution.Data.Model.Shape.Axes.Length > 0 ? null : [.. nodes.Zip(nodes.Skip(1))
            .SelectMany(static ends => Shares.Select(share => double.Lerp(ends.First, ends.Second, share))), .. nodes.TakeLast(1)];
        return (reference is null ? solution.Errors(at: places) : solution.ErrorsAgainst(reference, at: places)).Max;
    }
}

/// <summary>One method at one setting.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Setting">The setting, as text.</param>
/// <param name="Error">The largest error at the last time.</param>
/// <param name="Time">The time of the fastest solve.</param>
/// <param name="Statistics">The work of one solve.</param>
public sealed record WorkPoint(string Method, string Setting, double Error, TimeSpan Time, SolveStatistics Statistics);
