using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// Newton's method for a small dense system, such as all the levels of one block, with a Jacobian from differences. It keeps the
/// Jacobian from one solve to the next for as long as the iteration converges fast.
/// </summary>
internal sealed class DifferenceNewton(WorkCounter work)
{
    private const int MaxIterations = 50;
    private const int LargestOrder = 1000;

    private LU<double>? _factors;

    /// <summary>Refuses what a stepper that solves its blocks in this way cannot take.</summary>
    public static void Check(Stepper stepper, DiscreteSystem system, int levels)
    {
        if (system.Nonlinear is not Newton || system.Linear is not (BandedLu or DenseLu))
        {
            throw new UnsuitableMethodException(
                $"The stepper ({stepper}) solves a whole step by Newton's method and dense LU. Leave the solvers out.");
        }

        if (levels * system.Size > LargestOrder)
        {
            throw new UnsuitableMethodException(
                $"The stepper ({stepper}) takes at most {LargestOrder} equations in a step, and there are " +
                $"{levels * system.Size}. Lower the degree, coarsen the mesh, or choose another stepper.");
        }
    }

    /// <summary>Explains why the equations of a step were not solved.</summary>
    public static SolveException Failure(DiscreteSystem system, double time) => system.Assembler.Memory?.Fault?.Explain(system.Layout.Shape)
        ?? new(FailureReason.NotConverged, FormattableString.Invariant($"Newton's method found no solution at t = {time:G6}. ") +
            "Check that every term is a number there, and shorten the step; if that does not help, the solution may blow up.", time);

    /// <summary>Replaces a prediction by the solution, and tells whether it found one.</summary>
    /// <param name="unknowns">The prediction.</param>
    /// <param name="floors">For each unknown, a size beside which a far smaller change does not matter.</param>
    /// <param name="evaluate">Writes the residual of some unknowns. Its last call is for the solution.</param>
    public bool Solve(double[] unknowns, double[] floors, Action<double[], double[]> evaluate)
    {
        (double[] residual, double previous) = (new double[unknowns.Length], double.PositiveInfinity);
        evaluate(unknowns, residual);
        for (int iteration = 0; iteration < MaxIterations && Spans.AllFinite(residual); iteration++)
        {
            double[] change = _factors is null ? [] : Correction(residual);
            if (_factors is null || !(Size(change) <= 0.05 * previous))
            {
                Factor(unknowns, floors, residual, evaluate);
                change = Correction(residual);
            }

            if (!Spans.AllFinite(change))
            {
                return false;
            }

            work.Iterations++;
            double size = Size(change);
            Spans.AddScaled(unknowns, -1, change);
            evaluate(unknowns, residual);
            if (Newton.Settled(size, 0.5 * previous, 1e-13))
            {
                return Spans.AllFinite(residual);
            }

            previous = size;
        }

        return false;

        double Size(double[] change) =>
            Scales(unknowns, floors).Select((scale, i) => Math.Abs(change[i]) / (scale + Math.Abs(change[i]) + 1e-290)).Max();
    }

    private static double[] Scales(double[] unknowns, double[] floors)
    {
        double least = 1e-2 * (Spans.Largest(unknowns) + Spans.Largest(floors));
        return [.. unknowns.Select((value, i) => Math.Abs(value) + floors[i] + least)];
    }

    private double[] Correction(double[] residual) => _factors!.Solve(Vector<double>.Build.DenseOfArray(residual)).AsArray();

    private void Factor(double[] unknowns, double[] floors, double[] residual, Action<double[], double[]> evaluate)
    {
        (double[] moved, double[] scales) = (new double[unknowns.Length], Scales(unknowns, floors));
        Matrix<double> jacobian = Matrix<double>.Build.Dense(unknowns.Length, unknowns.Length);
        for (int column = 0; column < unknowns.Length; column++)
        {
            // The residual sets the scale where the unknowns are still zero.
            double kept = unknowns[column];
            double step = 1e-7 * (Math.Max(scales[column], 1e-4 * Spans.Largest(residual)) is > 0 and double scale ? scale : 1);
            unknowns[column] += step;
            evaluate(unknowns, moved);
            unknowns[column] = kept;
            jacobian.SetColumn(column, [.. moved.Select((value, row) => (value - residual[row]) / step)]);
        }

        _factors = jacobian.LU();
        work.Factorizations++;
    }
}
