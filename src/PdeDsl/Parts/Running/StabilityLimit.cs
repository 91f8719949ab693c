using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Parts;

/// <summary>
/// Warns when a step is past a stepper's stability limit for the system's outermost eigenvalues, which Arnoldi's method estimates.
/// </summary>
internal static class StabilityLimit
{
    private const int KrylovSize = 40;

    /// <summary>The growth over the whole solve, beyond the true one, that is not yet called unstable.</summary>
    private const double HarmlessGrowth = 0.1;

    public static void Check(DiscreteSystem system, Stepper stepper, double time, double step, ReadOnlySpan<double> values)
    {
        if (system.Warnings.Exists(static warning => warning.Kind == WarningKind.StabilityLimit))
        {
            return;
        }

        Func<Complex, Complex> factor = stepper.StabilityFunction!;
        double span = system.Request.Until - system.Request.From;
        Complex[] eigenvalues = Eigenvalues(system, time, values);
        if (IsStable(step))
        {
            return;
        }

        (double stable, double unstable) = (0, step);
        for (int bisection = 0; bisection < 80; bisection++)
        {
            double middle = 0.5 * (stable + unstable);
            (stable, unstable) = IsStable(middle) ? (middle, unstable) : (stable, middle);
        }

        system.Warnings.Add(new(WarningKind.StabilityLimit,
            Invariant($"The step {step:G4} is past the stability limit of {stable:G4} that the stepper has on this mesh at t = {time:G6}, so errors grow from step to step. ") +
            "Shorten the step, or choose an implicit stepper."));

        bool IsStable(double length) => eigenvalues.All(eigenvalue =>
            Math.Log(factor(length * eigenvalue).Magnitude) <= (length * (Math.Max(eigenvalue.Real, 0) + (HarmlessGrowth / span))) + 1e-14);
    }

    private static Complex[] Eigenvalues(DiscreteSystem system, double time, ReadOnlySpan<double> values)
    {
        SchemeMatrix stiffness = new(system.Assembler.Matrices.Pattern);
        system.Rates(time, values, new double[system.Size]);
        system.Assembler.Differentiate();
        system.Assembler.Matrices.Fill(stiffness, Blend.StiffnessAlone);

        int most = Math.Min(KrylovSize, system.Size);
        Matrix<double> hessenberg = Matrix<double>.Build.Dense(most + 1, most);
        List<double[]> basis = [];
        double[] next = [.. Enumerable.Range(0, system.Size).Select(static i => Math.Sin((i + 1.0) * (i + 2)))];
        (double norm, double largest) = (Math.Sqrt(Spans.Dot(next, next)), 0);
        for (int column = 0; column < most && norm > 1e-10 * largest; column++)
        {
            basis.Add(Array.ConvertAll(next, value => value / norm));
            stiffness.Multiply(basis[^1], next);
            system.Explicit.Solve(next);
            for (int row = 0; row < 2 * basis.Count; row++)
            {
                // Twice round, since once leaves the vectors far from orthogonal.
                double share = Spans.Dot(next, basis[row % basis.Count]);
                Spans.AddScaled(next, -share, basis[row % basis.Count]);
                hessenberg[row % basis.Count, column] += share;
                largest = Math.Max(largest, Math.Abs(share));
            }

            hessenberg[column + 1, column] = norm = Math.Sqrt(Spans.Dot(next, next));
        }

        Matrix<double> projected = -hessenberg.SubMatrix(0, basis.Count, 0, basis.Count);
        return projected.ForAll(double.IsFinite) ? [.. projected.Evd(Symmetricity.Asymmetric).EigenValues] : [];
    }
}
