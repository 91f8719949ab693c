using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Regions;

/// <summary>Looks through a state for terms that have left their ranges.</summary>
internal static unsafe class RegionChecks
{
    /// <summary>The failure that names a term which is not a number, or null.</summary>
    public static SolveException? NonFinite(RegionSpace space, double time, double[] values)
    {
        ModelShape shape = space.Kernels.Shape;
        foreach ((int index, Patch patch, int row, int point, double value) in Results(space, Kernel.Residual, time, values)
            .Where(static found => !double.IsFinite(found.Value)))
        {
            string term = Results(space, Kernel.Terms, time, values)
                .Where(found => found.Patch == patch && found.Point == point && !double.IsFinite(found.Value))
                .Select(found => $"The term {shape.Groups[index].Terms[found.Row]}").FirstOrDefault("A term");
            return Failures.NotANumber(shape, term, value, shape.Groups[index].Equations[row], shape.HasTime
                ? time : null, PlaceOf(space, patch, point));
        }

        return null;
    }

    /// <summary>Throws where the argument of a root or a logarithm is clearly negative, which the kernels pass over.</summary>
    public static void CheckGuards(RegionSpace space, double time, double[] values, double tolerance)
    {
        ModelShape shape = space.Kernels.Shape;
        if (!Array.Exists(shape.Guards, static guard => guard.Kind == GuardKind.NonNegative))
        {
            return;
        }

        foreach (IGrouping<int, Result> guard in Results(space, Kernel.Guards, time, values)
            .GroupBy(found => shape.Groups[found.Group].Guards[found.Row]))
        {
            Result least = guard.MinBy(static found => found.Value);
            if (shape.Guards[guard.Key].Kind == GuardKind.NonNegative
                && least.Value < -Math.Min(0.1, 100 * tolerance) * guard.Max(static found => Math.Abs(found.Value)))
            {
                throw Failures.NegativeArgument(shape, shape.Guards[guard.Key].Term, least.Value, shape.HasTime
                    ? time : null, PlaceOf(space, least.Patch, least.Point));
            }
        }
    }

    private static Location PlaceOf(RegionSpace space, Patch patch, int point) =>
        new(space.Kernels.Levels.Coordinates(patch.Nodes[point].Place));

    private static List<Result> Results(RegionSpace space, Kernel kernel, double time, double[] values)
    {
        List<Result> results = [];
        fixed (double* coefficients = values, rates = new double[space.Size])
        {
            LocalState<Real> state = new(new(time), (Real*)coefficients, (Real*)rates);
            foreach (ElementTerms terms in space.Elements)
            {
                foreach ((int index, Patch patch) in terms.Element.Edges.Where(static edge => edge.Group >= 0)
                    .Prepend((0, terms.Element.Inside)))
                {
                    EquationGroup group = space.Kernels.Shape.Groups[index];
                    int count = kernel == Kernel.Guards ? group.Guards.Length : kernel == Kernel.Terms
                        ? group.Terms.Length : group.Equations.Length;
                    Real* rows = space.Kernels.Run(kernel, index, patch, state.From(terms.Start));
                    for (int i = 0; i < count * patch.Count; i++)
                    {
                        results.Add(new(index, patch, i / patch.Count, i % patch.Count, rows[i].Value));
                    }
                }
            }
        }

        return results;
    }

    private readonly record struct Result(int Group, Patch Patch, int Row, int Point, double Value);
}
