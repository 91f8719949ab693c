namespace PdeDsl;

/// <summary>The value of an unknown, or of a time derivative of it, at the start.</summary>
/// <param name="value">For example <c>"u = sin(pi*x)"</c> or <c>"u_t = 0"</c>.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class InitialAttribute(string value) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Value { get; } = value;
}
