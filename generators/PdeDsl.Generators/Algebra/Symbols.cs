namespace PdeDsl.Generators.Algebra;

/// <summary>A function that the solver must find. Two unknowns are the same only if they are the same object.</summary>
internal sealed class Unknown(string name, bool isField)
{
    public string Name { get; } = name;

    /// <summary>Whether it varies in space.</summary>
    public bool IsField { get; } = isField;

    public bool IsComplex { get; init; }

    public ComplexPart Part { get; init; }

    public UnknownRole Role { get; init; }
}

/// <summary>Which part of a complex quantity a real one is. The names are those of the runtime.</summary>
internal enum ComplexPart
{
    None,
    Real,
    Imaginary,
}

/// <summary>Why an unknown exists. The names are those of the runtime.</summary>
internal enum UnknownRole
{
    Declared,
    Rate,
    Flux,
    PointValue,
    Memory,
}

/// <summary>A linear reading of an unknown: its value or a derivative.</summary>
internal sealed record Reading(Unknown Unknown, int SpaceOrder = 0, int TimeOrder = 0)
{
    /// <summary>How much of the order in space is along the second coordinate.</summary>
    public int YOrder { get; init; }

    /// <summary>How much of it is along the third.</summary>
    public int ZOrder { get; init; }

    public int Along(int axis) => axis == 0 ? SpaceOrder - YOrder - ZOrder : axis == 1 ? YOrder : ZOrder;

    public Reading Raised(int axis, int order = 1) =>
        this with { SpaceOrder = SpaceOrder + order, YOrder = YOrder + (axis == 1 ? order : 0), ZOrder = ZOrder + (axis == 2 ? order : 0) };

    public string Spell(params string?[]? coordinates) => SpaceOrder + TimeOrder == 0
        ? Unknown.Name
        : $"{Unknown.Name}_{string.Concat((coordinates ?? []).SelectMany((name, axis) => Enumerable.Repeat(name, Along(axis))))}"
            + new string('t', TimeOrder);
}

/// <summary>A number that is fixed when a solve starts.</summary>
/// <param name="Name">The member's name.</param>
/// <param name="Access">The C# that reads it from within the problem's class.</param>
/// <param name="IsComplex">Whether it is complex.</param>
internal sealed record Parameter(string Name, string Access, bool IsComplex = false);

/// <summary>A function that is known only by its values, or a partial derivative of one.</summary>
/// <param name="Name">The member's name, or that of one of the runtime's functions.</param>
/// <param name="Arity">The number of arguments.</param>
/// <param name="Access">The C# that reads the member from within the problem's class; null for the runtime's functions.</param>
/// <param name="Invocation">For a member that holds an object, what follows the object to call it; null for a method.</param>
internal sealed record Callee(string Name, int Arity, string? Access = null, string? Invocation = null)
{
    /// <summary>The function that this is a derivative of, if it is one.</summary>
    public Callee? Primitive { get; init; }

    /// <summary>The argument by which <see cref="Primitive"/> is differentiated.</summary>
    public int By { get; init; }

    public bool IsBuiltIn => Access is null;

    public static Callee BesselJ { get; } = new("BesselJ", 2);

    public static Callee BesselI { get; } = new("BesselI", 2);

    public static Callee MittagLeffler { get; } = new("MittagLeffler", 3);

    public static Callee Digamma { get; } = new("Digamma", 1);
}
