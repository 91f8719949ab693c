namespace PdeDsl;

/// <summary>A functional to minimise: a variational problem or, with <see cref="ControlAttribute"/>, optimal control.</summary>
/// <param name="objective">For example <c>"y(1)^2 + integral(w(s)^2, s, 0, 1)"</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class MinimizeAttribute(string objective) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Objective { get; } = objective;
}
