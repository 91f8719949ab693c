using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>Refuses, before the first step, what the chosen parts cannot solve.</summary>
internal static class Suitability
{
    public static void CheckParts(Method method, ModelShape shape)
    {
        string? reason = (shape.Unknowns[0].IsField, shape.HasTime, method) switch
        {
            _ when shape.Axes.Length > 0 && shape.Memory?.FirstTerm is { } term =>
                $"Chosen parts take no term such as {term.Text} in two or three dimensions. Leave the method out.",
            _ when Array.Exists(shape.Axes, static axis => axis.FluxGroup >= 0) =>
                "Chosen parts cannot keep a flux continuous where a coefficient jumps in two or three dimensions. Leave the method out.",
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

    /// <summary>
    /// Checks that the equations can be evaluated where the space part wants them, and that their signs allow a solution.
    /// </summary>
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

        if (layout.Shape.HasTime && layout.Shape.Unknowns[0].IsField && layout.Shape.Memory is not { ChangesType: true })
        {
            assembler.Differentiate();
            (layout is LineLayout ? CheckSigns : (Action<Assembler, double>)CheckDiffusion)(assembler, time);
        }
    }

    /// <summary>In two or three dimensions, looks for backward diffusion in the equations that differentiate one field alone.</summary>
    private static void CheckDiffusion(Assembler assembler, double time)
    {
        (SampledGroup interior, EquationGroup group) = (assembler.Groups[0], assembler.Groups[0].Group);
        for (int field = 0; field < group.Equations.Length; field++)
        {
            int capacity = group.FindEntry(field, new(field, 0, 1));
            bool isAlone = capacity >= 0 && Layout.SlotsOf(group, field).All(slot =>
                slot is { SpaceOrder: 0, TimeOrder: 0 } || (slot.Unknown == field && slot.SpaceOrder * slot.TimeOrder == 0));
            for (int axis = 0; isAlone && axis < assembler.Layout.Shape.Axes.Length; axis++)
            {
                int diffusion = group.FindEntry(field, new Slot(field, 0, 0).Raised(axis, 2));
                double[] ratios = diffusion < 0 ? [0] : [.. Enumerable.Range(0, interior.Count).Select(sample =>
                    assembler.Entries[(diffusion * interior.Count) + sample] / assembler.Entries[(capacity * interior.Count) + sample])];
                if (ratios.Max() > 0.1 * Spans.Largest(ratios))
                {
                    Location place = assembler.Layout.Locate(interior.Samples[Array.IndexOf(ratios, ratios.Max())]);
                    throw Failures.BackwardDiffusion(assembler.Layout.Shape, group.Equations[field], time, place);
                }
            }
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
