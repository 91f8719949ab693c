using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Diagnosis;

/// <summary>
/// Checks the signs of an evolution problem's highest terms, which decide whether it has a solution that depends continuously on
/// its data. They can hang on parameters and on the values, so the generator cannot know them.
/// </summary>
internal static unsafe class WellPosedness
{
    /// <summary>Throws if the problem is ill-posed at these values.</summary>
    public static void Check(Collocation space, double time, double* values, double* rates)
    {
        if (space.Mesh.Count == 0)
        {
            return;
        }

        PrincipalPart part = PrincipalPart.Of(space.Shape);
        int length = space.RowLength<Real>();
        int points = space.Layout.GaussPoints;
        double[] first = new double[space.Shape.Groups[0].Entries.Length];
        double[] partials = new double[first.Length];
        double[] largest = new double[first.Length];
        for (int element = 0; element < space.Mesh.Count; element++)
        {
            double* rows = (double*)space.OnElement(Kernel.Jacobian, element, new Real(time), (Real*)values, (Real*)rates);
            for (int point = 0; point < points; point += point == 0 ? points / 2 : (points / 2) - 1)
            {
                for (int entry = 0; entry < partials.Length; entry++)
                {
                    partials[entry] = rows[(entry * length) + point];
                    largest[entry] = Math.Max(largest[entry], Math.Abs(partials[entry]));
                }

                if (element == 0 && point == 0)
                {
                    partials.CopyTo(first, 0);
                }

                if (part.Antidiffusive(partials) is >= 0 and int equation)
                {
                    throw Failures.BackwardDiffusion(space.Shape, space.Shape.Groups[0].Equations[equation], time, space.Places[point]);
                }
            }
        }

        if (part.Vanishing(largest) is >= 0 and int unknown)
        {
            throw Failures.VanishingOrder(space.Shape, unknown, time);
        }

        CheckInflow(space, part, first, partials, time);
    }

    private static void CheckInflow(Collocation space, PrincipalPart part, double[] atLeft, double[] atRight, double time)
    {
        if (space.Shape.IsPeriodic || space.Layout.LumpedCount > 0)
        {
            return;
        }

        Span<int> given = [0, 0];
        for (int group = 1; group < space.Shape.Groups.Length; group++)
        {
            if (space.GroupNodes[group] != 0 && space.GroupNodes[group] != space.Mesh.Count)
            {
                return;
            }

            given[Math.Min(space.GroupNodes[group], 1)] += space.Shape.Groups[group].Equations.Length;
        }

        for (int side = 0; side < 2; side++)
        {
            if (part.ConditionsNeeded(side == 0 ? atLeft : atRight, side) is (int least, int most) && (given[side] < least || given[side] > most))
            {
                double x = side == 0 ? space.Mesh.Nodes[0] : space.Mesh.Nodes[^1];
                throw Failures.WrongEnd(space.Shape, x, given[side], given[side] < least ? least : most, time);
            }
        }
    }
}
