namespace PdeDsl;

/// <summary>A name for an expression, which may use coordinates, unknowns and earlier names.</summary>
/// <param name="definition">For example <c>"k = sqrt(a^2 + 4*b)"</c>.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class LetAttribute(string definition) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Definition { get; } = definition;
}
