namespace PdeDsl.Parts;

/// <summary>A way to solve the linear systems of a scheme.</summary>
public abstract class LinearSolver
{
    private protected LinearSolver()
    {
    }

    /// <summary>Whether it solves to rounding, so that a linear problem needs no iteration.</summary>
    internal virtual bool IsDirect => true;

    /// <summary>Makes the working state for one matrix, whose entries will change and whose pattern will not.</summary>
    internal abstract Factorization For(SchemeMatrix matrix);
}

/// <summary>A <see cref="LinearSolver"/> at work on one matrix.</summary>
internal abstract class Factorization
{
    /// <summary>Takes up the matrix's present entries, which it may overwrite.</summary>
    public abstract void Factor();

    /// <summary>Replaces a right side by the solution. A singular matrix gives values that are not finite.</summary>
    public abstract void Solve(Span<double> vector);

    /// <summary>Does both, which some can do faster together.</summary>
    public virtual void FactorAndSolve(Span<double> vector)
    {
        Factor();
        Solve(vector);
    }
}
