namespace PdeDsl.Schemes;

/// <summary>The nonlinear solvers.</summary>
public static class Nonlinear
{
    /// <summary>Newton's method, iterated until it converges. It is the default.</summary>
    /// <param name="tolerance">The size of the last correction, beside each unknown's largest value.</param>
    /// <param name="maxIterations">Where to give up.</param>
    public static NonlinearSolver Newton(double tolerance = 1e-10, int maxIterations = 50)
    {
        Require.Share(tolerance);
        ArgumentOutOfRangeException.ThrowIfLessThan(maxIterations, 1);
        return new Newton(tolerance, maxIterations);
    }

    /// <summary>One step of Newton's method from the old level: one linear solve for each step in time.</summary>
    public static NonlinearSolver OneNewtonStep() => new OneNewtonStep();

    /// <summary>
    /// Coefficients taken from the old level, as in <c>u_old*u_x</c>: one linear solve for each step in time, at order 1.
    /// On a steady problem it is Picard's iteration.
    /// </summary>
    /// <param name="reaction">How the terms without derivatives are lagged.</param>
    public static NonlinearSolver Lagged(LaggedReaction reaction = LaggedReaction.Factor) => new LaggedCoefficients(reaction);

    /// <summary>
    /// The homotopy perturbation series of a steady problem, summed until its terms are small. It throws if they are not.
    /// </summary>
    /// <param name="tolerance">The size of the last terms, beside each unknown's largest value.</param>
    public static NonlinearSolver Homotopy(double tolerance = 1e-10) =>
        new HomotopySeries(HomotopySeries.MostTerms, Require.Share(tolerance));

    /// <summary>A partial sum of the homotopy perturbation series of a steady problem. It warns if the terms are not shrinking.</summary>
    /// <param name="lastTerm">The index of the last term: the sum is <c>y_0 + ... + y_lastTerm</c>.</param>
    public static NonlinearSolver HomotopyPartialSum(int lastTerm)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(lastTerm);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(lastTerm, HomotopySeries.MostTerms);
        return new HomotopySeries(lastTerm, null);
    }
}

/// <summary>How a nonlinear term without derivatives is lagged.</summary>
public enum LaggedReaction
{
    /// <summary>One factor of the unknown stays new: <c>u^2</c> becomes <c>u_old*u</c>.</summary>
    Factor,

    /// <summary>All of it is taken at the old level: <c>u^2</c> becomes <c>u_old^2</c>.</summary>
    Whole,
}
