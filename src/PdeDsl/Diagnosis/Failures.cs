using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using static System.FormattableString;

namespace PdeDsl.Diagnosis;

/// <summary>Every way in which the default method fails, each with its cause and its way out.</summary>
internal static class Failures
{
    public static SolveException BlowUp(ModelShape shape, int unknown, double value, bool unbounded, string? pole, double time, Location x)
    {
        string name = shape.Unknowns[unknown].Name;
        string what = unbounded ? Invariant($"{name} grows without bound (it has reached {value:G4})")
            : Invariant($"the rate of change of {name} becomes infinite as {name} reaches {value:G6}");
        string cause = pole is null ? "" : $", where the denominator of {pole} vanishes";
        return new(FailureReason.BlowUp, $"The solution blows up{Where(shape, time, x)}: {what}{cause}. " +
            "Solve until an earlier time, or check the signs and the sizes of the source terms.", time, x);
    }

    public static SolveException NotANumber(ModelShape shape, string term, double value, string equation, double? time, Location x) => new(
        FailureReason.NotANumber,
            $"{term} is {(double.IsNaN(value) ? "not a number" : "infinite, and so not a number to compute with")}{Where(shape, time, x)}, in \"{equation}\". " +
        "Keep its arguments in its range, for instance with max or if" + (shape.HasTime
            ? "." : ", or give a [Guess] at which it is defined."), time, x);

    public static SolveException StartNotANumber(ModelShape shape, int unknown, double time, Location x) => new(
        FailureReason.NotANumber, $"The {(shape.HasTime ? "initial value" : "guess")} of {shape.Unknowns[unknown].Name} is not a number" +
        $"{Where(shape, shape.HasTime ? time : null, x)}. Keep the arguments of its roots, logarithms and divisions in their ranges.",
            shape.HasTime ? time : null, x);

    public static SolveException NegativeArgument(ModelShape shape, string term, double value, double? time, Location x) => new(
        FailureReason.NotANumber, Invariant(
            $"The term {term} is not a number{Where(shape, time, x)}: its argument has fallen to {value:G3}. ") +
        "If it should stop at zero, write the argument as max(..., 0); otherwise check the terms that drive it down.", time, x);

    public static SolveException BackwardDiffusion(ModelShape shape, string term, double? time, Location x) => new(
        FailureReason.IllPosed,
            $"The problem is ill-posed{Where(shape, time, x)}: in \"{term}\" the highest space derivative has the sign of backward diffusion, " +
        "so the shortest waves grow fastest. Check that sign and its coefficient; to go back from a final value, count time from the end.",
            time, x);

    public static SolveException WrongEnd(ModelShape shape, double x, int given, int needed, double time) => new(
        FailureReason.IllPosed, Invariant(
            $"The problem is ill-posed{Where(shape, time, x)}: that end has {given} boundary condition{(given == 1 ? "" : "s")} and takes {needed}. ") +
        "Advection takes its condition at the inflow and none at the outflow, and diffusion one at each end. Move the condition, or check the sign of the speed.", time, x);

    public static SolveException VanishingOrder(ModelShape shape, int unknown, double time) => new(
        FailureReason.IllPosed,
            $"The problem is ill-posed for these parameters: the coefficient of the highest space derivative of {shape.Unknowns[unknown].Name} " +
        "is zero, which leaves too many boundary conditions. Make it positive, or drop the term and the conditions that it needs.", time);

    public static SolveException NoConsistentStart(double time) => new(
        FailureReason.NotConverged, Invariant(
            $"No values were found that satisfy the constraints and boundary conditions at t = {time:G6}. ") +
        "Give a [Guess] for the unknowns that have no initial value, and check that the constraints can be solved for them.", time);

