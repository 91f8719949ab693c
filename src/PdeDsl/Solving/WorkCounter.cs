namespace PdeDsl;

/// <summary>Counts the work of all the passes of one solve.</summary>
internal sealed class WorkCounter
{
    public int Passes { get; set; }

    public int RejectedSteps { get; set; }

    public int Iterations { get; set; }

    public int Factorizations { get; set; }
}
