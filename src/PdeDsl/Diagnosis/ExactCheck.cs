using PdeDsl.CompilerServices;
using PdeDsl.Kernels;

namespace PdeDsl.Diagnosis;

/// <summary>Checks that the <c>[Exact]</c> forms satisfy the problem, for the parameters' present values.</summary>
internal static unsafe class ExactCheck
{
    private const int Points = 32;

    /// <summary>A warning for the first relation that they miss, or null.</summary>
    public static SolveWarning? Run(Model model, double from, double until)
    {
        string[] checks = model.Shape.ExactChecks;
        if (checks.Length == 0)
        {
            return null;
        }

        double* x = stackalloc double[3 * Points];
        double* times = stackalloc double[Points];
        for (int point = 0; point < Points; point++)
        {
            // The first quarter lies at the start, for the initial values; the golden ratio scatters the rest.
            x[point] = model.Left + ((model.Right - model.Left) * ((point + 1) * 0.6180339887498949 % 1));
            for (int axis = 1; axis < model.Shape.Axes.Length; axis++)
            {
                x[(axis * Points) + point] = double.Lerp(model.EndOf(axis, 0), model.EndOf(axis, 1), (point + 1) * Math.Sqrt(axis + 1) % 1);
            }

            times[point] = from + ((until - from) * Math.Max(point + 1 - (Points / 4), 0) / (0.75 * Points));
        }

        fixed (double* rows = new double[2 * checks.Length * Points])
        {
            new KernelRunner(model).Run(Kernel.ExactDefects, 0, new(x, times, null, 0, rows, 2 * checks.Length, Points));
            for (int check = 0; check < checks.Length; check++)
            {
                double* defects = rows + (2 * check * Points);
                double* sizes = defects + Points;
                int count = checks[check].StartsWith("initial value", StringComparison.Ordinal) ? Points / 4 : Points;
                (int worst, double largest) = (-1, 0);
                for (int point = 0; point < count; point++)
                {
                    if (double.IsFinite(defects[point] + sizes[point]))
                    {
                        largest = Math.Max(largest, sizes[point]);
                        worst = worst < 0 || Math.Abs(defects[point]) > Math.Abs(defects[worst]) ? point : worst;
                    }
                }

                if (worst >= 0 && Math.Abs(defects[worst]) > 1e-8 * largest && Math.Abs(defects[worst]) > 1e-14 * Size(model, x, times))
                {
                    return Cautions.ExactMismatch(model.Shape, checks[check], Math.Abs(defects[worst]) / largest,
                        model.Shape.HasTime ? times[worst] : null, null);
                }
            }
        }

        return null;
    }

    /// <summary>The largest size of the forms. A condition such as <c>u = 0</c> has no terms of its own to tell rounding by.</summary>
    private static double Size(Model model, double* x, double* times)
    {
        double[] values = new double[model.Shape.Unknowns.Length * Points];
        fixed (double* rows = values)
        {
            new KernelRunner(model).Run(Kernel.Exact, 0, new(x, times, null, 0, rows, model.Shape.Unknowns.Length, Points));
        }

        return values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
    }
}
