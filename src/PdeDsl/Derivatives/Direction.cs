using PdeDsl.CompilerServices;

namespace PdeDsl.Derivatives;

/// <summary>Something to differentiate by.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Value">Its present value.</param>
/// <param name="Variation">The model's derivative by it.</param>
/// <param name="With">The problem at another value.</param>
internal sealed record Direction(string Name, double Value, ModelVariation Variation, Func<double, IProblem> With)
{
    /// <summary>Derivatives are carried times this, so that they have the units of the unknowns.</summary>
    public double Scale => Value == 0 ? 1 : Math.Abs(Value);

    /// <summary>What it moves that the variation does not account for, or null.</summary>
    public string? Obstacle => Variation.Obstacle ?? (MovesPlaces ? "an end of the domain or the place of a condition" : null);

    private bool MovesPlaces =>
        (Variation.Shape.Coordinate is not null
            && Enumerable.Range(0, Math.Max(Variation.Shape.Axes.Length, 1))
                .Any(axis => Variation.EndOf(axis, 0) != 0 || Variation.EndOf(axis, 1) != 0))
        || Variation.Shape.Groups.Index().Any(pair => pair.Item.Kind == GroupKind.Point && Variation.Place(pair.Index) != 0);

    public static Direction Of<TProblem>(Parameter<TProblem> parameter, TProblem problem) where TProblem : class, IProblem =>
        new(parameter.Name, parameter.ValueIn(problem), parameter.VariationOf(problem), value => parameter.With(problem, value));
}
