namespace PdeDsl;

/// <summary>Why a solve could not go on.</summary>
public enum FailureReason
{
    /// <summary>The solution, or its rate of change, becomes infinite.</summary>
    BlowUp,

    /// <summary>The branch of steady solutions ends before it reaches the problem as stated.</summary>
    NoSolution,

    /// <summary>The iteration did not converge, though a solution may exist.</summary>
    NotConverged,

    /// <summary>The equations and conditions do not determine one solution.</summary>
    Singular,

    /// <summary>A term is not a number.</summary>
    NotANumber,

    /// <summary>The problem is ill-posed, as backward diffusion or a condition at the outflow is.</summary>
    IllPosed,

    /// <summary>The solution is so sensitive that no pass could meet the tolerance.</summary>
    ToleranceNotMet,

    /// <summary><see cref="SolveLimits.MaxSteps"/> was reached.</summary>
    StepLimit,

    /// <summary><see cref="SolveLimits.MaxElements"/> was reached.</summary>
    ElementLimit,

    /// <summary><see cref="SolveLimits.MaxBytes"/> was reached.</summary>
    MemoryLimit,
}
