using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Parts;

/// <summary>The ways in which chosen parts fail, each with its cause and its way out.</summary>
internal static class SchemeFailures
{
    private const string AvoidEnds = "Choose a space part that never evaluates it there, as Hermite and Chebyshev collocation do not.";

    public static UnsuitableMethodException NoExplicitForm() => new(
        "This stepper needs the time derivative of every value, and the discrete equations do not determine it. Splines that impose both " +
        "the equation and a Dirichlet condition at an end knot do this: give them not-a-knot or natural ends. So does a constraint that does not hold " +
        "its own unknown. Backward Euler, Crank-Nicolson and the default adaptive stepper do not need the derivative.");

    public static UnsuitableMethodException SingularEnd(Layout layout, Row row, string fault) =>
        new($"The space part evaluates \"{Text(layout, row)}\" at the end{Failures.Where(layout.Shape, null, layout.Locate(row))}, where it {fault}. {AvoidEnds}");

    public static bool IsAtEnd(Layout layout, Row row) =>
        layout is LineLayout && layout.Shape.Groups[row.Group].Kind == GroupKind.Interior
        && (row.X == layout.Model.Left || row.X == layout.Model.Right);

    public static Exception Singular(Layout layout, SchemeMatrix matrix, double time)
    {
        Row? empty = layout.Rows.Where((row, index) => IsAtEnd(layout, row) && matrix.LargestIn(index) == 0).FirstOrDefault();
        return empty is not null ? SingularEnd(layout, empty, "vanishes") : new SolveException(FailureReason.Singular,
            "The discrete equations are singular: they do not determine one solution. Check that a condition fixes the level of each unknown" +
            (layout.Shape.HasTime ? "" : ", give another [Guess]") + ", or change the mesh.", TimeOf(layout, time));
    }

    public static SolveException NotConverged(DiscreteSystem system, string what, int iterations, double time) => new(
        FailureReason.NotConverged,
            Invariant($"{what} did not converge in {iterations} iterations{Failures.Where(system.Layout.Shape, TimeOf(system.Layout, time), null)}. ") +
        (system.Layout.Shape.HasTime ? "Shorten the step; if that does not help, the solution may blow up there."
            : "Give a closer [Guess], or use the default method.") +
        Instability(system), TimeOf(system.Layout, time));

    /// <summary>Explains why no finite values follow from these, which are finite.</summary>
    public static SolveException NotFinite(DiscreteSystem system, double time, ReadOnlySpan<double> values)
    {
        (Layout layout, double[] residual) = (system.Layout, new double[system.Size]);
        system.Assembler.Read(time, values, []);
        system.Assembler.Residual(residual);
        int index = Array.FindIndex(residual, static value => !double.IsFinite(value));
        double largest = Spans.Largest(values);
        if (index >= 0 && system.Assembler.Memory?.Fault is { } fault)
        {
            return fault.Explain(layout.Shape);
        }

        if (index >= 0 && largest < 1e10)
        {
            Location x = layout.Locate(layout.Rows[index]);
            return new(FailureReason.NotANumber,
                $"\"{Text(layout, layout.Rows[index])}\" is not a number{Failures.Where(layout.Shape, TimeOf(layout, time), x)}. " +
                "Keep the arguments of its roots, logarithms and divisions in their ranges." + Instability(system),
                    TimeOf(layout, time), x);
        }

        return layout.Shape.HasTime
            ? new(FailureReason.BlowUp, Invariant($"The values overflow in the step to t = {time:G6}, from a size of {largest:G3}. ") +
                "Either the solution blows up or the scheme is unstable: try a shorter step." + Instability(system), time)
            : new(FailureReason.NotConverged, "The iteration overflowed. Give a closer [Guess], or use the default method.");
    }

    private static string Instability(DiscreteSystem system) =>
        system.Warnings.Find(static warning => warning.Kind == WarningKind.StabilityLimit) is { } warning ? $" {warning.Message}" : "";

    private static string Text(Layout layout, Row row) => layout.Shape.Groups[row.Group].Equations[row.Equation];

    private static double? TimeOf(Layout layout, double time) => layout.Shape.HasTime ? time : null;
}
