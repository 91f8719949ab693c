namespace PdeDsl;

/// <summary>Names the unknowns. Without it they are the names that are differentiated or given a condition.</summary>
/// <param name="names">For example <c>"u", "w(t)"</c>, where <c>w</c> depends on time alone.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class UnknownsAttribute(params string[] names) : Attribute
{
    /// <summary>The names as written.</summary>
    public IReadOnlyList<string> Names { get; } = names;

    /// <summary>Whether the unknowns are complex.</summary>
    public bool Complex { get; set; }
}
