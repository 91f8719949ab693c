using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using static System.FormattableString;

namespace PdeDsl.Memory;

internal enum FaultKind
{
    BeforeStart,
    OutsideDomain,
    Advanced,
    NotIntegrable,
    Unresolved,
    NegativeArgument,
}

/// <summary>Why a term with memory has no value at a point.</summary>
/// <param name="Kind">The cause.</param>
/// <param name="Term">The term.</param>
/// <param name="X">The point's place.</param>
/// <param name="Time">The point's time.</param>
/// <param name="Value">The argument at fault, or the value of the integral's variable.</param>
internal readonly record struct MemoryFault(FaultKind Kind, MemoryTerm Term, double X, double Time, double Value)
{
    public SolveException Explain(ModelShape shape)
    {
        (double? time, double? x) = (shape.HasTime ? Time : null, shape.Coordinate is null || !Term.UsesSpace ? null : X);
        string name = shape.Unknowns[Term.Slot.Unknown].Name;
        string advice = $"Give its values there with [History(\"{name} = ...\")].";
        string cause = Kind switch
        {
            FaultKind.BeforeStart => Invariant($"it reads t = {Value:G6}, before the start, and there is no history. {advice}"),
            FaultKind.OutsideDomain =>
                Invariant($"it reads {shape.Coordinate} = {Value:G6}, outside the domain, and there is no history. {advice}"),
            FaultKind.Advanced => Invariant($"it reads the later time {Value:G6}, which is not known yet. A delay must not be negative."),
            FaultKind.NotIntegrable =>
                Invariant($"its integrand is not integrable at {Value:G6}. A singularity must be weaker than 1/distance."),
            FaultKind.Unresolved =>
                Invariant($"its integrand is too rough near {Value:G6}. Split the integral there, or loosen the tolerance."),
            _ => Invariant(
                $"the argument of a root or a logarithm in it is negative at {Value:G6}. If it should stop at zero, write max(..., 0)."),
        };
        FailureReason reason = Kind <= FaultKind.Advanced ? FailureReason.IllPosed
            : Kind == FaultKind.Unresolved ? FailureReason.NotConverged : FailureReason.NotANumber;
        return new(reason, $"The term {Term.Text} has no value{Failures.Where(shape, time, x)}: {cause}", time, x);
    }
}
