using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Binding;

/// <summary>All that the generator needs from a problem's class. It holds no symbols and no positions, so it can be cached.</summary>
/// <param name="Host">The class.</param>
/// <param name="Statements">Its attributes from this library, in order.</param>
/// <param name="Members">The members that a text could name.</param>
/// <param name="Handles">The members that studies can vary.</param>
internal sealed record Declaration(Host Host, EquatableArray<Statement> Statements, EquatableArray<Member> Members, HandleSet Handles);

/// <summary>The class that a problem is declared on.</summary>
/// <param name="Name">Its plain name.</param>
/// <param name="MetadataName">The name by which a compilation finds it again.</param>
/// <param name="Namespace">Its namespace as C#, or null for the global one.</param>
/// <param name="Headers">The partial declarations that reopen it, outermost first.</param>
/// <param name="Obstacle">Why nothing can be added to it, if that is so.</param>
internal sealed record Host(string Name, string MetadataName, string? Namespace, EquatableArray<string> Headers, Finding? Obstacle);

/// <summary>The attributes; each name is that of its class without the suffix.</summary>
internal enum StatementKind
{
    Equation,
    Domain,
    Initial,
    Boundary,
    Let,
    Unknowns,
    Guess,
    Exact,
    Region,
    History,
    Minimize,
    Control,
}

/// <summary>One attribute.</summary>
/// <param name="Kind">Which it is.</param>
/// <param name="Texts">Its strings, in the order of its constructor's parameters.</param>
/// <param name="Flag">Its named option: <c>Periodic</c> or <c>Complex</c>.</param>
internal sealed record Statement(StatementKind Kind, EquatableArray<string> Texts, bool Flag);

internal enum MemberKind
{
    Real,
    Complex,
    Function,

    /// <summary>A value of a type that an equation cannot use.</summary>
    OtherValue,

    /// <summary>A method that an equation cannot call.</summary>
    OtherMethod,
}

/// <summary>A property, field, constant, primary-constructor parameter or method.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Kind">What it can be used as.</param>
/// <param name="Access">The C# that reads it from within the class.</param>
/// <param name="Type">Its type or signature, for messages.</param>
internal sealed record Member(string Name, MemberKind Kind, string Access, string Type)
{
    public bool IsPublic { get; init; }

    /// <summary>The value of a constant.</summary>
    public double? Constant { get; init; }

    /// <summary>A function's number of arguments.</summary>
    public int Arity { get; init; }

    /// <summary>For a function that is held as an object, what follows the object to call it.</summary>
    public string? Invocation { get; init; }

    /// <summary>Whether a caller can set it and the class's own C# never reads it, so that only a text can give it an effect.</summary>
    public bool NeedsUse { get; init; }

    public bool IsNumber => Kind is MemberKind.Real or MemberKind.Complex;
}
