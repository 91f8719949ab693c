using PdeDsl.CompilerServices;

namespace Papers;

/// <summary>A paper's runs, and what a reader of its tables should know.</summary>
internal abstract class Paper(string name, string title, string remarks)
{
    public string Name => name;

    public string Title => title;

    public string Remarks => remarks;

    public abstract IEnumerable<Run> Runs { get; }
}

/// <summary>One solve by a paper's scheme, and the figures that are read from it.</summary>
internal sealed record Run(string Settings, IProblem Problem, double Until, Method Method, params Figure[] Figures)
{
    public Solution Solve() => Study.Solve(Problem, Until, method: Method);
}

/// <summary>A number that a paper prints, and how to compute it.</summary>
internal sealed record Figure(string Quantity, double Published, Func<Solution, double> Compute);
