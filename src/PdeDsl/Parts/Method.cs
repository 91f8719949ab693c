using PdeDsl.CompilerServices;

namespace PdeDsl;

/// <summary>A choice of parts to solve with, in place of the default method.</summary>
public sealed class Method
{
    internal Func<Model, SolveRequest, SolutionData>? Solve { get; init; }
}
