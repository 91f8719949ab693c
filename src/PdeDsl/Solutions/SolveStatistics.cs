namespace PdeDsl;

/// <summary>The work that a solve did.</summary>
public sealed record SolveStatistics
{
    /// <summary>The time steps of the answer.</summary>
    public int Steps { get; init; }

    /// <summary>The most elements that the answer's mesh has at any time.</summary>
    public int Elements { get; init; }

    /// <summary>The steps that were tried and thrown away, in all passes.</summary>
    public int RejectedSteps { get; init; }

    /// <summary>The iterations of the nonlinear solver, in all passes.</summary>
    public int Iterations { get; init; }

    /// <summary>The matrices that were factored, in all passes.</summary>
    public int Factorizations { get; init; }

    /// <summary>How often the problem was solved. The default method needs two passes or more to estimate the error.</summary>
    public int Passes { get; init; }

    /// <summary>The work of two stretches of one run. A count stops at the largest integer.</summary>
    internal SolveStatistics Plus(SolveStatistics later) => later with
    {
        Steps = int.CreateSaturating((long)Steps + later.Steps),
        Elements = Math.Max(Elements, later.Elements),
        RejectedSteps = int.CreateSaturating((long)RejectedSteps + later.RejectedSteps),
        Iterations = int.CreateSaturating((long)Iterations + later.Iterations),
        Factorizations = int.CreateSaturating((long)Factorizations + later.Factorizations),
    };
}
