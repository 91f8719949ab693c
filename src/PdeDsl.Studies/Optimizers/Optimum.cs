namespace PdeDsl.Studies;

/// <summary>What an <see cref="Optimizer"/> found.</summary>
public sealed class Optimum
{
    internal Optimum()
    {
    }

    /// <summary>The stationary point if <see cref="Converged"/>, or else the best candidate.</summary>
    public required IReadOnlyList<double> Point { get; init; }

    /// <summary>The function's value there.</summary>
    public required double Value { get; init; }

    /// <summary>Whether the gradient fell to the tolerance. A population has no such test, and leaves this false.</summary>
    public required bool Converged { get; init; }

    /// <summary>The number of iterations.</summary>
    public int Iterations => History.Count - 1;

    /// <summary>The least value so far, at the start and after each iteration.</summary>
    public required IReadOnlyList<double> History { get; init; }

    /// <summary>How often the function was called.</summary>
    public required int Evaluations { get; init; }

    /// <summary>How many of those calls gave no finite value.</summary>
    public required int Failures { get; init; }
}
