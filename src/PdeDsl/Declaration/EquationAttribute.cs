namespace PdeDsl;

/// <summary>One equation of the problem. There is one for each unknown; one with no time derivative is a constraint.</summary>
/// <param name="equation">For example <c>"u_t = d*u_xx - k*u"</c>. Either side may hold any term.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class EquationAttribute(string equation) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Equation { get; } = equation;
}
