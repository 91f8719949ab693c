namespace PdeDsl;

/// <summary>Something that a user should know before relying on an answer.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Message">What was found, and where.</param>
public sealed record SolveWarning(WarningKind Kind, string Message)
{
    /// <inheritdoc/>
    public override string ToString() => Message;
}

/// <summary>What a warning is about.</summary>
public enum WarningKind
{
    /// <summary>The data jump or disagree, and the tolerance does not hold in the close neighbourhood.</summary>
    Jump,

    /// <summary>The tolerance is below what rounding allows.</summary>
    Rounding,

    /// <summary>The <c>[Exact]</c> form does not satisfy the problem.</summary>
    ExactMismatch,

    /// <summary>The steady solution was not reached from the <c>[Guess]</c>, so it may not be the nearest to it.</summary>
    GuessAbandoned,

    /// <summary>The chosen step is past the stepper's stability limit, which the message states.</summary>
    StabilityLimit,

    /// <summary>A series was cut off after the chosen number of terms, and they were not shrinking.</summary>
    Divergence,

    /// <summary>With the chosen parts, the argument of a root or a logarithm fell below zero.</summary>
    NegativeArgument,

    /// <summary>A derivative by a parameter comes from differences of solves, for the reason that the message gives.</summary>
    Differences,

    /// <summary>The data of a fit do not determine a parameter, or cannot tell some apart.</summary>
    Unidentifiable,

    /// <summary>A fit stopped on a bound, or before it had converged.</summary>
    FitIncomplete,

    /// <summary>A branch of steady states was not followed to the end of its range.</summary>
    BranchIncomplete,
}
