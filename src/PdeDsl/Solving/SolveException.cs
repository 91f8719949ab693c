namespace PdeDsl;

/// <summary>A solve cannot go on. The message gives the cause and the way out.</summary>
public sealed class SolveException : Exception
{
    internal SolveException(FailureReason reason, string message, double? time = null, Diagnosis.Location place = default)
        : base(message)
    {
        Reason = reason;
        Time = time;
        Place = place.Coordinates;
    }

    /// <summary>The kind of failure.</summary>
    public FailureReason Reason { get; }

    /// <summary>When it happened; null for a steady problem.</summary>
    public double? Time { get; }

    /// <summary>Where it happened, in the order of the <c>[Domain]</c>s; empty where no place stands out.</summary>
    public IReadOnlyList<double> Place { get; }

    /// <summary>
    /// The solution up to the failure, or a steady problem's last iterate, as the problem's own solution type.
    /// Null where the failure came before there was any.
    /// </summary>
    public Solution? PartialSolution { get; internal set; }

    /// <summary>What a method had found; <see cref="CompilerServices.Solver"/> makes it <see cref="PartialSolution"/>.</summary>
    internal CompilerServices.SolutionData? Found { get; set; }
}
