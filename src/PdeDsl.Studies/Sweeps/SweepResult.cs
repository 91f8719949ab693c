namespace PdeDsl.Studies;

/// <summary>One point of a sweep.</summary>
/// <param name="Parameters">The values of the parameters.</param>
/// <param name="Values">What was measured; none if it failed.</param>
/// <param name="Failure">Why it failed, or null.</param>
public sealed record SweepPoint(IReadOnlyList<double> Parameters, IReadOnlyList<double> Values, string? Failure);

/// <summary>What a sweep found.</summary>
public sealed class SweepResult
{
    private readonly string[] _parameters;
    private readonly string[] _names;

    internal SweepResult(string[] parameters, string[] names, SweepPoint[] points) =>
        (_parameters, _names, Points) = (parameters, names, points);

    /// <summary>The points, in the sweep's order. There are none in a process that is not its runner's leader.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>A row for each point: the parameters, the measures, and the reason of a failure.</summary>
    public Table ToTable() => new(
        [.. _parameters.Concat(_names).Select(static name => new Column(name, "G6")), new("failure")],
        Points.Select(point => (object?[])[.. point.Parameters,
            .. _names.Select((_, i) => point.Failure is null ? point.Values[i] : (double?)null), point.Failure]));
}
