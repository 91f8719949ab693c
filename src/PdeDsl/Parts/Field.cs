namespace PdeDsl.Parts;

/// <summary>An unknown that varies in space, as a <see cref="SpacePart"/> sees it.</summary>
public sealed class Field
{
    internal Field()
    {
    }

    /// <summary>Its name, for messages.</summary>
    public required string Name { get; init; }

    /// <summary>The domain's left end.</summary>
    public double Left { get; internal init; }

    /// <summary>The domain's right end.</summary>
    public double Right { get; internal init; }

    /// <summary>Whether the ends are joined.</summary>
    public bool IsPeriodic { get; internal init; }

    /// <summary>Its highest space derivative in the equations, which is the number of conditions that it adds to the system.</summary>
    public int Order { get; internal init; }

    /// <summary>How the conditions at the left end read it.</summary>
    public EndCondition AtLeft { get; internal init; }

    /// <summary>How the conditions at the right end read it.</summary>
    public EndCondition AtRight { get; internal init; }

    /// <summary>Whether it is one of a field and its flux, which the generator separates where a coefficient may jump.</summary>
    internal bool InFluxPair { get; init; }

    /// <summary>Whether the system has a field of order 0 or 1, as one of second order in time has.</summary>
    internal bool BesideLowerOrder { get; init; }
}

/// <summary>How the conditions at one end read a field. Where several apply, the last listed is given.</summary>
public enum EndCondition
{
    /// <summary>They do not read it.</summary>
    None,

    /// <summary>They read its value, as a Dirichlet condition does.</summary>
    OnValue,

    /// <summary>One of them reads its time derivative.</summary>
    Dynamic,

    /// <summary>One without its time derivative reads a space derivative, as a Neumann or Robin condition does.</summary>
    OnSlope,
}
