using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;
using PdeDsl.Steady;
using PdeDsl.Stepping;

namespace PdeDsl.Dispatching;

/// <summary>The passes of a problem with one coordinate at most: Gauss collocation on an adaptive mesh.</summary>
internal sealed class LinePasses(SolveContext context) : IPasses<Pass>
{
    private const int MostPoints = 12;

    public double TightestTolerance => 5e-15;

    public Pass Begin(double tolerance, UnknownScales scales, Pass? coarser)
    {
        int points = Math.Max(PointsFor(tolerance), (coarser?.Trajectory.Layout.GaussPoints ?? 0) + 2);
        ElementLayout layout = new(context.Shape, Math.Min(points, MostPoints), context.TravellingJumps?.Winds);
        return new(tolerance, new(layout, context.Request.From, context.Limits.MaxBytes), scales);
    }

    public void Run(Pass pass, Pass? earlier, Pass? coarser)
    {
        using Workspace workspace = new(context.Limits.MaxBytes);
        Collocation space = new(new(context.Model), pass.Trajectory.Layout, workspace);
        space.Memory = context.Shape.Memory is null ? null : new(context, pass, space);
        if (context.Shape.HasTime)
        {
            new EvolutionPass(context, pass, space, earlier).Run();
        }
        else
        {
            new SteadyPass(context, pass, space).Run(coarser);
        }
    }

    public PassDifference Compare(Pass coarse, Pass fine)
    {
        PassComparison comparison = new(context.Shape, coarse, fine);
        return new(comparison.Difference, comparison.Unknown, comparison.Time, comparison.Place);
    }

    private int PointsFor(double tolerance)
    {
        int points = tolerance > 2e-6 ? 6 : tolerance > 2e-10 ? 8 : 10;
        foreach (UnknownInfo unknown in context.Shape.Unknowns)
        {
            // The error shows in the last two bubbles, so there must be a few.
            points = Math.Max(points, (unknown.SpaceOrder + 4) & -2);
        }

        return points;
    }
}
