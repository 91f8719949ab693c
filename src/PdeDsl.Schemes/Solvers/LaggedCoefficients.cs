namespace PdeDsl.Schemes;

/// <summary>
/// Solves each step's equations with their coefficients frozen at the old level. Order 1 in time whatever the stepper, and stable only as
/// far as the lagged terms allow. Hussein and Sabawi (2025) keep a factor of the reaction new; Ali, Haq, Nisar and Baleanu (2021) lag all
/// of it. A steady problem repeats the solve, which converges linearly if at all.
/// </summary>
internal sealed class LaggedCoefficients(LaggedReaction reaction) : NonlinearSolver
{
    private const int MaxIterations = 500;

    private readonly Action<Assembler> _freeze = assembler => FrozenCoefficients.Apply(assembler, reaction);

    public override string ToString() => reaction == LaggedReaction.Whole ? "lagged coefficients and reaction" : "lagged coefficients";

    internal override void Solve(ImplicitEquations equations, Span<double> values)
    {
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            equations.System.Request.CancellationToken.ThrowIfCancellationRequested();
            equations.Correct(values, _freeze);
            double size = equations.IsSteady ? equations.RelativeChange(values) : 0;
            if (!double.IsFinite(size) || Newton.Settled(size, previous, 1e-12))
            {
                return;
            }

            previous = size;
        }

        throw SchemeFailures.NotConverged(equations.System, "The iteration on lagged coefficients", MaxIterations, equations.Time);
    }
}
