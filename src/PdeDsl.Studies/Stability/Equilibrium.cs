using System.Numerics;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Stability;

namespace PdeDsl.Studies;

/// <summary>A state in which a problem in time stays.</summary>
public sealed class Equilibrium
{
    private readonly Model _model;
    private readonly double _tolerance;

    internal Equilibrium(Model model, Solution solution, double tolerance) => (_model, Solution, _tolerance) = (model, solution, tolerance);

    /// <summary>The state. It is read without a time.</summary>
    public Solution Solution { get; }

    /// <summary>
    /// Whether every small disturbance dies away. One that neither grows nor decays, within the tolerance, makes this false.
    /// </summary>
    /// <exception cref="NotSupportedException">The problem has more than one coordinate.</exception>
    public bool IsStable => Eigenvalues(2) is var leading
        && leading[0].Real < -_tolerance * Math.Min(leading.Max(static value => value.Magnitude), 1);

    /// <summary>The eigenvalues with the largest real parts, in falling order: the rates at which small disturbances grow.</summary>
    /// <param name="count">How many, at most.</param>
    /// <exception cref="NotSupportedException">The problem has more than one coordinate.</exception>
    /// <exception cref="SolveException">They do not reach the tolerance.</exception>
    public IReadOnlyList<Complex> Eigenvalues(int count = 6)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        RestSystem.Check(_model, "Finding eigenvalues");
        var state = (ElementTrajectory)Solution.Data.Trajectory;
        using RestSystem system = new(_model, state.Layout);
        return Spectrum.Leading(system, RestSystem.Read(state), count, _tolerance);
    }
}
