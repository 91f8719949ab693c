namespace Papers;

/// <summary>A paper's runs, and what a reader of its tables should know.</summary>
internal abstract class Paper(string name, string title, string remarks)
{
    public string Name => name;

    public string Title => title;

    public string Remarks => remarks;

    public virtual IEnumerable<Run> Runs => [];

    /// <summary>The figures that do not come from one solve.</summary>
    public virtual IEnumerable<Finding> Findings => [];
}

/// <summary>One solve by a paper's scheme, and the figures that are read from it.</summary>
internal sealed record Run(string Settings, IProblem Problem, double Until, Method Method, params Figure[] Figures)
{
    /// <summary>Where there is no closed form, the tolerance of the solution that errors are measured against.</summary>
    public double ReferenceTolerance => Problem.GetType().GetCustomAttributes(typeof(DomainAttribute), inherit: false).Length > 1
        ? 1e-6 : 1e-11;

    public Solution Solve() => Study.Solve(Problem, Until, method: Method);
}

/// <summary>A number that a paper prints, beside the computed one.</summary>
internal sealed record Finding(string Settings, string Quantity, double Published, double Computed);

/// <summary>A number that a paper prints, and how to compute it.</summary>
internal sealed record Figure(string Quantity, double Published, Func<Solution, double> Compute);
