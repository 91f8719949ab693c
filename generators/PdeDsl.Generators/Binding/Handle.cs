namespace PdeDsl.Generators.Binding;

/// <summary>A problem's handles, and how generated code holds them.</summary>
/// <param name="ClassName">The nested class that holds them.</param>
/// <param name="Problem">The problem's type as C#.</param>
/// <param name="IsRecord">Whether a copy is made by <c>with</c>.</param>
/// <param name="Handles">One for each member that a copy can be given another value of.</param>
internal sealed record HandleSet(string ClassName, string Problem, bool IsRecord, EquatableArray<Handle> Handles);

/// <summary>How a copy of a problem is given a new value.</summary>
internal enum Storage
{
    Assignable,

    /// <summary>A property whose setter is <c>init</c>, or out of reach.</summary>
    Setter,

    /// <summary>A read-only field, or the field behind a property.</summary>
    Field,

    /// <summary>A primary-constructor parameter, which only the class's instance members can reach.</summary>
    Captured,
}

/// <summary>A parameter or a function that studies can change.</summary>
/// <param name="Name">The name that it would like.</param>
/// <param name="Member">The member's own name.</param>
/// <param name="Type">The keyword of its numeric type, or null for a function.</param>
/// <param name="Storage">How it is set.</param>
internal sealed record Handle(string Name, string Member, string? Type, Storage Storage)
{
    public bool IsPublic { get; init; } = true;

    /// <summary>The type that declares it, as C#.</summary>
    public string Owner { get; init; } = "";

    /// <summary>The metadata name of the field that holds it.</summary>
    public string Field { get; init; } = "";

    /// <summary>Whether the class's own C# may read it, so that a method's result may change with it.</summary>
    public bool IsReadByCode { get; init; }

    /// <summary>Whether something else is computed from it during construction, which a changed copy does not repeat.</summary>
    public bool LeavesStale { get; init; }
}
