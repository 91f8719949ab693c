namespace PdeDsl;

/// <summary>Cuts a shape out of the box that two <c>[Domain]</c>s span. With several, the shape is what they have in common.</summary>
/// <param name="inequalities">For example <c>"x^2 + y^2 &lt;= 1"</c>, or several joined by <c>and</c> and <c>or</c>.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class RegionAttribute(string inequalities) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Inequalities { get; } = inequalities;
}
