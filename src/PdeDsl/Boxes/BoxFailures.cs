using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using static System.FormattableString;

namespace PdeDsl.Boxes;

/// <summary>The failures and warnings that only a box has, each with its cause and its way out.</summary>
internal static class BoxFailures
{
    public static SolveException MemoryLimit(ModelShape shape, LineMesh[] meshes, double bytes, long limit, double time) =>
        new(FailureReason.MemoryLimit,
        Invariant($"The tolerance takes a grid of at least {Size(meshes)} points{Failures.Where(shape, When(shape, time), null)}, which needs {bytes / 1e6:F0} MB. ") +
        (bytes > limit ? Invariant($"That is past the memory limit of {limit / 1e6:F0} MB. Raise SolveLimits.MaxBytes, loosen")
            : "That is more than one array holds. Loosen") +
        " the tolerance, or smooth the data.", When(shape, time));

    public static SolveException SolutionMemoryLimit(long limit, double time, int steps, long bytesEach) => new(FailureReason.MemoryLimit,
        Invariant($"The stored solution reached the memory limit of {limit / 1e6:F0} MB at t = {time:G6}, after {steps} steps; each now takes {bytesEach / 1e6:G3} MB. ") +
        "Raise SolveLimits.MaxBytes, loosen the tolerance, or solve over a shorter time.", time);

    public static SolveException MeshLimit(ModelShape shape, LineMesh[] meshes, int? elements, double time)
    {
        Location place = new(Array.ConvertAll(meshes, static mesh =>
            mesh.Pieces.MinBy(static piece => piece.Width) is var piece ? 0.5 * (piece.Low + piece.High) : 0));
        string limit = elements is null
            ? $"The grid of {Size(meshes)} points cannot be refined further" : Invariant($"The limit of {elements} elements was reached");
        return new(FailureReason.ElementLimit, $"{limit}, with the narrowest element{Failures.Where(shape, When(shape, time), place)}. " +
            $"{(elements is null ? "Loosen" : "Raise SolveLimits.MaxElements or loosen")} the tolerance. A mesh follows jumps and kinks only along the coordinates: " +
            "smooth one that is curved or that travels, for instance with tanh or a little diffusion.", When(shape, time), place);
    }

    public static SolveException CurvedJump(ModelShape shape, double[] place) => new(FailureReason.IllPosed,
        $"A function under a derivative jumps{Failures.Where(shape, null, new(place))}, on a surface that is not one of a few planes across the coordinates, " +
        "so the flux through it would be lost. Smooth the jump, for instance with tanh.", null, new(place));

    public static SolveException NotConverged(bool isLinear, bool hasGuess) => new(FailureReason.NotConverged, isLinear
        ? "The linear system could not be solved. The problem may be singular, as at a resonance, or not elliptic; check its signs and its conditions."
        : $"No solution was found from the {(hasGuess ? "guess" : "default guess")}, by Newton's method or by running in time, though one may exist. " +
            $"Give a {(hasGuess ? "closer " : "")}[Guess], or solve for easier parameters first to see what the solution looks like.");

    public static SolveException CrossedPole(string term) => new(FailureReason.NotConverged,
        $"The only solution that was found has {term} change its sign in a denominator. Give a [Guess] that is closer to the one that you want.");

    public static SolveException FreeConstant(string name) => new(FailureReason.Singular,
        $"The problem is singular: any constant can be added to {name}, and unless the sources balance the boundary fluxes there is no solution at all. " +
        $"Fix a value on a face, or add a term in {name} itself.");

    public static SolveException WrongFace(ModelShape shape, int field, bool hasCondition, double time, double[] place) =>
        new(FailureReason.IllPosed,
        $"The problem is ill-posed{Failures.Where(shape, time, new(place))}: {shape.Unknowns[field].Name} flows " +
        (hasCondition ? "out there, where it has a condition" : "in there, where it has no condition")
            + ". Advection takes its condition at the inflow, " +
        "and a face must be all inflow or all outflow. Move the condition, check the sign of the speed, or add a little diffusion.", time,
            new(place));

    public static SolveWarning SingularCorner(ModelShape shape, Corner corner) => new(WarningKind.Jump,
        Invariant($"The data jump or disagree at {shape.Axes[corner.First].Name} = {corner.AtFirst:G6}, {shape.Axes[corner.Second].Name} = {corner.AtSecond:G6}, ") +
        Invariant($"so the solution is singular there. The tolerance does not hold within {100 * corner.Reach:G2}% of the box from it."));

    public static SolveWarning Clash(double from, double until) => new(WarningKind.Jump,
        Invariant($"The data jump, kink or disagree at t = {from:G6}. The tolerance does not hold until t = {until:G6}, when that has been smoothed out."));

    private static double? When(ModelShape shape, double time) => shape.HasTime ? time : null;

    private static string Size(LineMesh[] meshes) => string.Join(" by ", meshes.Select(static mesh => mesh.Count));
}
