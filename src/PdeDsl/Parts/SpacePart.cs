namespace PdeDsl.Parts;

/// <summary>A discretisation in space. It holds settings only, so one part serves many solves at once.</summary>
public abstract class SpacePart
{
    /// <summary>Chooses how one unknown is stored and read along one coordinate.</summary>
    /// <param name="field">What is known of the unknown.</param>
    /// <exception cref="UnsuitableMethodException">The part cannot represent such an unknown.</exception>
    public abstract Basis Discretise(Field field);
}
