using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>Finds the coefficients that a solve starts from.</summary>
internal static class StartValues
{
    /// <summary>Matches the initial values, or the guess.</summary>
    public static double[] Interpolate(DiscreteSystem system, double time)
    {
        (Layout layout, double[] values) = (system.Layout, new double[system.Size]);
        for (int unknown = 0; unknown < layout.Shape.Unknowns.Length; unknown++)
        {
            double[] data = layout.Start(unknown, time, system.Limits.MaxBytes);
            for (int i = 0; i < data.Length; i++)
            {
                values[layout.ColumnsOf(unknown)[i]] = data[i];
            }
        }

        return values;
    }

    /// <summary>
    /// Gives the unknowns of constraint equations their values. A clash between initial and boundary data alone is left to the
    /// first step, as the published schemes leave it.
    /// </summary>
    public static void Settle(DiscreteSystem system, double time, double firstStep, double[] values)
    {
        ModelShape shape = system.Layout.Shape;
        if (shape.Unknowns.All(static unknown => unknown.HasStart)
            && system.Layout.Rows.All(row => row.IsDifferential || shape.Groups[row.Group].Kind == GroupKind.Point))
        {
            return;
        }

        if (system.Explicit.ExistsAt(time, values))
        {
            system.Constrain(time, values);
            return;
        }

        // Two tiny backward Euler steps satisfy even the hidden constraints, and a third shows the way back to the start.
        double length = 1e-4 * firstStep;
        double[] before = new double[values.Length];
        for (int step = 1; step <= 3; step++)
        {
            values.CopyTo(before, 0);
            system.Implicit.Pose(time + (step * length), 1 / length, before);
            new Newton().Solve(system.Implicit, values);
        }

        Spans.AddScaled(before, -1, values);
        Spans.AddScaled(values, 3, before);
    }
}
