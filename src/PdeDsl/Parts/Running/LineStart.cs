using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Kernels;
using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>Matches an initial value, or a guess, at a basis's interpolation readings.</summary>
internal static class LineStart
{
    public static double[] Interpolate(LineLayout layout, int unknown, double time, long maxBytes)
    {
        (KernelRunner runner, bool isField) = (new(layout.Model), unknown < layout.Bases.Length);
        IReadOnlyList<(double X, int Order)> readings = isField ? layout.Bases[unknown].Interpolation : [(layout.Model.Left, 0)];
        double[] data = [.. readings.Select(reading => Read(runner, unknown, reading.X, reading.Order, time))];
        if (Array.FindIndex(data, static value => !double.IsFinite(value)) is >= 0 and int faulty)
        {
            throw Failures.StartNotANumber(layout.Shape, unknown, time, isField ? readings[faulty].X : null);
        }

        if (isField)
        {
            Fit(layout.Bases[unknown], readings, data, maxBytes);
        }

        return data;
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
        SchemeMatrix matrix =
            new(new BandPattern(data.Length, terms.Select(static entry => (entry.Row, entry.Term.Coefficient)), maxBytes));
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
