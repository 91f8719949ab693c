using PdeDsl.LinearAlgebra;

namespace PdeDsl.Stepping;

/// <summary>A problem that is discrete in space, <c>F(t, y, y') = 0</c>, as <see cref="RadauStep"/> needs it.</summary>
internal abstract unsafe class StageSystem
{
    /// <summary>The number of values, and of equations.</summary>
    public abstract int Size { get; }

    /// <summary>Evaluates <c>F</c> at eight stages at once.</summary>
    public abstract void Residual(Octet times, Octet* values, Octet* rates, Octet* residual);

    /// <summary>Factors <c>dF/dy + shift*dF/dy'</c> for four complex shifts at once.</summary>
    public abstract void Factor(double time, double* values, double* rates, Octet shifts);

    /// <summary>Replaces a right side, in the equations' order, by the solution for each shift.</summary>
    public abstract void Solve(Octet* vector);
}
