using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Explicit;

/// <summary>
/// Whether a problem has the form that the explicit path needs: <c>m(x)*u_t = f</c> for each field, which diffuses along every coordinate
/// or is not differentiated at all, with linear conditions on its own value and normal slope, and with smooth data.
/// </summary>
internal static class Eligibility
{
    public static bool Allows(Model model)
    {
        ModelShape shape = model.Shape;
        if (shape is not { HasTime: true, Coordinate: not null, Region: null, Memory: null, Guards: [] })
        {
            return false;
        }

        foreach (UnknownInfo unknown in shape.Unknowns)
        {
            if (unknown is not { IsField: true, Role: UnknownRole.Declared, HasStart: true, InFluxPair: false, SpaceOrder: 0 or 2 })
            {
                return false;
            }
        }

        foreach (FeatureInfo feature in shape.Features)
        {
            // In one dimension the adaptive mesh watches a moving feature at every step, and this path does not.
            bool mayHide = feature.Kind == FeatureKind.Switch ? !feature.InStartOnly : feature.UsesTime && shape.Axes.Length == 0;
            if (feature.Kind == FeatureKind.Opaque || (feature.UsesSpace && mayHide))
            {
                return false;
            }
        }

        return Evolves(model) && HasPlainConditions(model);
    }

    /// <summary>The group of conditions on a face, or -1.</summary>
    public static int GroupOn(Model model, int axis, int side)
    {
        if (model.Shape.Axes.Length > 0)
        {
            return model.Shape.Axes[axis].GroupOn(side);
        }

        for (int group = 1; group < model.Shape.Groups.Length; group++)
        {
            if (model.Shape.Groups[group].Kind == GroupKind.Point && model.Place(group) == model.EndOf(0, side))
            {
                return group;
            }
        }

        return -1;
    }

    /// <summary>The one field that a condition reads.</summary>
    public static int FieldOf(EquationGroup group, int equation)
    {
        int field = -1;
        foreach (JacobianEntry entry in group.Entries)
        {
            int read = group.Slots[entry.Slot].Unknown;
            field = entry.Equation != equation ? field : field == -1 || field == read ? read : -2;
        }

        return field;
    }

    /// <summary>What each result of a group's residual or Jacobian varies with.</summary>
    public static Dependence[] InputsOf(Model model, int index, bool ofJacobian)
    {
        EquationGroup group = model.Shape.Groups[index];
        (Dependence[] slots, Dependence[] results) =
            (new Dependence[group.Slots.Length], new Dependence[ofJacobian ? group.Entries.Length : group.Equations.Length]);
        Array.Fill(slots, new(Inputs.Values));
        Batch<Dependence> batch = new(new Dependence[6], [new(Inputs.Time)], slots, results, []);
        if (ofJacobian)
        {
            model.Jacobian(index, batch);
        }
        else
        {
            model.Residual(index, batch);
        }

        return results;
    }

    private static bool Evolves(Model model)
    {
        (EquationGroup interior, Dependence[] inputs) = (model.Shape.Groups[0], InputsOf(model, 0, ofJacobian: true));
        (int capacities, int diffusions, int axes) = (0, 0, Math.Max(model.Shape.Axes.Length, 1));
        for (int index = 0; index < inputs.Length; index++)
        {
            (int equation, Slot slot) = (interior.Entries[index].Equation, interior.Slots[interior.Entries[index].Slot]);
            bool isOwn = slot.Unknown == equation;
            bool isSound = slot.TimeOrder > 0 ? isOwn && slot.SpaceOrder == 0 && inputs[index].On == Inputs.None
                : slot.SpaceOrder == 2 ? isOwn && slot.YOrder != 1 && slot.ZOrder != 1
                : slot.SpaceOrder == 0 || model.Shape.Unknowns[slot.Unknown].SpaceOrder == 2;
            if (!isSound)
            {
                return false;
            }

            (capacities, diffusions) = (capacities + slot.TimeOrder, diffusions + (slot.SpaceOrder / 2));
        }

        return capacities == interior.Equations.Length && diffusions > 0 && diffusions == axes * Diffusing(model.Shape);
    }

    private static int Diffusing(ModelShape shape)
    {
        int count = 0;
        foreach (UnknownInfo unknown in shape.Unknowns)
        {
            count += unknown.SpaceOrder / 2;
        }

        return count;
    }

    private static bool HasPlainConditions(Model model)
    {
        ModelShape shape = model.Shape;
        if (shape.Axes.Length == 0 && shape.Groups.Length != (shape.IsPeriodic ? 1 : 3))
        {
            return false;
        }

        for (int face = 0; face < 2 * Math.Max(shape.Axes.Length, 1); face++)
        {
            bool isPeriodic = shape.Axes.Length == 0 ? shape.IsPeriodic : shape.Axes[face / 2].IsPeriodic;
            if ((shape.Axes.Length > 0 && shape.Axes[face / 2].FluxGroup >= 0)
                || (!isPeriodic && !IsPlain(model, GroupOn(model, face / 2, face % 2))))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsPlain(Model model, int index)
    {
        if (index < 0 || model.Shape.Groups[index].Equations.Length != Diffusing(model.Shape))
        {
            return false;
        }

        (EquationGroup group, bool[] isTaken) = (model.Shape.Groups[index], new bool[model.Shape.Unknowns.Length]);
        for (int equation = 0; equation < group.Equations.Length; equation++)
        {
            if (FieldOf(group, equation) is not (>= 0 and int field) || isTaken[field] || model.Shape.Unknowns[field].SpaceOrder == 0)
            {
                return false;
            }

            isTaken[field] = true;
        }

        // A slope along the face may be there with a factor of zero, as in dn(u); the faces check that.
        return Array.TrueForAll(group.Slots, static slot => slot is { TimeOrder: 0, SpaceOrder: < 2 })
            && Array.TrueForAll(InputsOf(model, index, ofJacobian: true), static input => input.On == Inputs.None);
    }
}

/// <summary>The explicit path has found that the problem is better left to the implicit one, which also explains any failure.</summary>
internal sealed class DeclinedException : Exception;
