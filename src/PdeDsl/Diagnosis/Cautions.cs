using PdeDsl.CompilerServices;
using static System.FormattableString;

namespace PdeDsl.Diagnosis;

/// <summary>The warnings that the default method gives.</summary>
internal static class Cautions
{
    private const int MostJumps = 10;

    public static void AddJumps(List<SolveWarning> warnings, Model model, IEnumerable<(double Left, double Right)> zones, double time)
    {
        foreach ((double left, double right) in zones)
        {
            if (warnings.Count < MostJumps)
            {
                string rest = warnings.Count == MostJumps - 1 ? " Any later jumps are not listed." : "";
                warnings.Add(new(WarningKind.Jump, Invariant(
                    $"The data jump, kink or disagree at t = {time:G6}, between {model.Shape.Coordinate} = {Math.Max(left, model.Left):G4} and {Math.Min(right, model.Right):G4}. The tolerance does not hold there until the jump has been smoothed out.{rest}")));
            }
        }
    }

    public static SolveWarning DegenerateEdge() => new(WarningKind.Jump,
        "A diffusivity falls to zero, so the solution has an edge at which its slope jumps. The edge is rounded off, and the tolerance does not hold close to it.");

    public static SolveWarning TravellingJump() => new(WarningKind.Jump,
        "The data jump, kink or disagree, and the equations carry that along unsmoothed. The tolerance does not hold within a few hundredths of the domain's length of it.");

    public static SolveWarning Rounding(double tolerance, double estimate) => new(WarningKind.Rounding,
        Invariant($"The tolerance {tolerance:G2} is below what rounding allows for this problem. The answer is good to a tolerance of about {estimate:G2}."));

    public static SolveWarning GuessAbandoned() => new(WarningKind.GuessAbandoned,
        "Newton's method did not converge from the [Guess], and the solution was reached by another route. If there are several, this one may not be the nearest to the guess.");

    public static SolveWarning ExactMismatch(ModelShape shape, string relation, double share, double? time, double? x) =>
        new(WarningKind.ExactMismatch,
        Invariant($"The [Exact] form does not satisfy \"{relation}\"{Failures.Where(shape, time, x)}: it leaves {share:G2} of the terms' size. ") +
        "Errors measured against it mean little. Check its signs and constants.");
}
