using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Kernels;

namespace PdeDsl.Parts;

/// <summary>Finds the coefficients that a solve starts from.</summary>
internal static class StartValues
{
    /// <summary>Matches the initial values, or the guess, at each basis's interpolation readings.</summary>
    public static double[] Interpolate(DiscreteSystem system, double time)
    {
        (Layout layout, double[] values) = (system.Layout, new double[system.Size]);
        KernelRunner runner = new(layout.Model);
        for (int unknown = 0; unknown < layout.Shape.Unknowns.Length; unknown++)
        {
            bool isField = unknown < layout.Bases.Length;
            IReadOnlyList<(double X, int Order)> readings = isField ? layout.Bases[unknown].Interpolation : [(layout.Model.Left, 0)];
            double[] data = [.. readings.Select(reading => Read(runner, unknown, reading.X, reading.Order, time))];
            if (Array.FindIndex(data, static value => !double.IsFinite(value)) is >= 0 and int faulty)
            {
                throw Failures.StartNotANumber(layout.Shape, unknown, time, isField ? readings[faulty].X : null);
            }

            if (isField)
            {
                Fit(layout.Bases[unknown], readings, data, system.Limits.MaxBytes);
            }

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

    private static double Read(KernelRunner runner, int unknown, double x, int order, double time)
    {
        Model model = runner.Model;
        if (order == 0)
        {
            double[] values = new double[model.Shape.Unknowns.Length];
            runner.At(Kernel.Start, 0, x, time, [], values);
            return values[unknown];
        }

        // Where a derivative is infinite, as that of sqrt(x) is at zero, any finite one will do.
        double derivative = DerivativeAt(x);
        return double.IsFinite(derivative) ? derivative : RemovableLimit.At(model, x, DerivativeAt) ?? 0;

        double DerivativeAt(double place)
        {
            Series[] results = new Series[model.Shape.Unknowns.Length];
            model.Start(new Batch<Series>([Series.Variable(place, order)], [time], [], results, runner.Floors));
            return results[unknown].Derivative(order);
        }
    }

    private static void Fit(Basis basis, IReadOnlyList<(double X, int Order)> readings, double[] data, long maxBytes)
    {
        List<(int Row, Term Term)> terms = [.. readings.SelectMany((reading, row) =>
            basis.Read(reading.X, reading.Order).Where(static term => term.Weight != 0).Select(term => (row, term)))];
        BandMatrix matrix = new(new(data.Length, terms.Select(static entry => (entry.Row, entry.Term.Coefficient)), maxBytes));
        terms.ForEach(entry => matrix[entry.Row, entry.Term.Coefficient] += entry.Term.Weight);
        Factorization factors = new BandedLu().For(matrix);
        factors.Factor();
        factors.Solve(data);
        if (!data.All(double.IsFinite))
        {
            throw new UnsuitableMethodException($"The interpolation readings of {basis} do not determine its coefficients.");
        }
    }
}
