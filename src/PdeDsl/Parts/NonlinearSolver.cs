namespace PdeDsl.Parts;

/// <summary>A way to solve the equations of an implicit step or of a steady problem.</summary>
public abstract class NonlinearSolver
{
    private protected NonlinearSolver()
    {
    }

    /// <summary>Whether it can solve equations that have terms with memory.</summary>
    internal virtual bool TakesMemory => false;

    /// <summary>Replaces a prediction by the solution.</summary>
    internal abstract void Solve(ImplicitEquations equations, Span<double> values);

    /// <summary>Refuses a kind of problem that it cannot solve.</summary>
    internal virtual void Check(bool hasTime)
    {
    }
}
