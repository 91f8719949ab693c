using System.ComponentModel;
using PdeDsl.Diagnosis;
using PdeDsl.Dispatching;
using PdeDsl.Entry;

namespace PdeDsl.CompilerServices;

/// <summary>The entry to the runtime from a generated <c>Solve</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Solver
{
    /// <summary>Solves a problem.</summary>
    /// <param name="model">The problem's kernels.</param>
    /// <param name="request">What was asked for.</param>
    /// <param name="wrap">Makes the problem's own solution type, for the answer or for the part of it before a failure.</param>
    /// <exception cref="ArgumentException">An argument or the domain is not valid.</exception>
    /// <exception cref="SolveException">The solve cannot go on.</exception>
    public static TSolution Solve<TSolution>(Model model, SolveRequest request, Func<SolutionData, TSolution> wrap)
        where TSolution : Solution
    {
        request = request.Plan is null ? request : Runs.PlanCheck.Resolve(model, request);
        RequestCheck.Run(model, request);
        MemoryCheck.Run(model, request);
        request.CancellationToken.ThrowIfCancellationRequested();
        SolveWarning? mismatch = ExactCheck.Run(model, request.From, request.Until);
        try
        {
            SolutionData data = request.Plan is not null ? new Runs.LongRun(model, request, wrap).Solve()
                : request.Method is not null ? request.Method.Solve(model, request)
                : model.Lagrangian is not null ? new Control.ControlSolver(new(model, request)).Solve() : Dispatch.Solve(model, request);
            return wrap(data.With(mismatch));
        }
        catch (SolveException failure) when (failure.Found is not null)
        {
            failure.PartialSolution = wrap(failure.Found.With(mismatch));
            throw;
        }
    }

    /// <summary>Loads a saved solution.</summary>
    /// <param name="model">The problem's kernels.</param>
    /// <param name="path">The file.</param>
    /// <param name="method">The parts that it was solved with, if any.</param>
    /// <exception cref="InvalidDataException">The file is not whole, is newer, or is from another problem.</exception>
    public static SolutionData Load(Model model, string path, Method? method) => SolutionFile.Load(model, path, method);
}
