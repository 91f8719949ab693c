using PdeDsl.CompilerServices;

namespace PdeDsl.Studies;

/// <summary>The questions that can be asked of any problem.</summary>
public static partial class Study
{
    /// <summary>Solves any problem, from <c>t = 0</c> if it has time.</summary>
    /// <param name="problem">An instance of a class with equations.</param>
    /// <param name="until">The end time; ignored for a steady problem.</param>
    /// <param name="tolerance">The error allowed in the answer.</param>
    /// <param name="method">The parts to solve with, or null for the default method.</param>
    public static Solution Solve(IProblem problem, double until, double tolerance = 1e-6, Method? method = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Model model = problem.CreateModel();
        return Solve(model, new() { Until = model.Shape.HasTime ? until : 0, Tolerance = tolerance, Method = method });
    }

    internal static Solution Solve(Model model, SolveRequest request) => Solver.Solve(model, request, static data => new Solution(data));
}
