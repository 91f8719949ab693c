namespace PdeDsl;

/// <summary>
/// The value of an unknown before the start, or outside the domain, for delayed and shifted terms. Its derivatives follow from it.
/// </summary>
/// <param name="value">For example <c>"u = exp(-t)"</c>.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class HistoryAttribute(string value) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Value { get; } = value;
}
