namespace PdeDsl.Studies;

/// <summary>How to fit.</summary>
public sealed record FitOptions
{
    /// <summary>The way to search; null for Levenberg-Marquardt.</summary>
    public Optimizer? Optimizer { get; init; }

    /// <summary>The parts that solve a population's candidates; null for the default method, which always solves the final one.</summary>
    public Method? Method { get; init; }

    /// <summary>The tolerance of each solve.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>The time of the initial values.</summary>
    public double From { get; init; }

    /// <summary>The most candidates that Levenberg-Marquardt tries.</summary>
    public int MaxIterations { get; init; } = 200;

    /// <summary>For a coordinate or a quantity, such as <c>u_x</c> or <c>re(u)</c>, the name of its column, where the two differ.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>For a quantity, what its residuals are multiplied by, such as one over its noise; 1 for those not named.</summary>
    public IReadOnlyDictionary<string, double> Weights { get; init; } = new Dictionary<string, double>();

    /// <summary>Where the solve of a candidate gives up, or null for the defaults.</summary>
    public SolveLimits? Limits { get; init; }

    /// <summary>Stops the fit.</summary>
    public CancellationToken CancellationToken { get; init; }
}