    public static SolveException Stalled(ModelShape shape, double time, bool atStart, Location x) => new(
        FailureReason.NotConverged, $"The time step has shrunk to nothing{Where(shape, time, x)}. " + (atStart
            ? "A constraint that does not hold its own unknown (one of index 2 or more) does this: differentiate it in time."
            : "A shock, a constraint that loses its solution, or a term that switches back and forth does this: add a little diffusion, or smooth the switch."), time, x);

    public static SolveException Singular(bool solvable) => new(FailureReason.Singular, solvable
        ? "The problem is singular: it has many solutions, as when every condition is on a flux and any constant can be added. Fix a value with a condition."
        : "The problem is singular and has no solution: the sources and the boundary fluxes do not balance, or the forcing is at resonance. " +
            "Balance them and fix a value with a condition, or add a term that takes up the difference.");

    public static SolveException NoSteadySolution(double? strength) => new(FailureReason.NoSolution,
        "There is no solution that is steady: " + (strength is null
            ? "" : Invariant($"the branch of solutions turns back when the sources reach {strength:P1} of their stated strength, and "))
        + "run in time, the problem grows without bound. Weaken the sources, or check that they balance the boundary fluxes.");

    public static SolveException SteadyNotConverged(bool hasGuess) => new(FailureReason.NotConverged,
        $"No solution was found from the {(hasGuess ? "guess" : "default guess")}, by Newton's method, by continuation or by running in time, though one may exist. " +
        $"Give a {(hasGuess ? "closer " : "")}[Guess], or solve for easier parameters first to see what the solution looks like.");

    public static SolveException TooSensitive(ModelShape shape, int unknown, double difference, double time, Location x) => new(
        FailureReason.ToleranceNotMet,
            Invariant($"The tolerance cannot be met: even the tightest passes differ in {shape.Unknowns[unknown].Name} by {difference:G2} of its size") +
        $"{Where(shape, shape.HasTime ? time : null, x)}. The problem magnifies rounding errors, as a chaotic or nearly singular one does. Solve over a shorter time, or reformulate it.",
        shape.HasTime ? time : null, x);

    public static SolveException JumpsSpread(double time) => new(FailureReason.ToleranceNotMet,
        Invariant($"The data have a jump or a kink that the equations carry along, and by t = {time:G6} its errors have spread over much of the domain. ") +
        "Smooth the data, make the initial and boundary values agree, add a little diffusion, or loosen the tolerance.", time);

    public static SolveException StepLimit(int limit, double time) => new(FailureReason.StepLimit,
        Invariant($"The limit of {limit} steps was reached at t = {time:G6}. Raise SolveLimits.MaxSteps, loosen the tolerance, or solve over a shorter time."), time);

    public static SolveException ElementLimit(int limit, double? time, double x) => new(FailureReason.ElementLimit,
        Invariant($"The limit of {limit} elements was reached{(time is null ? "" : Invariant($" at t = {time:G6}"))}, with the narrowest near {x:G6}. ") +
        "Raise SolveLimits.MaxElements or loosen the tolerance; if a shock or a jump travels there, add a little diffusion.", time, x);

    public static SolveException SolutionMemoryLimit(long limit, double time, int steps, Mesh mesh) => new(FailureReason.MemoryLimit,
        Invariant($"The stored solution reached the memory limit of {limit} bytes at t = {time:G6}, after {steps} steps and with {mesh.Count} elements. ") +
        "Raise SolveLimits.MaxBytes, loosen the tolerance, or solve over a shorter time.", time);

    /// <summary>Such as " at x = 0.5, t = 1", or nothing.</summary>
    public static string Where(ModelShape shape, double? time, Location x)
    {
        string[] parts =
        [
            .. x.Coordinates.Select((value, axis) => Invariant($"{(axis == 0 ? shape.Coordinate : shape.Axes[axis].Name)} = {value:G6}")),
            .. time is null ? (string[])[] : [Invariant($"t = {time:G6}")],
        ];
        return parts.Length == 0 ? "" : " at " + string.Join(", ", parts);
    }
}
