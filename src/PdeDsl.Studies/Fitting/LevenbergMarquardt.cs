using MathNet.Numerics.LinearAlgebra;

namespace PdeDsl.Studies.Fitting;

/// <summary>
/// Damped Gauss-Newton steps, cut off at the bounds. Columns are scaled by their largest length so far (More, 1978, The
/// Levenberg-Marquardt algorithm). MathNet's own maps bounds through a sine, which stalls on them, and cannot reject a failed solve.
/// </summary>
internal static class LevenbergMarquardt
{
    private const double LeastDamping = 1e-13;

    public static (Trial Best, bool Converged) Minimise<TProblem>(Misfit<TProblem> misfit, int mostTrials) where TProblem : class, IProblem
    {
        Trial best = misfit.At(misfit.Start, withSlopes: true);
        Vector<double> lengths = best.Slopes!.ColumnNorms(2);
        (double damping, double growth) = (1e-2, 2);
        for (int count = 0; count < mostTrials; count++)
        {
            lengths = lengths.PointwiseMaximum(best.Slopes!.ColumnNorms(2));

            // What a full step could still take out of the residuals, beside what the solves' errors and the scatter hide.
            double reach = (best.Slopes * Step(misfit, best, lengths, LeastDamping)).L2Norm();
            double scatter = Math.Sqrt(best.SumOfSquares / best.Residuals.Count);
            if (reach <= (0.1 * misfit.Noise) + (1e-6 * scatter) || damping > 1e12)
            {
                return (best, reach <= (30 * misfit.Noise) + (1e-2 * scatter));
            }

            double[] point = [.. Step(misfit, best, lengths, damping)
                .Select((move, i) => Math.Clamp(best.Point[i] + move, misfit.Lower[i], misfit.Upper[i]))];
            Vector<double> linear = best.Residuals + (best.Slopes * (CreateVector.Dense(point) - CreateVector.Dense(best.Point)));
            double promised = best.SumOfSquares - linear.DotProduct(linear);
            if (promised > 0 && misfit.Try(point, withSlopes: true) is { } trial && trial.SumOfSquares < best.SumOfSquares)
            {
                double gain = (best.SumOfSquares - trial.SumOfSquares) / promised;
                (best, damping, growth) = (trial, Math.Max(damping * Math.Max(0.1, 1 - Math.Pow((2 * gain) - 1, 3)), LeastDamping), 2);
            }
            else
            {
                (damping, growth) = (damping * growth, 2 * growth);
            }
        }

        return (best, false);
    }

    /// <summary>The step in which those that press on a bound stay there.</summary>
    private static Vector<double> Step<TProblem>(Misfit<TProblem> misfit, Trial at, Vector<double> lengths, double damping)
        where TProblem : class, IProblem
    {
        Vector<double> gradient = at.Gradient;
        Vector<double> scales = lengths.MapIndexed((i, length) =>
            length == 0 || (gradient[i] > 0 ? at.Point[i] <= misfit.Lower[i] : at.Point[i] >= misfit.Upper[i])
                ? 0 : 1 / length, Zeros.Include);
        Matrix<double> normal = at.Slopes!.TransposeThisAndMultiply(at.Slopes)
            .MapIndexed((i, j, entry) => (scales[i] * entry * scales[j]) + (i == j ? damping : 0), Zeros.Include);
        return -normal.Solve(gradient.PointwiseMultiply(scales)).PointwiseMultiply(scales);
    }
}
