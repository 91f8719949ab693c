using PdeDsl.CompilerServices;

namespace PdeDsl.Parts;

/// <summary>
/// A discretisation in two or three dimensions: each field's coefficients, the row that goes with each, and how slots are read from them.
/// </summary>
/// <remarks>
/// A weak form needs no more than that. Its second derivatives are read as the functions whose integrals against the test functions
/// are what integration by parts gives, with the fluxes and penalties. So the equation is tested as it stands.
/// </remarks>
internal abstract class SpatialScheme(Model model)
{
    private readonly List<double[]> _sites = [];

    public Model Model { get; } = model;

    public abstract int Elements { get; }

    /// <summary>The mesh along the first coordinate, if it is a product of such.</summary>
    public virtual IReadOnlyList<double> Nodes => [];

    /// <summary>Where errors are measured, with the weights of an integral over the domain.</summary>
    public abstract IEnumerable<(double[] Place, double Weight)> Rule { get; }

    protected ModelShape Shape => Model.Shape;

    protected int Axes => Shape.Axes.Length;

    /// <summary>The coordinates of a sample's site, and then its outward normal if it is on the boundary.</summary>
    public double[] SiteOf(Sample sample) => _sites[sample.Variant];

    public abstract IReadOnlyList<Coefficient> CoefficientsOf(int field);

    /// <summary>A slot's space derivative as the equations take it at a site, in the coefficients of the slot's field.</summary>
    public abstract IEnumerable<Term> Read(Slot slot, int site);

    /// <summary>The same as a user reads it, anywhere in the domain. Threads may call it at once.</summary>
    public abstract IEnumerable<Term> Read(Slot slot, double[] place);

    /// <summary>The coefficients that match a function. Those that the constraints determine may be rough.</summary>
    public abstract double[] Fit(int field, Func<double[], double> value);

    /// <summary>Adds a place at which equations are evaluated. Sites are numbered in the order of these calls.</summary>
    protected Sample AddSite(double[] place, double[]? normal = null)
    {
        _sites.Add([.. place, .. normal ?? []]);
        return new(place[0], _sites.Count - 1);
    }

    /// <summary>A field's condition in a group, if the group exists and has one.</summary>
    protected (int Group, int Equation)? ConditionIn(int group, int field) =>
        group >= 0 && Array.IndexOf(Shape.Groups[group].Fields, field) is >= 0 and int equation ? (group, equation) : null;

    /// <summary>Whether a condition holds its own field and no space derivative, as a Dirichlet condition does.</summary>
    protected bool FixesValue((int Group, int Equation) condition)
    {
        EquationGroup group = Shape.Groups[condition.Group];
        Slot[] slots = [.. Layout.SlotsOf(group, condition.Equation)];
        return slots.All(static slot => slot.SpaceOrder == 0) && slots.Any(slot => slot.Unknown == group.Fields[condition.Equation]);
    }

    /// <summary>The outward normal of a face of the box.</summary>
    protected double[] NormalOf(int axis, int side) => [.. Enumerable.Range(0, Axes).Select(other => other == axis ? (2.0 * side) - 1 : 0)];
}

/// <summary>One coefficient of a field, and the row that goes with it.</summary>
/// <param name="Place">Where it sits, by which the columns are ordered.</param>
/// <param name="Group">The group of the equation that its row tests.</param>
/// <param name="Equation">That equation's index in the group.</param>
/// <param name="Samples">The samples of the equation, and their weights.</param>
internal sealed record Coefficient(double[] Place, int Group, int Equation, (Sample Sample, double Weight)[] Samples)
{
    /// <summary>In place of samples, a sum of the field's coefficients that must vanish.</summary>
    public Term[] Link { get; init; } = [];

    /// <summary>The element that it is private to, or -1.</summary>
    public int Owner { get; init; } = -1;
}
