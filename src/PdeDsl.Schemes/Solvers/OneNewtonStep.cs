namespace PdeDsl.Schemes;

/// <summary>
/// One step of Newton's method from the old level. With Crank-Nicolson it is the linearly implicit trapezoidal rule, which keeps order 2
/// and A-stability where the factor of the time derivative is constant. Shallu and Kukreja (2025), Highly accurate spline collocation
/// technique for the numerical solution of generalized Burgers-Fisher's problem.
/// </summary>
internal sealed class OneNewtonStep : NonlinearSolver
{
    internal override bool TakesMemory => true;

    public override string ToString() => "one Newton step";

    internal override void Solve(ImplicitEquations equations, Span<double> values) => equations.Correct(values);

    internal override void Check(bool hasTime)
    {
        if (!hasTime)
        {
            throw new UnsuitableMethodException(
                "One Newton step needs an old level close to the answer, which a steady problem does not have. Choose Newton's method.");
        }
    }
}
