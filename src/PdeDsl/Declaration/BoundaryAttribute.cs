namespace PdeDsl;

/// <summary>A relation that holds at a place: Dirichlet, Neumann, Robin, nonlinear or dynamic.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class BoundaryAttribute : Attribute
{
    /// <summary>A relation that holds on the whole boundary.</summary>
    /// <param name="relation">For example <c>"u = 0"</c> or <c>"dn(u) = -h*u"</c>.</param>
    public BoundaryAttribute(string relation) => Relation = relation;

    /// <summary>A relation that holds at one place.</summary>
    /// <param name="place">For example <c>"x = 0"</c>: an end, or an inner point.</param>
    /// <param name="relation">For example <c>"u_x + 2*u = 0"</c>.</param>
    public BoundaryAttribute(string place, string relation) => (Place, Relation) = (place, relation);

    /// <summary>The place as written, or null for the whole boundary.</summary>
    public string? Place { get; }

    /// <summary>The relation as written.</summary>
    public string Relation { get; }
}
