using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using static System.FormattableString;

namespace PdeDsl.Entry;

/// <summary>Checks, when a solve starts, what of the terms with memory hangs on the parameters.</summary>
internal static class MemoryCheck
{
    public static void Run(Model model, SolveRequest request)
    {
        if (model.Shape.Memory is not { } memory)
        {
            return;
        }

        double[] results = new double[2];
        foreach (Requirement requirement in memory.Requirements)
        {
            new KernelRunner(model)
                .At(Kernel.Formula, requirement.Check.Kernel, new double[Math.Max(2 * model.Shape.Axes.Length, 1)], 0, [], results);
            if (results[0] != 1)
            {
                throw new ArgumentException(Invariant($"{requirement.Subject} is {results[1]}. {requirement.Advice}"));
            }
        }

        if (model.Shape.HasTime && memory.FindHidden(model.Shape) is >= 0 and int hidden)
        {
            throw new SolveException(FailureReason.IllPosed,
                $"{model.Shape.Unknowns[hidden].Name} stands only within integrals and delays, so "
                + "nothing fixes it at the present time. Differentiate the equation, or give its variable another name and a [Domain].",
                    request.From);
        }

        if (memory.FirstTerm is { } first && model.Shape.Axes.Length > 0 && !Boxes.BoxMemory.Supports(model.Shape))
        {
            throw new NotSupportedException($"The term {first.Text} has memory, which in two or three dimensions is supported "
                + "only in an [Equation] on a box. A fractional derivative must be of an unknown itself, and an earlier "
                + "derivative in space no higher than a present one.");
        }
    }
}
