using System.Numerics;
using PdeDsl.CompilerServices;
using PdeDsl.Derivatives;
using PdeDsl.Elements;
using PdeDsl.Models;
using PdeDsl.Stability;
using static System.FormattableString;

namespace PdeDsl.Studies.Stability;

/// <summary>Chooses the steps along a branch, and locates its events.</summary>
internal sealed class BranchTracer(Model model, ElementLayout layout, Func<double, Direction> directionAt, double first, double last,
    double tolerance)
{
    private const double LongestStep = 0.04;
    private const double ShortestStep = 1e-9;

    /// <summary>The cosine of the most that the tangent may turn in a step.</summary>
    private const double LeastStraightness = 0.99;

    private readonly ModelShape _steady = SteadyModel.ShapeOf(model.Shape);
    private readonly List<(ArcPoint Start, double Length, ArcPoint End)> _arcs = [];
    private readonly List<BranchPoint> _points = [];

    public Branch Trace(MeshValues start, Func<BranchPoint, bool>? stop, int maxPoints, CancellationToken cancellation)
    {
        using RestSystem system = new(model, layout);
        Arclength path = new(system, directionAt, last - first, tolerance);
        string name = directionAt(first).Name;
        ArcPoint here = path.Begin(start, first) ?? throw new SolveException(
            FailureReason.Singular, Invariant($"The branch has no direction at {name} = {first}. Start a little away from this value."));
        _points.Add(Describe(system, path, here));
        for (double length = 0.25 * LongestStep; stop?.Invoke(_points[^1]) != true;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (length < ShortestStep || _points.Count >= maxPoints)
            {
                return new(name, _points, [new(WarningKind.BranchIncomplete,
                    Invariant($"The branch stops at {name} = {here.Parameter:G6}: ") + (length < ShortestStep
                    ? "no step from there converges. The solution may become infinite or lose its smoothness."
                    : $"it has {maxPoints} points. It may be closed or endless; raise maxPoints, or say when to stop."))], At);
            }

            if (path.Step(here, length) is not { Straightness: >= LeastStraightness } next)
            {
                length /= 2;
                continue;
            }

            if (Append(system, path, here, length, next))
            {
                break;
            }

            (here, length) = (next, Math.Min(next.Straightness > 0.998 ? 1.5 * length : length, LongestStep));
        }

        return new(name, _points, [], At);
    }

    /// <summary>Adds a step's points, and tells whether it left the range.</summary>
    private bool Append(RestSystem system, Arclength path, ArcPoint here, double length, ArcPoint next)
    {
        ArcPoint? fold = null;
        if (here.ParameterSlope * next.ParameterSlope < 0)
        {
            (fold, double toFold) = path.Locate(here, next, length, static point => point.ParameterSlope);
            (next, length, fold) = Beyond(fold) > 0 ? (fold, toFold, null) : (next, length, fold);
        }

        bool hasLeft = Beyond(next) >= 0;
        if (hasLeft)
        {
            double end = Math.Abs(next.Parameter - last) < Math.Abs(next.Parameter - first) ? last : first;
            (next, length) = path.Locate(here, next, length, point => point.Parameter - end);
            next = next with { Parameter = Math.Abs(next.Parameter - end) <= tolerance * Math.Abs(last - first) ? end : next.Parameter };
        }

        BranchPoint reached = Describe(system, path, next);
        if (fold is not null)
        {
            _points.Add(Describe(system, path, fold) with { Event = BranchEvent.Fold });
        }
        else if (_points[^1].Eigenvalue?.Real * reached.Eigenvalue?.Real < 0 && !IsNeutral(_points[^1], reached))
        {
            BranchPoint change = Describe(system, path,
                path.Locate(here, next, length, point => Describe(system, path, point).Eigenvalue!.Value.Real).Point);
            bool oscillates = Math.Abs(change.Eigenvalue!.Value.Imaginary) > 100 * Math.Abs(change.Eigenvalue.Value.Real);
            _points.Add(change with { Event = oscillates ? BranchEvent.Hopf : BranchEvent.Crossing });
        }

        _arcs.Add((here, length, next));
        _points.Add(reached);
        return hasLeft;
    }

    /// <summary>An eigenvalue that stays at zero changes its sign by rounding alone.</summary>
    private static bool IsNeutral(BranchPoint before, BranchPoint after) =>
        Math.Abs((before.Eigenvalue - after.Eigenvalue)!.Value.Real) < 1e-12;

    private double Beyond(ArcPoint point) => (point.Parameter - first) * (point.Parameter - last);

    private List<BranchPoint> At(double parameter)
    {
        using RestSystem system = new(model, layout);
        Arclength path = new(system, directionAt, last - first, tolerance);
        List<BranchPoint> found = _points[0].Parameter == parameter ? [_points[0]] : [];
        foreach ((ArcPoint start, double length, ArcPoint end) in _arcs)
        {
            // A step round a fold may pass the value twice.
            (ArcPoint Point, double Length)[] marks = start.ParameterSlope * end.ParameterSlope < 0
                ? [(start, 0), path.Locate(start, end, length, static point => point.ParameterSlope), (end, length)]
                    : [(start, 0), (end, length)];
            foreach (((ArcPoint before, double near), (ArcPoint after, double far)) in marks.Zip(marks.Skip(1)))
            {
                if (before.Parameter != parameter && (before.Parameter - parameter) * (after.Parameter - parameter) <= 0)
                {
                    ArcPoint point = path.Locate(start, after, far, point => point.Parameter - parameter, (before, near)).Point;
                    found.Add(Describe(system, path, point with { Parameter = parameter }));
                }
            }
        }

        return found;
    }

    private BranchPoint Describe(RestSystem system, Arclength path, ArcPoint point)
    {
        Model at = path.ModelAt(point.Parameter);
        Complex? leading = model.Shape.HasTime ? Spectrum.OnMesh(system, point.State, 3)[0] : null;

        // Only the outputs of this model are ever run, and those keep their slots.
        return new(point.Parameter, new(new(new ForwardingModel(at, _steady), system.Store(point.State))), leading);
    }
}
