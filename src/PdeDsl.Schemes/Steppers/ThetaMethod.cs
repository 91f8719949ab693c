using System.Numerics;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// <c>theta*F(new) + (1 - theta)*F(old) = 0</c>, both with the step's difference quotient as the time derivative; constraints hold at the
/// new level. Order 2 for <c>theta = 1/2</c>, and otherwise 1. A-stable from 1/2 up, and L-stable at 1. Crank and Nicolson (1947), as
/// used by Shallu and Kukreja (2024) and, with <c>theta = 1</c>, by Jiwari and Mittal (2011).
/// </summary>
internal sealed class ThetaMethod(TimeMesh times, double theta) : Stepper(times, theta == 0.5 ? 2 : 1)
{
    public override Func<Complex, Complex>? StabilityFunction => theta < 0.5 ? z => (1 + ((1 - theta) * z)) / (1 - (theta * z)) : null;

    internal override MemoryKinds Remembers => theta == 1 ? MemoryKinds.Values | MemoryKinds.Rates : MemoryKinds.Values;

    public override TimeStep Begin(DiscreteSystem system)
    {
        (ImplicitEquations equations, NonlinearSolver solver, double oldWeight) = (system.Implicit, system.Nonlinear, (1 - theta) / theta);
        return (from, to, values) =>
        {
            equations.Pose(to, 1 / (to - from), values, from, oldWeight);
            solver.Solve(equations, values);
        };
    }

    public override string ToString() =>
        Invariant($"{theta switch { 1 => "backward Euler", 0.5 => "Crank-Nicolson", _ => Invariant($"theta = {theta}") }} ({Times})");
}
