using PdeDsl.CompilerServices;

namespace PdeDsl.Kernels;

/// <summary>Takes the limit in space of a quantity that is not a number at one place but smooth beside it.</summary>
internal static unsafe class RemovableLimit
{
    /// <summary>Extrapolates from six equally spaced places to the one before them.</summary>
    private static ReadOnlySpan<double> Weights => [6, -15, 20, -15, 6, -1];

    /// <summary>The limit at a place, from within the domain; null unless extrapolations from two distances agree.</summary>
    public static double? At(Model model, double x, Func<double, double> quantity)
    {
        double length = model.Right - model.Left;
        double spacing = (x < model.Left + (0.5 * length) ? 1 : -1) * length / 512;
        double far = double.NaN;

        // Nearer places suit quick variation but lose digits to cancellation, so the first agreement is taken.
        for (int attempt = 0; attempt < 10 && length > 0; attempt++, spacing /= 2)
        {
            (double near, double size) = (0, 0);
            for (int step = 0; step < Weights.Length; step++)
            {
                double value = quantity(x + ((step + 1) * spacing));
                (near, size) = (near + (Weights[step] * value), Math.Max(size, Math.Abs(value)));
            }

            if (Math.Abs(near - far) <= 1e-8 * size)
            {
                return near;
            }

            far = near;
        }

        return null;
    }

    /// <summary>Replaces each result of a kernel at one place that is not finite by its limit, where it has one.</summary>
    public static void Fill(KernelRunner runner, Kernel kernel, int index, KernelRows rows)
    {
        double[] places = new double[rows.Count];
        double[] results = new double[rows.ResultRows * rows.Count];
        for (int i = 0; i < results.Length; i++)
        {
            if (!double.IsFinite(rows.Results[i]))
            {
                rows.Results[i] = At(runner.Model, rows.X[0], x => ResultAt(x, i)) ?? rows.Results[i];
            }
        }

        double ResultAt(double x, int result)
        {
            Array.Fill(places, x);
            fixed (double* moved = places, written = results)
            {
                runner.Run(kernel, index, new(moved, rows.Time, rows.Slots, rows.SlotRows, written, rows.ResultRows, rows.Count));
            }

            return results[result];
        }
    }
}
