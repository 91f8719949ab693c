using PdeDsl.CompilerServices;
using PdeDsl.Memory;
using PdeDsl.Solutions;

namespace PdeDsl.Parts;

/// <summary>A discretisation in space. It holds settings only, so one part serves many solves at once.</summary>
public abstract class SpacePart
{
    /// <summary>Whether shifted terms read its bases outside the domain too, and not the history.</summary>
    internal virtual bool Extrapolates => false;

    /// <summary>The linear solver when none is named, if not banded LU.</summary>
    internal virtual LinearSolver? OwnSolver => null;

    /// <summary>Chooses how one unknown is stored and read along one coordinate.</summary>
    /// <param name="field">What is known of the unknown.</param>
    /// <exception cref="UnsuitableMethodException">The part cannot represent such an unknown.</exception>
    public abstract Basis Discretize(Field field);

    /// <summary>Discretises a problem in two or three dimensions.</summary>
    internal virtual SpatialScheme Cover(Model model, SolveLimits limits) => throw new UnsuitableMethodException(
        $"The space part ({this}) works in one dimension, and {model.Shape.Name} has {model.Shape.Axes.Length}. " +
        "Choose polynomials, central differences, lumped simplices, HDG or fragile points, or leave the method out.");

    /// <summary>Refuses a kind of problem that it cannot solve.</summary>
    internal virtual void Check(ModelShape shape)
    {
    }

    /// <summary>Makes its own quadrature for an integral, if it has one.</summary>
    internal virtual TermEvaluator? CreateIntegral(ScopeEvaluator scope, MemoryTerm term) => null;

    /// <summary>The answer that is read, given the one that its bases hold.</summary>
    internal virtual Trajectory Interpolant(Model model, Trajectory stored) => stored;
}
