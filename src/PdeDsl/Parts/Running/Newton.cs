using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>
/// Newton's method, which the papers also call quasilinearisation (Jiwari and Mittal, 2011) and successive linearisation
/// (Abbasbandy, 2025). It converges quadratically from a good start. It is not damped, except that a correction which
/// leads to something that is not a number is halved. It is the nonlinear solver when none is named.
/// </summary>
internal sealed class Newton(double tolerance = 1e-10, int maxIterations = 50) : NonlinearSolver
{
    internal override bool TakesMemory => true;

    public override string ToString() => "Newton";

    /// <summary>Whether an iteration whose last two corrections had these relative sizes is done, or down to rounding.</summary>
    public static bool Settled(double size, double previous, double tolerance) => size <= tolerance || (size < 1e-7 && size >= previous);

    internal override void Solve(ImplicitEquations equations, Span<double> values)
    {
        if (equations.IsSolvedAtOnce)
        {
            equations.Correct(values);
            return;
        }

        Span<double> memory = values.Length <= 256 ? stackalloc double[2 * values.Length] : new double[2 * values.Length];
        Span<double> before = memory[..values.Length];
        Span<double> lastGood = memory[values.Length..];
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < maxIterations; iteration++)
        {
            equations.System.Request.CancellationToken.ThrowIfCancellationRequested();
            values.CopyTo(before);
            equations.Correct(values);
            double size = equations.RelativeChange(values);
            if (Settled(size, previous, tolerance))
            {
                return;
            }

            if (double.IsFinite(size))
            {
                before.CopyTo(lastGood);
                previous = size;
            }
            else if (iteration == 0)
            {
                before.CopyTo(values);
                throw SchemeFailures.NotFinite(equations.System, equations.Time, values);
            }
            else
            {
                lastGood.CopyTo(values);
                Spans.AddScaled(before, -1, lastGood);
                Spans.AddScaled(values, 0.5, before);
            }
        }

        throw SchemeFailures.NotConverged(equations.System, "Newton's method", maxIterations, equations.Time);
    }
}
