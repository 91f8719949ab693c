using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Steady;
using PdeDsl.Stepping;

namespace PdeDsl.Solving;

/// <summary>
/// Keeps the promise that the tolerance is on the answer. Local control cannot know how errors grow, so the problem is solved
/// twice, the second time with richer elements and a much tighter local tolerance. The difference measures the error of the
/// first pass; while it is too large, the second becomes the first of a tighter pair.
/// </summary>
internal sealed class DefaultMethod(Model model, SolveRequest request)
{
    /// <summary>By how much each pass is tighter than the one before, at least.</summary>
    private const double Tightening = 15;

    /// <summary>How much of that gain is trusted, in estimating the error of the tighter pass.</summary>
    private const double TrustedGain = 5;

    private const double TightestTolerance = 5e-15;
    private const int MostPoints = 12;

    private readonly SolveContext _context = new(model, request);

    public SolutionData Solve()
    {
        double tolerance = request.Tolerance;
        Pass coarse = Run(Math.Clamp(1.5 * tolerance, Tightening * TightestTolerance, 1e-3), null, null);
        double local = coarse.Tolerance / Tightening;
        double lastDifference = double.PositiveInfinity;
        while (true)
        {
            Pass fine = Run(local, coarse, coarse);
            bool canTighten = local > TightestTolerance * 1.01;
            if (fine.Failure is not null && (!canTighten || Confirms(fine, coarse)))
            {
                throw Found(fine.Failure, fine);
            }

            local = fine.Tolerance / Tightening;
            if (coarse.Failure is null && fine.Failure is null)
            {
                PassComparison comparison = Compare(coarse, fine);
                double difference = comparison.Difference;
                if (difference <= TrustedGain * tolerance && tolerance >= TightestTolerance)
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

            (coarse, local) = (fine, Math.Max(local, TightestTolerance));
        }
    }

    /// <summary>Whether two passes failed alike. A loose pass may fail by its own errors, so one failure proves nothing.</summary>
    private static bool Confirms(Pass fine, Pass coarse)
    {
        double reached = fine.Trajectory.Until - fine.Trajectory.From;
        return fine.Failure!.Reason == coarse.Failure?.Reason && Math.Abs(fine.Trajectory.Until - coarse.Trajectory.Until) <= 0.01 * reached;
    }

    private PassComparison Compare(Pass coarse, Pass fine)
    {
        PassComparison comparison = new(model.Shape, coarse, fine);
        bool misled = comparison.Difference > TrustedGain * request.Tolerance && coarse.Scales.Overestimated(fine.Scales) && !fine.Scales.Overestimated(fine.Scales);
        return misled && Run(coarse.Tolerance, fine, null) is { Failure: null } again ? new(model.Shape, again, fine) : comparison;
    }

    /// <summary>Runs a pass.</summary>
    /// <param name="tolerance">Its local tolerance.</param>
    /// <param name="earlier">A pass to learn the unknowns' sizes from.</param>
    /// <param name="coarser">The pass that it will be compared with, and must be richer than.</param>
    private Pass Run(double tolerance, Pass? earlier, Pass? coarser)
    {
        int points = Math.Max(PointsFor(tolerance), (coarser?.Trajectory.Layout.GaussPoints ?? 0) + 2);
        ElementLayout layout = new(model.Shape, Math.Min(points, MostPoints), _context.TravellingJumps?.Winds);
        UnknownScales scales = new(model.Shape.Unknowns, model.Shape.HasTime ? earlier?.Scales : null);
        Pass pass = new(tolerance, new(layout, request.From, _context.Limits.MaxBytes), scales);
        _context.Work.Passes++;
        using Workspace workspace = new(_context.Limits.MaxBytes);
        try
        {
            Collocation space = new(new(model), layout, workspace);
            if (model.Shape.HasTime)
            {
                new EvolutionPass(_context, pass, space, earlier).Run();
            }
            else
            {
                new SteadyPass(_context, pass, space).Run(coarser);
            }
        }
        catch (TravellingJumpException found)
        {
            _context.TravellingJumps = found.Jumps;
            return Run(tolerance, earlier, coarser);
        }
        catch (SolveException failure)
        {
            bool mayBeOwnError = model.Shape.HasTime && pass.Trajectory.Until > request.From
                && failure.Reason is not (FailureReason.StepLimit or FailureReason.ElementLimit or FailureReason.MemoryLimit);
            pass.Failure = mayBeOwnError ? failure : throw Found(failure, pass);
        }

        return pass;
    }

    private int PointsFor(double tolerance)
    {
        int points = tolerance > 2e-6 ? 6 : tolerance > 2e-10 ? 8 : 10;
        foreach (UnknownInfo unknown in model.Shape.Unknowns)
        {
            // The error shows in the last two bubbles, so there must be a few.
            points = Math.Max(points, (unknown.SpaceOrder + 4) & -2);
        }

        return points;
    }

    private SolutionData AnswerWithinRounding(Pass pass, PassComparison comparison)
    {
        if (comparison.Difference > 1e-2)
        {
            throw Found(Failures.TooSensitive(model.Shape, comparison.Unknown, comparison.Difference, comparison.Time, comparison.Place), pass);
        }

        double estimate = Math.Max(comparison.Difference, TightestTolerance);
        pass.Warnings.Add(Cautions.Rounding(request.Tolerance, estimate));
        return Answer(pass, estimate);
    }

    private SolveException Found(SolveException failure, Pass pass)
    {
        failure.Found = pass.Trajectory.StepCount > 0 ? Answer(pass, null) : null;
        return failure;
    }

    private SolutionData Answer(Pass pass, double? estimate) => new(model, pass.Trajectory)
    {
        ErrorEstimate = estimate,
        Warnings = pass.Warnings,
        Statistics = new()
        {
            Steps = model.Shape.HasTime ? pass.Trajectory.StepCount : 0,
            Elements = pass.Trajectory.MostElements,
            RejectedSteps = _context.Work.RejectedSteps,
            Iterations = _context.Work.Iterations,
            Factorizations = _context.Work.Factorizations,
            Passes = _context.Work.Passes,
        },
    };
}
