using System.Diagnostics.CodeAnalysis;
using PdeDsl.CompilerServices;
using static System.FormattableString;

namespace PdeDsl.Entry;

/// <summary>Checks the arguments of <c>Solve</c>, and what of the problem hangs on its parameters' values.</summary>
[SuppressMessage("Usage", "CA2208", Justification = "The names are those of the generated Solve, which the user called.")]
internal static class RequestCheck
{
    public static void Run(Model model, SolveRequest request)
    {
        if (!(request.Tolerance > 0 && double.IsFinite(request.Tolerance)))
        {
            throw new ArgumentException(Invariant($"The tolerance is {request.Tolerance}. It must be positive and finite, such as 1e-6."),
                "tolerance");
        }

        if (!double.IsFinite(request.From))
        {
            throw new ArgumentException(Invariant($"The start time is {request.From}. It must be finite."), "from");
        }

        if (!(request.Until >= request.From && double.IsFinite(request.Until)))
        {
            throw new ArgumentException(Invariant(
                $"The end time is {request.Until}. It must be finite, and not before the start, {request.From}."), "until");
        }

        if (request.Limits is { } limits && (limits.MaxSteps < 1 || limits.MaxElements < 1 || limits.MaxBytes < 1))
        {
            throw new ArgumentException("MaxSteps, MaxElements and MaxBytes must all be positive.", "limits");
        }

        if (model.Shape.Coordinate is { } coordinate)
        {
            CheckDomain(model, 0, coordinate);
        }

        for (int axis = 1; axis < model.Shape.Axes.Length; axis++)
        {
            CheckDomain(model, axis, model.Shape.Axes[axis].Name);
        }
    }

    private static void CheckDomain(Model model, int axis, string coordinate)
    {
        (double left, double right) = (model.EndOf(axis, 0), model.EndOf(axis, 1));
        string domain = Invariant($"{coordinate} in [{left}, {right}]");
        double length = right - left;
        double rounding = 1e-12 * (Math.Abs(left) + Math.Abs(right));
        if (!(length > 100 * rounding && double.IsFinite(length)))
        {
            string fault = !double.IsFinite(length) ? "not finite" : length < 0 ? "reversed" : length == 0
                ? "empty" : "too short for its distance from zero";
            throw new ArgumentException(
                $"The domain {domain} is {fault}. Check the parameters that its ends use: the left end must be below the right.",
                coordinate);
        }

        for (int group = 0; group < model.Shape.Groups.Length; group++)
        {
            if (model.Shape.Groups[group] is { Kind: GroupKind.Point, Equations: var equations } && model.Place(group) is double place
                && !(place >= left - rounding && place <= right + rounding))
            {
                throw new ArgumentException(
                    Invariant($"The place {coordinate} = {place} of \"{equations[0]}\" is outside the domain {domain}. Check the parameters that it uses."), coordinate);
            }
        }
    }
}
