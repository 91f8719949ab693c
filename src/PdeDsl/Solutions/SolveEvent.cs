namespace PdeDsl;

/// <summary>The ways through zero that count.</summary>
public enum CrossingDirection
{
    /// <summary>Both.</summary>
    Either,

    /// <summary>From below.</summary>
    Rising,

    /// <summary>From above.</summary>
    Falling,
}

/// <summary>Something to watch for: an expression of the solution and the time that crosses zero.</summary>
/// <param name="Name">What <see cref="Solution.Events"/> calls it.</param>
/// <param name="Expression">It is given a stretch of the solution and a time, and may read the solution at that time.</param>
public sealed record SolveEvent(string Name, Func<Solution, double, double> Expression)
{
    /// <summary>Whether the solve ends at the first crossing.</summary>
    public bool Stops { get; init; }

    /// <summary>The crossings that count.</summary>
    public CrossingDirection Direction { get; init; }

    /// <summary>A quantity that passes a level.</summary>
    /// <param name="name">The quantity, as for <see cref="Solution.Evaluate"/>. It is the event's name too.</param>
    /// <param name="level">The level.</param>
    /// <param name="place">The coordinates, if the quantity has any.</param>
    public static SolveEvent Crossing(string name, double level, params double[] place) =>
        new(name, (solution, time) => solution.Evaluate(name, [.. place, time]) - level);
}

/// <summary>An event that happened.</summary>
/// <param name="Name">The event's name, or <c>steady state</c>.</param>
/// <param name="Time">When.</param>
/// <param name="Direction">Which way it crossed.</param>
public readonly record struct EventTime(string Name, double Time, CrossingDirection Direction);
