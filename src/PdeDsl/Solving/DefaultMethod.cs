using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.Stepping;
using static PdeDsl.Solving.PassPair;

namespace PdeDsl.Solving;

/// <summary>
/// Keeps the promise that the tolerance is on the answer. Local control cannot know how errors grow, so the problem is solved
/// twice, the second time with richer elements and a much tighter local tolerance. The difference measures the error of the
/// first pass; while it is too large, the second becomes the first of a tighter pair.
/// </summary>
internal sealed class DefaultMethod<TPass>(SolveContext context, IPasses<TPass> passes) where TPass : PassOutcome
{
    private readonly Model _model = context.Model;
    private readonly SolveRequest _request = context.Request;

    public SolutionData Solve()
    {
        double tolerance = _request.Tolerance;
        TPass coarse = Run(Math.Clamp(1.5 * tolerance, Tightening * passes.TightestTolerance, 3e-3), null, null);
        if (_request.IsCoarse)
        {
            return coarse.Failure is null ? Answer(coarse, null) : throw coarse.Failure;
        }

        double local = coarse.Tolerance / Tightening;
        double lastDifference = double.PositiveInfinity;
        while (true)
        {
            TPass fine = Run(local, coarse, coarse);
            for (int attempt = 0; attempt < 4 && _model.Shape.HasTime && fine.Failure is null
                && fine.Scales.Overestimated(fine.Scales); attempt++)
            {
                // It was told sizes far above the true ones, so it did not hold a small unknown to the tolerance.
                fine = Run(local, fine, coarse);
            }

            bool canTighten = local > passes.TightestTolerance * 1.01;
            if (fine.Failure is not null && (!canTighten || Confirms(fine, coarse)))
            {
                throw Found(fine.Failure, fine);
            }

            if (coarse.Failure is not null && fine.Failure is null && coarse.Scales.Overestimated(fine.Scales))
            {
                coarse = Run(coarse.Tolerance, fine, null);
            }

            local = fine.Tolerance / Tightening;
            if (coarse.Failure is null && fine.Failure is null)
            {
                PassDifference comparison = Compare(coarse, fine);
                double difference = comparison.Difference;
                if (difference <= TrustedGain * tolerance && tolerance >= passes.TightestTolerance)
                {
                    return Answer(fine, Math.Max(difference / TrustedGain, double.Epsilon));
                }

                if (!canTighten || (difference > 0.3 * lastDifference && fine.Scales.Noise.AsSpan().ContainsAnyExcept(0.0)))
                {
                    return AnswerWithinRounding(fine, comparison);
                }

                // The next pass is judged by its difference from this one, whose error is about the difference over the tightening.
                double excess = difference / Tightening / (TrustedGain * tolerance);
                local = fine.Tolerance / (excess > 1 ? Math.Clamp(2 * excess, Tightening, 1e4) : Tightening);
                lastDifference = difference;
            }
            else if (!canTighten)
            {
                throw Found(coarse.Failure!, coarse);
            }

            (coarse, local) = (fine, Math.Max(local, passes.TightestTolerance));
        }
    }

    /// <summary>Whether two passes failed alike. A loose pass may fail by its own errors, so one failure proves nothing.</summary>
    private static bool Confirms(TPass fine, TPass coarse)
    {
        double reached = fine.Trajectory.Until - fine.Trajectory.From;
        return fine.Failure!.Reason == coarse.Failure?.Reason
            && Math.Abs(fine.Trajectory.Until - coarse.Trajectory.Until) <= 0.01 * reached;
    }

    private PassDifference Compare(TPass coarse, TPass fine)
    {
        PassDifference comparison = passes.Compare(coarse, fine);
        bool misled = comparison.Difference > TrustedGain * _request.Tolerance && coarse.Scales.Overestimated(fine.Scales);
        return misled && Run(coarse.Tolerance, fine, null) is { Failure: null } again ? passes.Compare(again, fine) : comparison;
    }

    /// <summary>Runs a pass.</summary>
    /// <param name="tolerance">Its local tolerance.</param>
    /// <param name="earlier">A pass to learn the unknowns' sizes from.</param>
    /// <param name="coarser">The pass that it will be compared with, and must be richer than.</param>
    private TPass Run(double tolerance, TPass? earlier, TPass? coarser)
    {
        TPass pass = passes.Begin(tolerance,
            new UnknownScales(_model.Shape.Unknowns, _model.Shape.HasTime ? earlier?.Scales : null), coarser);
        context.Work.Passes++;
        try
        {
            passes.Run(pass, earlier, coarser);
        }
        catch (TravellingJumpException found)
        {
            context.TravellingJumps = found.Jumps;
            return Run(tolerance, earlier, coarser);
        }
        catch (SolveException failure)
        {
            bool mayBeOwnError = _model.Shape.HasTime && pass.Trajectory.Until > _request.From
                && failure.Reason is not (FailureReason.StepLimit or FailureReason.ElementLimit or FailureReason.MemoryLimit);
            pass.Failure = mayBeOwnError ? failure : throw Found(failure, pass);
        }

        return pass;
    }

    private SolutionData AnswerWithinRounding(TPass pass, PassDifference comparison)
    {
        if (comparison.Difference > 1e-2)
        {
            throw Found(Failures.TooSensitive(_model.Shape, comparison.Unknown, comparison.Difference, comparison.Time, comparison.Place),
                pass);
        }

        double estimate = Math.Max(comparison.Difference, passes.TightestTolerance);
        pass.Warnings.Add(Cautions.Rounding(_request.Tolerance, estimate));
        return Answer(pass, estimate);
    }

    private SolveException Found(SolveException failure, TPass pass)
    {
        failure.Found = pass.StepCount > 0 ? Answer(pass, null) : null;
        return failure;
    }

    private SolutionData Answer(TPass pass, double? estimate) => new(_model, pass.Trajectory)
    {
        ErrorEstimate = estimate,
        Warnings = pass.Warnings,
        Statistics = new()
        {
            Steps = _model.Shape.HasTime ? pass.StepCount : 0,
            Elements = pass.MostElements,
            RejectedSteps = context.Work.RejectedSteps,
            Iterations = context.Work.Iterations,
            Factorizations = context.Work.Factorizations,
            Passes = context.Work.Passes,
        },
    };
}
