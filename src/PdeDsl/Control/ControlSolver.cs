using PdeDsl.CompilerServices;
using PdeDsl.Solving;
using static System.FormattableString;

namespace PdeDsl.Control;

/// <summary>
/// The default method for a problem with <c>[Minimize]</c>: Gauss collocation over all of space and time at once. Elements are split
/// until they look resolved, and then a solve with two more points in each measures the error.
/// </summary>
internal sealed class ControlSolver(SolveContext context)
{
    private const int MostRounds = 60;
    private const double TightestTolerance = 1e-11;

    /// <summary>The most operations of one factorisation, which is some tens of seconds.</summary>
    private const double MostWork = 6e10;

    private readonly ControlProgram _program = new(context);
    private readonly double _tolerance = Math.Max(context.Request.Tolerance, TightestTolerance);
    private ControlTrajectory? _best;
    private double _estimate = double.NaN;

    public SolutionData Solve()
    {
        try
        {
            return Refine();
        }
        catch (SolveException failure)
        {
            failure.Found = _best?.ToSolution(null, []);
            throw;
        }
    }

    private static AxisMesh Split(AxisMesh mesh, double[] errors, double allowed)
    {
        double least = Math.Max(allowed, 1e-3 * errors.Max());
        return mesh with
        {
            Nodes = [.. mesh.Nodes.SelectMany((node, element) =>
                element < mesh.Count && errors[element] > least && mesh.Width(element) > 1e-10 * (mesh.Nodes[^1] - mesh.Nodes[0])
                    ? [node, mesh.At(element, 0)] : new[] { node })],
        };
    }

    private SolutionData Refine()
    {
        FirstGuess guess = new(context);
        int points = _tolerance > 2e-5 ? 6 : 8;
        AxisMesh[] meshes = [AxisMesh.Gauss(FirstNodes(0, guess), points), AxisMesh.Gauss(FirstNodes(1, guess), points)];
        ControlTrajectory answer = Minimise(meshes, guess.On);
        double allowed = 10 * _tolerance;
        for (int round = 0; round < MostRounds; round++)
        {
            double[][] errors = [MeshErrors.Tails(answer, 0), MeshErrors.Tails(answer, 1)];
            if (errors.Max(static along => along.Max()) <= allowed)
            {
                ControlTrajectory coarse = answer;
                answer = Minimise(Array.ConvertAll(meshes, mesh => AxisMesh.Gauss(mesh.Nodes, points + 2)), coarse.On);
                double[][] differences = MeshErrors.Differences(coarse, answer);
                double costs = Math.Abs(answer.Cost - coarse.Cost) / (Math.Abs(answer.Cost) + (Math.Abs(answer.Cost) > _tolerance
                    ? Math.Min(Math.Abs(answer.Cost), 1) : 1));

                // Beside a kink, two more points gain little, so the difference is the error itself unless the tails fall steeply.
                (double tail, double difference) = (errors.Max(static along => along.Max()), differences.Max(static along => along.Max()));
                bool isSmooth = difference <= 10 * tail
                    && _program.Shape.Variables.All(static variable => variable is { Lower: < 0, Upper: < 0 })
                    && MeshErrors.Tails(answer, 0).Concat(MeshErrors.Tails(answer, 1)).Max() < 0.1 * tail;
                _estimate = Math.Max(isSmooth ? difference / 5 : difference, costs);
                if (_estimate <= _tolerance)
                {
                    return answer.ToSolution(Math.Max(_estimate, double.Epsilon),
                        _tolerance > context.Request.Tolerance ? [Diagnosis.Cautions.Rounding(context.Request.Tolerance, _tolerance)] : []);
                }

                (errors, allowed) = Blame(errors, differences, costs, allowed);
            }

            AxisMesh[] finer =
                [.. meshes.Select((mesh, axis) => Split(mesh, errors[axis], Math.Max(allowed, 1e-3 * errors[1 - axis].Max())))];
            if (finer[0].Count + finer[1].Count == meshes[0].Count + meshes[1].Count)
            {
                break;
            }

            answer = Minimise(meshes = finer, answer.On);
        }

        throw NotMet("the mesh cannot be refined further");
    }

    /// <summary>
    /// Which elements to split when two solves disagree though all look resolved: the least resolved, and those where they disagree.
    /// </summary>
    private (double[][] Errors, double Allowed) Blame(double[][] tails, double[][] differences, double costs, double allowed)
    {
        allowed = Math.Max(Math.Min(0.3 * allowed, 0.5 * tails.Max(static along => along.Max())), 0.3 * _tolerance);
        double worst = differences.Max(static along => along.Max());
        bool Varies(int axis) => axis == 0 ? context.Shape.Coordinate is not null : context.Shape.HasTime;
        return ([.. tails.Select((along, axis) => along.Select((tail, element) =>
            Varies(axis) && (worst <= _tolerance ? costs > _tolerance : differences[axis][element] > 0.7 * worst)
                ? Math.Max(tail, (2 * allowed) + 1e-290) : tail).ToArray())], allowed);
    }

    private double[] FirstNodes(int axis, FirstGuess guess)
    {
        (double[] breaks, double length) = (_program.Breaks(axis), _program.Ends[axis][1] - _program.Ends[axis][0]);
        if (context.Shape.Coordinate is not null && context.Shape.HasTime || (axis == 0) == context.Shape.HasTime)
        {
            return breaks;
        }

        // With one variable, elements are cheap, and the steps of the march show where they are needed.
        IEnumerable<double> more = guess.Forward?.Times
            ?? [.. Enumerable.Range(1, 3).Select(quarter => breaks[0] + (0.25 * quarter * length))];
        return [.. breaks.Concat(more.Where(at => breaks.All(other => Math.Abs(at - other) > 1e-4 * length))).Order()];
    }

    private ControlTrajectory Minimise(AxisMesh[] meshes, Func<Transcription, double[]> start)
    {
        if (meshes.Max(static mesh => mesh.Count) > context.Limits.MaxElements)
        {
            throw NotMet(Invariant($"the limit of {context.Limits.MaxElements} elements was reached"), FailureReason.ElementLimit);
        }

        Transcription space = new(_program, meshes);
        Stationarity system = new(space);
        if (system.Work > MostWork)
        {
            throw NotMet(Invariant($"the next mesh has {space.Size} unknowns, which are too many to solve for at once"));
        }

        context.Work.Passes++;
        double[] values = start(space);
        Descent.Minimise(system, values, Math.Max(0.01 * _tolerance, 1e-12), isClose: _best is not null || system.Work > 1e8,
            found => Enumerable.Range(0, 2)
                .Any(axis => MeshErrors.Tails(new(space, found, 0), axis).Max() > Math.Max(1e-3, 100 * _tolerance)));
        context.Report(1, context.Request.Until, meshes[0].Count * meshes[1].Count);
        return _best = new(space, values, system.Cost);
    }

    private SolveException NotMet(string cause, FailureReason reason = FailureReason.ToleranceNotMet) => new(reason,
        $"The tolerance cannot be met: {cause}" + (double.IsNaN(_estimate)
            ? ". " : Invariant($", and the error was about {_estimate:G2}. ")) +
        "A control that jumps or meets its bound along a curve, or data that clash in a corner, need a looser tolerance.");
}
