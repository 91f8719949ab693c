using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;

namespace PdeDsl.Parts;

/// <summary>Refuses, before the first step, what the chosen parts cannot solve.</summary>
internal static class Suitability
{
    public static void CheckParts(Method method, ModelShape shape)
    {
        string? reason = (shape.Unknowns[0].IsField, shape.HasTime, method) switch
        {
            _ when shape.Axes.Length > 0 => $"{shape.Name} has more than one space coordinate, and these parts are one-dimensional. Use the default method.",
            (true, _, { Space: null }) =>
                $"{shape.Name} varies in {shape.Coordinate}, and the method has no space part. Name one before the stepper.",
            (false, _, { Space: not null }) => $"{shape.Name} has no space to discretise. Leave out the space part.",
            (_, false, { Time: not null }) => $"{shape.Name} has no t, so there is nothing to step through. Leave out the stepper.",
            (_, true, { Time: null } and ({ Nonlinear: not null } or { Linear: not null })) =>
                "The default adaptive stepper has its own nonlinear and linear solvers. Name a stepper too, or leave the solvers out.",
            (_, _, { Time.StepsInBlocks: true, StoreEvery: > 1 }) =>
                $"The stepper ({method.Time}) has a polynomial for each step, so it stores them all. Leave StoreEvery out.",
            _ => null,
        };
        if (reason is not null)
        {
            throw new UnsuitableMethodException(reason);
        }

        method.Space?.Check(shape);
        method.Nonlinear?.Check(shape.HasTime);
        MemorySuitability.Check(method, shape);
    }

    /// <summary>Checks that the equations can be evaluated where the space part wants them, and that their signs allow a solution.</summary>
    public static void CheckStart(DiscreteSystem system, double time, double[] values)
    {
        (Layout layout, Assembler assembler, double[] residual) = (system.Layout, system.Assembler, new double[system.Size]);

        // A source may be infinite at the very start, where an implicit step never reads it.
        assembler.Read(time + (1e-3 * (system.Request.Until - time)), values, []);
        assembler.Residual(residual);
        Row[] faulty = [.. layout.Rows.Where((_, index) => !double.IsFinite(residual[index]))];
        if (faulty.Length > 0 && assembler.Memory?.Fault is null && faulty.All(row => SchemeFailures.IsAtEnd(layout, row)))
        {
            throw SchemeFailures.SingularEnd(layout, faulty[0], "is not a number");
        }

        if (layout.Shape.HasTime && layout.Bases.Length > 0 && layout.Shape.Memory is not { ChangesType: true })
        {
            assembler.Differentiate();
            CheckSigns(assembler, time);
        }
    }

    private static void CheckSigns(Assembler assembler, double time)
    {
        (Layout layout, SampledGroup interior) = (assembler.Layout, assembler.Groups[0]);
        PrincipalPart part = PrincipalPart.Of(layout.Shape);
        for (int sample = 0; sample < interior.Count; sample++)
        {
            double x = interior.Samples[sample].X;
            if (x > layout.Model.Left && x < layout.Model.Right && part.Antidiffusive(PartialsAt(sample)) is >= 0 and int equation)
            {
                throw Failures.BackwardDiffusion(layout.Shape, interior.Group.Equations[equation], time, x);
            }
        }

        Row[] conditions = [.. layout.Rows.Where(static row => row.Group > 0)];
        double[] ends = [layout.Model.Left, layout.Model.Right];
        double[] largest = [.. interior.Group.Entries.Select((_, entry) =>
            Spans.Largest(assembler.Entries.AsSpan(entry * interior.Count, interior.Count)))];
        bool countsTell = !layout.Shape.IsPeriodic && layout.Shape.Unknowns[^1].IsField && conditions.All(row => ends.Contains(row.X));
        for (int side = 0; countsTell && side < 2; side++)
        {
            int given = conditions.Count(row => row.X == ends[side]);
            int nearest = interior.IndexOf(interior.Samples.MinBy(sample => Math.Abs(sample.X - ends[side])));
            if (part.ConditionsNeeded(PartialsAt(nearest), largest, side) is (int least, int most) && (given < least || given > most))
            {
                throw Failures.WrongEnd(layout.Shape, ends[side], given, given < least ? least : most, time);
            }
        }

        double[] PartialsAt(int sample) =>
            [.. Enumerable.Range(0, interior.Group.Entries.Length).Select(entry => assembler.Entries[(entry * interior.Count) + sample])];
    }
}
