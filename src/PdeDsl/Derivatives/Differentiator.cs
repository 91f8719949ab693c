using PdeDsl.CompilerServices;
using PdeDsl.Dispatching;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.Models;
using PdeDsl.Numbers;
using PdeDsl.Solutions;

namespace PdeDsl.Derivatives;

/// <summary>Reads a derivative of a solution as <see cref="Solution.Evaluate"/> reads the solution.</summary>
internal delegate double Reading(string name, ReadOnlySpan<double> at);

/// <summary>Solves a problem, and finds its derivatives by the cheapest way that reaches the tolerance.</summary>
internal sealed class Differentiator
{
    private readonly Model _model;
    private readonly SolveRequest _request;
    private readonly List<SolveWarning> _warnings;

    public Differentiator(Model model, IReadOnlyList<Direction> directions, SolveRequest request)
    {
        (_model, _request) = (model, request with { PrefersImplicit = true });
        Solution = Solver.Solve(model, _request, static data => new Solution(data));
        _warnings = [.. Solution.Warnings];
        List<Direction> exact = [.. directions.Where(direction => Obstacle(direction) is null)];
        Trajectory?[] replayed = Solution.Data.Trajectory is ElementTrajectory steps && exact.Count > 0
            ? Replay.Run(model, steps, exact, request) : new Trajectory?[exact.Count];
        Readings = [.. directions.Select(direction => exact.IndexOf(direction) is >= 0 and int index
            ? Read(direction, replayed[index]) : ByDifferences(direction, Obstacle(direction)!))];
    }

    public Solution Solution { get; }

    public Reading[] Readings { get; }

    public IReadOnlyList<SolveWarning> Warnings => _warnings;

    private string? Obstacle(Direction direction) =>
        _model.Lagrangian is not null ? "the problem has a [Minimize]"
        : _model.Shape.Memory is not null ? "the problem has integrals, delays or fractional derivatives"
        : direction.Obstacle is { } what ? $"it moves {what}" : null;

    private Reading Read(Direction direction, Trajectory? replayed)
    {
        (SolutionReader state, int[]? places) = (new(_model, Solution.Data.Trajectory), null);
        if (replayed is null)
        {
            // A steady problem starts from its solution, so that it stays on the same branch.
            Model start = _model.Shape.HasTime ? _model : new RestartedModel(_model, Solution.Data.Trajectory);
            try
            {
                replayed = Dispatch.Solve(new TangentModel(start, direction), _request).Trajectory;
            }
            catch (SolveException failure)
            {
                return ByDifferences(direction, $"its own equations could not be solved ({failure.Reason})");
            }

            places = TangentModel.Places(_model.Shape, ofDerivatives: true);
        }

        SolutionReader slots = new(_model, replayed) { Places = places };
        SolutionReader all = new(_model, replayed) { Places = places, Outputs = Output };
        return (name, at) => all.Evaluate(name, at) / direction.Scale;

        double Output(int index, int row, double[] place, double time)
        {
            Slot[] read = _model.Shape.Outputs[index].Slots;
            (double[] values, double[] own, Series[] results) =
                (Array.ConvertAll(read, slot => state.Read(slot, place, time)), new double[2], new Series[2]);
            new KernelRunner(direction.Variation).At(Kernel.Output, index, place, time, values, own);
            _model.Output<Series>(index, new(
                Array.ConvertAll(place, static x => (Series)x), [time],
                [.. read.Select((slot, i) => new Series([values[i], slots.Read(slot, place, time)]))], results,
                    new double[2 * _model.Shape.Guards.Length]));
            return results[row][1] + (direction.Scale * own[row]);
        }
    }

    private Reading ByDifferences(Direction direction, string cause)
    {
        // The step balances the solves' errors against that of a difference of second order.
        double tolerance = Math.Max(1e-2 * _request.Tolerance, Math.Min(_request.Tolerance, _model.Shape.Axes.Length > 0 ? 1e-8 : 1e-10));
        double step = Math.Cbrt(tolerance) * direction.Scale;
        Lazy<Solution>[] near = [.. Enumerable.Range(-2, 5).Select(steps => new Lazy<Solution>(() => Solver.Solve(
            direction.With(direction.Value + (steps * step)).CreateModel(), _request with { Tolerance = tolerance }, static data =>
                new Solution(data))))];
        _warnings.Add(new(WarningKind.Differences, FormattableString.Invariant(
            $"The derivative by {direction.Name} comes from differences of solves, because {cause}. Expect an error near {Math.Pow(tolerance, 2.0 / 3):0e0}.")));
        return (name, at) =>
        {
            double here = Solution.Evaluate(name, at);
            (double? below, double? above) = (TryRead(near[1], name, at), TryRead(near[3], name, at));
            int side = above is null ? -1 : 1;
            return (above - below) / (2 * step)
                ?? side * ((4 * near[2 + side].Value.Evaluate(name, at)) - near[2 + (2 * side)].Value.Evaluate(name,
                    at) - (3 * here)) / (2 * step);
        };
    }

    /// <summary>Null where the parameter may not go that way, or takes the place out of the domain.</summary>
    private static double? TryRead(Lazy<Solution> solution, string name, ReadOnlySpan<double> at)
    {
        try
        {
            return solution.Value.Evaluate(name, at);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
