using PdeDsl.CompilerServices;
using PdeDsl.Kernels;

namespace PdeDsl.Solutions;

/// <summary>Measures a trajectory against the <c>[Exact]</c> forms.</summary>
internal static class ExactDistance
{
    /// <summary>The largest absolute difference, at several places in every element and at two times in every step.</summary>
    public static double Largest(Model model, Trajectory trajectory)
    {
        UnknownInfo[] unknowns = model.Shape.Unknowns;
        if (!Array.Exists(unknowns, static unknown => unknown.HasExact))
        {
            throw new InvalidOperationException(
                $"{model.Shape.Name} has no [Exact] form to measure the error against. Add one, or read ErrorEstimate.");
        }

        KernelRunner runner = new(model);
        double[] exact = new double[unknowns.Length];
        double largest = 0;
        IReadOnlyList<double> times = model.Shape.HasTime ? trajectory.Times : [0];
        for (int half = 0; half <= 2 * (times.Count - 1); half += trajectory.HasGaps ? 2 : 1)
        {
            double time = half % 2 == 0 ? times[half / 2] : (0.6 * times[half / 2]) + (0.4 * times[(half / 2) + 1]);
            foreach (double[] place in trajectory.PlacesAt(model, time))
            {
                Measure(place, time);
            }
        }

        return largest;

        double Read(int unknown, double[] x, double time) => trajectory.ReadAt(new(unknown, 0, 0), x, time);

        void Measure(double[] x, double time)
        {
            runner.At(Kernel.Exact, 0, x, time, [], exact);
            for (int unknown = 0; unknown < unknowns.Length; unknown++)
            {
                if (unknowns[unknown] is { HasExact: true, Role: UnknownRole.Declared, Part: not ComplexPart.Imaginary })
                {
                    double real = Read(unknown, x, time) - exact[unknown];
                    double imaginary = unknowns[unknown].Part == ComplexPart.Real ? Read(unknown + 1, x, time) - exact[unknown + 1] : 0;
                    largest = double.MaxNumber(largest, double.Hypot(real, imaginary));
                }
            }
        }
    }
}
