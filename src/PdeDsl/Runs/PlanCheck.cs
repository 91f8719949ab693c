using System.Diagnostics.CodeAnalysis;
using PdeDsl.CompilerServices;
using static System.FormattableString;

namespace PdeDsl.Runs;

/// <summary>Checks a <see cref="RunPlan"/> against its problem.</summary>
[SuppressMessage("Usage", "CA2208", Justification = "The names are those of the generated Solve, which the user called.")]
internal static class PlanCheck
{
    /// <summary>Whether the problem may need more of its past than the present state, so that it cannot be restarted.</summary>
    public static bool NeedsItsPast(Model model) => model.Shape.Memory is not null;

    /// <summary>The request, with the start time of the plan's start.</summary>
    public static SolveRequest Resolve(Model model, SolveRequest request)
    {
        RunPlan plan = request.Plan!;
        if (plan.Start is { } start)
        {
            request = request.From == 0 || request.From == start.Until ? request with { From = start.Until } : throw new ArgumentException(
                Invariant($"The earlier solution ends at t = {start.Until}, and the start time is {request.From}. Leave the start time out."), "from");
        }

        if (model.Lagrangian is not null || (NeedsItsPast(model) && (plan.Start ?? plan.Keep ?? (object?)plan.Checkpoint) is not null))
        {
            throw new ArgumentException(model.Lagrangian is not null
                ? "A problem with [Minimize] is solved at all times at once, so it takes no plan."
                : $"{model.Shape.Name} has integrals, delays or fractional derivatives, so it cannot be continued, thinned or resumed. Solve it in one piece; events do work.", "plan");
        }

        if (request.Method is not null && (plan.Keep ?? (object?)plan.Checkpoint) is not null)
        {
            throw new ArgumentException(
                "Keep and Checkpoint need the default method. Leave the method out, or thin its levels with Method.StoreEvery.", "plan");
        }

        foreach (double time in (plan.Keep ?? [])
            .Where(time => !(time >= request.From && time <= request.Until + (1e-13 * Math.Abs(request.Until)))))
        {
            throw new ArgumentException(Invariant($"t = {time} cannot be kept, since the run is from {request.From} to {request.Until}."),
                "plan");
        }

        return plan.SteadyRate is null or > 0 ? request : throw new ArgumentException("SteadyRate must be positive, such as 1e-6.", "plan");
    }
}
