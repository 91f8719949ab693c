namespace PdeDsl;

/// <summary>
/// A known solution. It gives the true error, supplies conditions that were left out, and is checked against the equations.
/// </summary>
/// <param name="value">For example <c>"u = exp(-t)*sin(x)"</c>.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class ExactAttribute(string value) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Value { get; } = value;
}
