namespace PdeDsl;

/// <summary>A function that is chosen so as to minimise.</summary>
/// <param name="control"><c>"w"</c>, or <c>"w(t)"</c> if it depends on time alone; with bounds, <c>"w in [0, 1]"</c>.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class ControlAttribute(string control) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Control { get; } = control;
}
