using PdeDsl.CompilerServices;
using PdeDsl.Kernels;

namespace PdeDsl.Solutions;

/// <summary>Measures a trajectory against the <c>[Exact]</c> forms.</summary>
internal static class ExactDistance
{
    private static readonly double[] Shares = [0, 0.11, 0.32, 0.5, 0.74, 0.93];

    /// <summary>The largest absolute difference, at several places in every element and at two times in every step.</summary>
    public static double Largest(Model model, Trajectory trajectory)
    {
        UnknownInfo[] unknowns = model.Shape.Unknowns;
        if (!Array.Exists(unknowns, static unknown => unknown.HasExact))
        {
            throw new InvalidOperationException($"{model.Shape.Name} has no [Exact] form to measure the error against. Add one, or read ErrorEstimate.");
        }

        KernelRunner runner = new(model);
        double[] exact = new double[unknowns.Length];
        double largest = 0;
        IReadOnlyList<double> times = model.Shape.HasTime ? trajectory.Times : [0];
        for (int half = 0; half <= 2 * (times.Count - 1); half++)
        {
            double time = half % 2 == 0 ? times[half / 2] : (0.6 * times[half / 2]) + (0.4 * times[(half / 2) + 1]);
            foreach (double[] place in trajectory is SpatialTrajectory spatial ? spatial.SamplesAt(time) : Samples(model, trajectory.NodesAt(time)))
            {
                Measure(place, time);
            }
        }

        return largest;

        double Read(int unknown, double[] x, double time) =>
            trajectory is SpatialTrajectory spatial ? spatial.Read(new(unknown, 0, 0), x, time) : trajectory.Read(unknown, 0, 0, x[0], time);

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

    private static IEnumerable<double[]> Samples(Model model, IReadOnlyList<double> nodes) => nodes.Skip(1)
        .SelectMany((right, element) => Shares.Select(share => nodes[element] + (share * (right - nodes[element]))))
        .Append(model.Right).Select(static x => new[] { x });
}
