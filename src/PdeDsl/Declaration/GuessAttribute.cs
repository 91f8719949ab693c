namespace PdeDsl;

/// <summary>Where the search for a steady solution, or for the start of a constraint, begins. It picks the branch.</summary>
/// <param name="value">For example <c>"u = sin(2*pi*x)"</c>.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class GuessAttribute(string value) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Value { get; } = value;
}
