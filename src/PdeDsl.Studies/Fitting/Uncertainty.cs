using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static System.FormattableString;

namespace PdeDsl.Studies.Fitting;

/// <summary>The standard errors of a fit, from the linearisation at its minimum, and what its data cannot determine.</summary>
internal sealed class Uncertainty
{
    /// <summary>A combination whose effect is this share of its members' own is lost in the errors of the derivatives.</summary>
    private const double LeastEffect = 1e-5;

    public Uncertainty(Trial best, string[] names, double noise)
    {
        Vector<double> lengths = best.Slopes!.ColumnNorms(2);
        bool[] isIdle = [.. lengths.Select((length, i) => length * Math.Max(Math.Abs(best.Point[i]), 1) <= noise)];
        Matrix<double> normal = best.Slopes.TransposeThisAndMultiply(best.Slopes)
            .MapIndexed((i, j, entry) => i == j ? 1 : isIdle[i] || isIdle[j] ? 0 : entry / (lengths[i] * lengths[j]), Zeros.Include);
        Evd<double> modes = normal.Evd(Symmetricity.Symmetric);
        Vector<double> inverses = modes.D.Diagonal().Map(static value => value > LeastEffect * LeastEffect ? 1 / value : 0, Zeros.Include);
        Matrix<double> covariance = modes.EigenVectors * CreateMatrix.DenseOfDiagonalVector(inverses) * modes.EigenVectors.Transpose();
        int[] all = [.. Enumerable.Range(0, names.Length)];
        int[] tied = Array.FindAll(all, i => all.Any(mode => inverses[mode] == 0 && Math.Abs(modes.EigenVectors[i, mode]) > 1e-2));
        int spare = best.Residuals.Count - names.Length;
        Errors = Array.ConvertAll(all, i =>
            isIdle[i] || tied.Contains(i) || spare == 0
                ? double.PositiveInfinity : Math.Sqrt(covariance[i, i] * best.SumOfSquares / spare) / lengths[i]);
        Messages = [.. all.Where(i => isIdle[i])
            .Select(i => $"The measurements do not depend on {names[i]}, so its value means nothing. Leave it out of the fit.")];
        if (tied.Length > 0)
        {
            Messages.Add(
                $"The measurements cannot tell {string.Join(" and ", tied.Select(i => names[i]))} apart: only a combination is determined. Fix one, or measure something else.");
        }

        Messages.AddRange(
            from i in all
            from j in all[(i + 1)..]
            let correlation = covariance[i, j] / Math.Sqrt(covariance[i, i] * covariance[j, j])
            where Math.Abs(correlation) > 0.99 && double.IsFinite(Errors[i] + Errors[j])
                && Math.Max(Errors[i] / Math.Abs(best.Point[i]), Errors[j] / Math.Abs(best.Point[j])) > 0.5
            select Invariant(
                $"The measurements can hardly tell {names[i]} and {names[j]} apart: their correlation is {correlation:F4}. Fix one, or measure more."));
    }

    public double[] Errors { get; }

    public List<string> Messages { get; }
}
