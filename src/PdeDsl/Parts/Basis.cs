namespace PdeDsl.Parts;

/// <summary>One field as a list of coefficients: how it is read from them, and where its equation is imposed.</summary>
/// <remarks>
/// The coefficients, which should be of the size of the field's values, outnumber the collocation points by
/// <see cref="Field.Order"/>. On a periodic domain the two numbers are equal.
/// </remarks>
public abstract class Basis
{
    /// <summary>The mesh, rising from the left end to the right.</summary>
    public abstract IReadOnlyList<double> Nodes { get; }

    /// <summary>Where the field's equation is imposed.</summary>
    public abstract IReadOnlyList<double> CollocationPoints { get; }

    /// <summary>
    /// One reading for each coefficient, near it and in the same order, that is made to match the initial value or the guess.
    /// By default, the value at each node.
    /// </summary>
    public virtual IReadOnlyList<(double X, int Order)> Interpolation => [.. Nodes.Select(static x => (x, 0))];

    /// <summary>For a fitted scheme, the factor of the equation's second derivative, from the ratio of convection to diffusion.</summary>
    internal virtual Func<double, double>? Fitting => null;

    /// <summary>A derivative at any place in the domain, as a weighted sum of coefficients. Threads may call it at once.</summary>
    /// <param name="x">The place.</param>
    /// <param name="order">How often to differentiate; zero for the value.</param>
    public abstract IEnumerable<Term> Read(double x, int order);

    /// <summary>The weighted samples of the equation that make up the row of a collocation point. A weak form has several.</summary>
    internal virtual (Sample Sample, double Weight)[] Test(int row, double x) => [(new(x), 1)];

    /// <summary>A derivative as the equation takes it at a sample.</summary>
    internal virtual IEnumerable<Term> Read(Sample sample, int order) => Read(sample.X, order);
}

/// <summary>One term of a weighted sum of a <see cref="Basis"/>'s coefficients. A sum may name a coefficient more than once.</summary>
/// <param name="Coefficient">The coefficient's index.</param>
/// <param name="Weight">Its factor.</param>
public readonly record struct Term(int Coefficient, double Weight);

/// <summary>A place at which the equations are evaluated.</summary>
/// <param name="X">The place.</param>
/// <param name="Variant">
/// Tells apart a basis's ways of reading there, such as from the left and from the right; zero for the plain one.
/// </param>
internal readonly record struct Sample(double X, int Variant = 0);
