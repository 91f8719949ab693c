using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Solving;

namespace PdeDsl.Regions;

/// <summary>
/// One pass through a steady problem on a region: solve, measure and refine, until every element is within the tolerance.
/// </summary>
internal sealed class RegionSteady(SolveContext context, RegionPass pass, Refiner refiner)
{
    private bool HasGuess => Array.Exists(context.Shape.Unknowns, static unknown => unknown.HasStart);

    public void Run(RegionPass? coarser)
    {
        RegionSpace space = refiner.Build(pass.Cells, 0, null);
        double[] values = coarser is null ? space.Start(0) : space.Fit(coarser.Trajectory.At(0));
        while (true)
        {
            values = Solve(space, values);
            pass.Trajectory.Truncate(0);
            pass.Trajectory.Add(0, space.Layout, values, null);
            pass.Scales.Forget();
            ElementErrors.Observe(space, values, pass.Scales);
            context.Report(0, 0, space.Elements.Length);
            double[] excess = new ElementErrors(space, pass, 0, values, new double[space.Size]).Excess;
            if (refiner.Refine(space, excess, 0) is not { } finer)
            {
                refiner.NoteSingularities(space, excess);
                RegionChecks.CheckGuards(space, 0, values, pass.Singularities.Count > 0 ? 1 : pass.Tolerance);
                context.Report(1, 0, space.Elements.Length);
                return;
            }

            (space, values) = (finer, finer.Fit(new(space.Layout, values)));
        }
    }

    private double[] Solve(RegionSpace space, double[] start)
    {
        RegionNewton newton = new(context, space, pass.Tolerance, 0, 0);
        bool isLinear = Array.TrueForAll(context.Shape.Groups, static group => group.IsLinear);
        bool isFirst = pass.StepCount == 0 && pass.IsFirst;
        SolveException? failure = null;
        double[]? Try(Func<double[], double[]?> method, double[] values)
        {
            try
            {
                return method(values);
            }
            catch (SolveException found) when (found.Reason == FailureReason.Singular && !isLinear)
            {
                failure ??= found;
                return null;
            }
        }

        // Zero is a poor guess wherever a coefficient vanishes with the unknown, or is not defined there.
        double[][] starts = isFirst && !HasGuess && !isLinear ? [start, Ones(space)] : [start];
        if (starts.Select(values => Try(newton.Solve, values)).FirstOrDefault(static values => values is not null) is { } solved)
        {
            return solved;
        }

        if (!isLinear && starts.Select(values => Try(newton.Relax, values))
            .FirstOrDefault(static values => values is not null) is { } relaxed)
        {
            pass.Warnings.AddRange(isFirst && HasGuess ? [Cautions.GuessAbandoned()] : []);
            return relaxed;
        }

        throw RegionChecks.NonFinite(space, 0, starts[^1]) ?? failure
            ?? (isLinear ? RegionFailures.Singular() : RegionFailures.NotConverged(HasGuess));
    }

    private double[] Ones(RegionSpace space)
    {
        double[] values = new double[space.Size];
        for (int element = 0; element < space.Elements.Length; element++)
        {
            for (int field = 0; field < space.Fields; field++)
            {
                values[space.Layout.Start(element, field)] = context.Shape.Unknowns[field].Part == ComplexPart.Imaginary ? 0 : 1;
            }
        }

        return values;
    }
}
