using PdeDsl.Boxes;
using PdeDsl.CompilerServices;
using PdeDsl.Explicit;
using PdeDsl.Regions;
using PdeDsl.Solving;

namespace PdeDsl.Dispatching;

/// <summary>
/// Gives the default method the discretisation that suits a problem: the explicit path if that takes it, and else its domain's own.
/// </summary>
internal static class Dispatch
{
    public static SolutionData Solve(Model model, SolveRequest request)
    {
        SolveContext context = new(model, request);
        return (request.PrefersImplicit ? null : ExplicitPasses.TrySolve(context)) ?? model.Shape switch
        {
            { Axes: [] } => Solve(context, new LinePasses(context)),
            { Region: null } => Solve(context, new BoxPasses(context)),
            _ => Solve(context, new RegionPasses(context)),
        };
    }

    private static SolutionData Solve<TPass>(SolveContext context, IPasses<TPass> passes) where TPass : PassOutcome =>
        new DefaultMethod<TPass>(context, passes).Solve();
}
