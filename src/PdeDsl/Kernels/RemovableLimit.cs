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

    /// <summary>The limit at a place with any number of coordinates, along a slanting line into the box.</summary>
    public static double? At(Model model, double[] place, Func<double[], double> quantity) => At(model, place[0], x =>
    {
        double share = Math.Abs(x - place[0]) / (model.Right - model.Left);
        double[] near = [x, .. place.AsSpan(1)];
        for (int axis = 1; axis < near.Length; axis++)
        {
            (double low, double high) = (model.EndOf(axis, 0), model.EndOf(axis, 1));
            near[axis] += (place[axis] < 0.5 * (low + high) ? share : -share) * (high - low) / (1 + (0.37 * axis));
        }

        return quantity(near);
    });

    /// <summary>Replaces each result of a kernel at one place that is not finite by its limit, where it has one.</summary>
    public static void Fill(KernelRunner runner, Kernel kernel, int index, KernelRows rows)
    {
        int axes = runner.Model.Shape.Axes.Length;
        bool hasNormal = kernel <= Kernel.Terms && runner.Model.Shape.Groups[index].Kind == GroupKind.Boundary;
        double[] places = new ReadOnlySpan<double>(rows.X, Math.Max(1, hasNormal ? 2 * axes : axes) * rows.Count).ToArray();
        double[] place = [.. Enumerable.Range(0, Math.Max(1, axes)).Select(axis => places[axis * rows.Count])];
        double[] results = new double[rows.ResultRows * rows.Count];
        for (int i = 0; i < results.Length; i++)
        {
            if (!double.IsFinite(rows.Results[i]))
            {
                rows.Results[i] = At(runner.Model, place, near => ResultAt(near, i)) ?? rows.Results[i];
            }
        }

        double ResultAt(double[] near, int result)
        {
            for (int axis = 0; axis < near.Length; axis++)
            {
                Array.Fill(places, near[axis], axis * rows.Count, rows.Count);
            }

            fixed (double* moved = places, written = results)
            {
                runner.Run(kernel, index, new(moved, rows.Time, rows.Slots, rows.SlotRows, written, rows.ResultRows, rows.Count));
            }

            return results[result];
        }
    }
}
