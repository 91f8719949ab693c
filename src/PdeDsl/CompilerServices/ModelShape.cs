using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>
/// What the generator knows of a problem whatever its parameters' values: a real system, first order in time, over slots.
/// </summary>
/// <remarks>
/// The point and lumped equations together number the unknowns that are not fields plus, unless the domain is periodic,
/// the sum of the fields' orders in space. In two or three dimensions every unknown is a field of order 2 at most, and the groups
/// are the interior one and those that <see cref="Axes"/> and <see cref="Region"/> name.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ModelShape
{
    /// <summary>The problem's class name.</summary>
    public required string Name { get; init; }

    /// <summary>
    /// The first space coordinate's name, or null where there is none. A problem without <c>t</c> is a steady one, even if all
    /// its conditions are at one end.
    /// </summary>
    public string? Coordinate { get; init; }

    /// <summary>Whether the domain's ends are joined.</summary>
    public bool IsPeriodic { get; init; }

    /// <summary>The coordinates of a problem in two or three dimensions; none for any other.</summary>
    public AxisInfo[] Axes { get; init; } = [];

    /// <summary>The shape that is cut out of the box, or null for the whole box.</summary>
    public RegionInfo? Region { get; init; }

    /// <summary>Whether the problem has <c>t</c>.</summary>
    public bool HasTime { get; init; }

    /// <summary>The unknowns, fields first.</summary>
    public required UnknownInfo[] Unknowns { get; init; }

    /// <summary>The equations and conditions.</summary>
    public required EquationGroup[] Groups { get; init; }

    /// <summary>The guards of all groups. <see cref="Batch{T}.Floors"/> has one entry for each.</summary>
    public GuardInfo[] Guards { get; init; } = [];

    /// <summary>The rows that <see cref="Model.Features{T}"/> writes.</summary>
    public FeatureInfo[] Features { get; init; } = [];

    /// <summary>The names that <see cref="Model.Output{T}"/> computes.</summary>
    public OutputInfo[] Outputs { get; init; } = [];

    /// <summary>The texts of the relations that <see cref="Model.ExactDefects{T}"/> checks.</summary>
    public string[] ExactChecks { get; init; } = [];

    /// <summary>The integrals, delays and fractional derivatives, or null if there are none.</summary>
    public MemoryShape? Memory { get; init; }

    /// <summary>In the shape of a <see cref="Model.Lagrangian"/>, what its groups and unknowns stand for.</summary>
    public ControlShape? Control { get; init; }

    /// <summary>The names of the space coordinates.</summary>
    internal string[] Coordinates =>
        Coordinate is null ? [] : Axes.Length == 0 ? [Coordinate] : Array.ConvertAll(Axes, static axis => axis.Name);

    /// <summary>Those, and then <c>t</c>.</summary>
    internal string[] Variables => HasTime ? [.. Coordinates, "t"] : Coordinates;

    /// <summary>The user's unknowns, as they are read by name.</summary>
    internal IEnumerable<string> Quantities =>
        Unknowns.Where(static unknown => unknown.Role == UnknownRole.Declared).Select(static unknown =>
        unknown.Part switch { ComplexPart.Real => $"re({unknown.Name})", ComplexPart.Imaginary => $"im({unknown.Name})", _ => unknown.Name });
}
