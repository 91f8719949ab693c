using PdeDsl.Diagnosis;
using PdeDsl.Regions.Geometry;
using static System.FormattableString;

namespace PdeDsl.Regions;

/// <summary>The errors and warnings that only a solve on a region has.</summary>
internal static class RegionFailures
{
    public static ArgumentException Empty(Levels levels) => new(
        $"The region \"{levels.Model.Shape.Region!.Text}\" is empty: it has no area within the domains, or none thick enough to be found. " +
        "Check the directions of its inequalities, the parameters that they use, and that the domains cover it.");

    public static ArgumentException TooThin(Levels levels, Point place) => new(
        $"The region \"{levels.Model.Shape.Region!.Text}\" has a part or a gap too thin to follow{Where(levels, place)}. " +
        "Widen it, draw the domains closer around the region, or give each of its sides an inequality of its own.");

    public static ArgumentException NotPeriodic(Levels levels, int axis) => new(
        $"The region \"{levels.Model.Shape.Region!.Text}\" is not the same at both ends of {levels.Model.Shape.Axes[axis].Name}, so they cannot be joined. " +
        "Make it periodic too, or give those faces conditions instead.");

    public static NotSupportedException Unsupported(string what, string wayOut) => new($"On a [Region], {what} not supported. {wayOut}");

    public static SolveException MissingCondition(Levels levels, Point place, int given, int needed) => new(FailureReason.IllPosed,
        Invariant($"The problem is ill-posed{Where(levels, place)}: that edge has {given} boundary condition{(given == 1 ? "" : "s")} and takes {needed}. ") +
        "Diffusion takes one on every edge, and advection one at the inflow. A [Boundary] with one argument holds on the whole boundary.",
        null, new(levels.Coordinates(place)));

    public static SolveException EmptyCondition(Levels levels, Point place, string condition) => new(FailureReason.Singular,
        $"The condition \"{condition}\" fixes neither a value nor a slope across the edge{Where(levels, place)}. " +
        "State it for the unknown itself or for its dn; if it is nonlinear, start from values at which it depends on them.",
        null, new(levels.Coordinates(place)));

    public static SolveException Singular() => new(FailureReason.Singular,
        "The problem is singular: it has many solutions or none, as when every condition on a piece of the region is on a flux, " +
        "or the forcing is at resonance. Fix a value with a condition, or add a term in the unknown itself.");

    public static SolveException NotConverged(bool hasGuess) => new(FailureReason.NotConverged,
        $"No solution was found from the {(hasGuess ? "guess" : "default guess")}, by Newton's method or by running in a false time. There may be none, " +
        $"as when the sources are too strong. Give a {(hasGuess ? "closer " : "")}[Guess], or solve for easier parameters first.");

    public static SolveException ElementLimit(Levels levels, int limit, double? time, Point place) => new(FailureReason.ElementLimit,
        Invariant($"The limit of {limit} elements was reached, with the narrowest{Where(levels, place, time)}. Raise SolveLimits.MaxElements or loosen the tolerance; ") +
        "if the data jump or kink along a curve there, smooth them, for instance with tanh.", time, new(levels.Coordinates(place)));

    public static SolveException SolutionMemoryLimit(long bytes, long limit, double time) => new(FailureReason.MemoryLimit,
        Invariant($"By t = {time:G6} the stored solution needs {bytes} bytes, which is past the memory limit of {limit}. ") +
        "Raise SolveLimits.MaxBytes, loosen the tolerance, or solve over a shorter time.", time);

    public static SolveWarning SingularPoint(Levels levels, Point place, double radius) => new(WarningKind.Jump, Invariant(
        $"The solution is singular{Where(levels, place)}, as at a corner or a jump in the data. The tolerance does not hold within {radius:G2} of the domains' lengths from there."));

    public static SolveWarning StartLayer(double from, double until) => new(WarningKind.Jump, Invariant(
        $"At t = {from:G6} the values jump, or disagree with a boundary condition or its rate of change, and a thin layer forms. The tolerance does not hold until t = {until:G3}."));

    private static string Where(Levels levels, Point place, double? time = null) =>
        Failures.Where(levels.Model.Shape, time, new(levels.Coordinates(place)));
}
