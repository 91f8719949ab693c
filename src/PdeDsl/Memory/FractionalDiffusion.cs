using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Memory;

/// <summary>Checks the sign of diffusion in each equation whose one derivative in time is a fractional one of its own field.</summary>
internal static unsafe class FractionalDiffusion
{
    /// <summary>Throws if such an equation diffuses backward on some element, at both its first point and its last.</summary>
    public static void Check(Collocation space, double time, Real* values)
    {
        (EquationGroup group, ScopeEvaluator scope) = (space.Shape.Groups[0], space.Memory!.Scopes[0]);
        JacobianEntry[] entries = scope.Scope.Slopes.Entries;
        double[] slopes = [];
        Real* rates = null;
        for (int entry = 0; entry < entries.Length && space.Layout.FieldCount > 0; entry++)
        {
            int field = entries[entry].Equation;
            int diffusion = group.FindEntry(field, new(field, 2, 0));
            bool IsOwn(JacobianEntry other) =>
                other.Equation == field && scope.Scope.Terms[other.Slot - scope.Scope.Inputs].Kind == MemoryKind.Fractional;
            if (diffusion < 0 || group.Guards.Length > 0 || space.Shape.Unknowns[field].SpaceOrder != 2 || entries.Count(IsOwn) != 1
                || scope.Scope.Terms[entries[entry].Slot - scope.Scope.Inputs] is not { Kind: MemoryKind.Fractional } term
                || term.Slot != new Slot(field, 0, 1)
                || Array.Exists(group.Entries, other => other.Equation == field && group.Slots[other.Slot] is var slot
                    && (slot.TimeOrder > 0 || (slot.SpaceOrder > 1 && slot.Unknown != field))))
            {
                continue;
            }

            rates = rates is null ? default(Buffer<Real>).Zeros(space.Workspace, space.Size) : rates;
            for (int element = 0, last = space.Layout.GaussPoints - 1; element < space.Mesh.Count; element++)
            {
                double* bySpace =
                    (double*)space.OnElement(Kernel.Jacobian, element, new Real(time), values, rates) + (diffusion * scope.Count);
                ReadOnlySpan<double> byTime = scope.Run(scope.Scope.Slopes.Formula, ref slopes)[(entry * scope.Count)..];
                if (bySpace[0] * byTime[0] > 0 && bySpace[last] * byTime[last] > 0)
                {
                    throw Failures.BackwardDiffusion(space.Shape, group.Equations[field], time, space.Places[0]);
                }
            }
        }
    }
}
