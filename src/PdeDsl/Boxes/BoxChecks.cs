using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>Looks for the reasons for which a problem on a box has no answer.</summary>
internal static unsafe class BoxChecks
{
    /// <summary>
    /// The failure that names the innermost term that is not a number, or null if every residual and derivative is finite.
    /// </summary>
    public static SolveException? NonFiniteTerm(BoxSpace space, double time, double* values, double* rates)
    {
        ModelShape shape = space.Context.Shape;
        foreach (Kernel kernel in Vectors.AllFinite(values, space.Grid.Size) ? [Kernel.Residual, Kernel.Jacobian]
            : (ReadOnlySpan<Kernel>)[])
        {
            for (int index = 0; index < space.Equations.Patches.Count; index++)
            {
                (Patch patch, EquationGroup group) = (space.Equations.Patches[index], space.Equations.Patches[index].Group);
                double[] rows = Run(space, kernel, index, time, values, rates, kernel == Kernel.Residual
                    ? group.Equations.Length : group.Entries.Length);
                for (int at = 0; at < rows.Length; at++)
                {
                    if (!double.IsFinite(rows[at]) && Math.DivRem(at, patch.Count) is (int row, int point) && patch.Holds(point))
                    {
                        double[] terms = Run(space, Kernel.Terms, index, time, values, rates, group.Terms.Length);
                        int term = Enumerable.Range(0, group.Terms.Length)
                            .FirstOrDefault(term => !double.IsFinite(terms[(term * patch.Count) + point]), -1);
                        return Failures.NotANumber(shape, term >= 0 ? $"The term {group.Terms[term]}" : kernel == Kernel.Residual
                            ? "A term" : "The slope of a term",
                            term >= 0 ? terms[(term * patch.Count) + point]
                                : rows[at], group.Equations[kernel == Kernel.Residual ? row : group.Entries[row].Equation],
                            shape.HasTime ? time : null, new(space.Grid.PlaceOf(patch.GridPoint(point))));
                    }
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Throws if the argument of a root or a logarithm is clearly negative. Returns the term of a denominator that changes sign, or null.
    /// </summary>
    /// <param name="space">The problem.</param>
    /// <param name="time">The time.</param>
    /// <param name="isRough">Whether the values overshoot somewhere, as they do beside a jump.</param>
    /// <param name="values">The values, if not the space's own.</param>
    public static string? Guards(BoxSpace space, double time, bool isRough, double* values = null)
    {
        ModelShape shape = space.Context.Shape;
        for (int index = 0; index < space.Equations.Patches.Count && shape.Guards.Length > 0; index++)
        {
            Patch patch = space.Equations.Patches[index];
            double[] rows = Run(space, Kernel.Guards, index, time, values is null
                ? space.Values : values, space.Rates, patch.Group.Guards.Length);
            for (int row = 0; row < patch.Group.Guards.Length; row++)
            {
                (GuardInfo guard, double least, double most, int where) = (shape.Guards[patch.Group.Guards[row]], 0, 0, 0);
                for (int point = 0; point < patch.Count; point++)
                {
                    double value = rows[(row * patch.Count) + point];
                    (least, where) = value < least && patch.Holds(point) ? (value, point) : (least, where);
                    most = value > most && patch.Holds(point) ? value : most;
                }

                double size = Math.Max(most, index == 0 ? 0 : space.Pass.Scales.Magnitudes.Max());
                if (guard.Kind == GuardKind.NonNegative
                    && -least > (isRough ? 0.3 : 30 * space.Pass.Tolerance) * Math.Max(size, space.Pass.Scales.Magnitudes.Min()))
                {
                    throw Failures.NegativeArgument(shape, guard.Term, least, shape.HasTime
                        ? time : null, new(space.Grid.PlaceOf(patch.GridPoint(where))));
                }

                if (guard.Kind == GuardKind.Pole && least < 0 && most > 0 && !isRough)
                {
                    return guard.Term;
                }
            }
        }

        return null;
    }

    /// <summary>Throws if a constant can be added to a field of a steady problem.</summary>
    /// <param name="space">The problem.</param>
    /// <param name="atSolution">Whether the last linearisation is that of the answer, so that a factor which is zero there counts as
    /// absent.</param>
    public static void Determined(BoxSpace space, bool atSolution)
    {
        for (int field = 0; field < space.Grid.Fields; field++)
        {
            bool isLinear = Array.TrueForAll(space.Context.Shape.Groups, static group => group.IsLinear);
            bool Fixes(Patch patch, int equation) => patch.Entry(equation, new(field, 0, 0)) is not null
                && !(atSolution && isLinear
                    && !new ReadOnlySpan<double>(patch.Entry(equation, new(field, 0, 0)), patch.Count).ContainsAnyExcept(0.0));
            if (!space.Equations.Patches.Exists(patch =>
                Enumerable.Range(0, patch.Group.Equations.Length).Any(equation => Fixes(patch, equation))))
            {
                throw BoxFailures.FreeConstant(space.Context.Shape.Unknowns[field].Name);
            }
        }
    }

    /// <summary>
    /// Throws if, at the last linearisation, a field whose equation differentiates it alone diffuses backward or has its condition at an
    /// outflow.
    /// </summary>
    public static void WellPosed(BoxSpace space, double time)
    {
        Patch interior = space.Equations.Patches[0];
        for (int field = 0; field < space.Grid.Fields; field++)
        {
            double* capacity = interior.Entry(field, new(field, 0, 1));
            bool isAlone = capacity is not null && interior.Group.Entries.All(entry => entry.Equation != field
                || interior.Group.Slots[entry.Slot] is { SpaceOrder: 0, TimeOrder: 0 }
                    || (interior.Group.Slots[entry.Slot] is var slot && slot.Unknown == field && slot.SpaceOrder * slot.TimeOrder == 0));
            for (int axis = 0; isAlone && axis < space.Grid.Axes; axis++)
            {
                int order = space.Grid.Order(field, axis);
                double* factor = order == 0 ? null : interior.Entry(field, new Slot(field, 0, 0).Raised(axis, order));
                if (factor is not null && order == 2)
                {
                    CheckDiffusion(space, field, factor, capacity, time);
                }
                else if (factor is not null && !space.Equations.IsPeriodic(axis))
                {
                    CheckInflow(space, field, axis, factor, capacity, time);
                }
            }
        }
    }

    private static void CheckDiffusion(BoxSpace space, int field, double* factor, double* capacity, double time)
    {
        int[] points = space.Form.Samples.Points;
        int worst = points.MaxBy(point => factor[point] / capacity[point]);
        if (factor[worst] / capacity[worst] > 0.1 * points.Max(point => Math.Abs(factor[point] / capacity[point]))
            && (space.Pass.Settling.Count == 0 || space.Context.Shape.Groups[0].IsLinear))
        {
            throw Failures.BackwardDiffusion(space.Context.Shape, space.Context.Shape.Groups[0].Equations[field], time,
                new(space.Grid.PlaceOf(worst)));
        }
    }

    private static void CheckInflow(BoxSpace space, int field, int axis, double* factor, double* capacity, double time)
    {
        (Grid grid, SegmentEnd[] ends) = (space.Grid, space.Grid.Meshes[axis].Ends);
        double fastest = space.Form.Samples.Points.Max(point => Math.Abs(factor[point] / capacity[point]));
        foreach (int end in (ReadOnlySpan<int>)[0, ends.Length - 1])
        {
            bool hasCondition = space.Equations.Rules[axis][field, end].Row is null;
            for (int line = 0; line < grid.Points / grid.Extent[axis]; line++)
            {
                int point = grid.Extent.PointOn(axis, line, ends[end].Point);
                double outward = ((2 * ends[end].Side) - 1) * factor[point] / capacity[point];
                if ((hasCondition ? outward : -outward) > 1e-3 * fastest)
                {
                    throw BoxFailures.WrongFace(space.Context.Shape, field, hasCondition, time, grid.PlaceOf(point));
                }
            }
        }
    }

    private static double[] Run(BoxSpace space, Kernel kernel, int patch, double time, double* values, double* rates, int rows)
    {
        double[] results = new double[rows * space.Equations.Patches[patch].Count];
        fixed (double* written = results)
        {
            space.Operator.Run(kernel, patch, new(time), (Real*)values, (Real*)rates, (Real*)written, rows);
        }

        return results;
    }
}
