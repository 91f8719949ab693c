using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Binding;

/// <summary>A problem with every name resolved. Lowering turns one into another, step by step.</summary>
internal sealed record Problem(Pool Pool, Domain? Domain, bool HasTime)
{
    /// <summary>The domains and the region of a problem in two or three dimensions, whose first domain is <see cref="Domain"/>.</summary>
    public Box? Box { get; init; }

    /// <summary>What a problem with <c>[Minimize]</c> asks for.</summary>
    public Goal? Goal { get; init; }

    public IReadOnlyList<Unknown> Unknowns { get; init; } = [];

    /// <summary>The equations, which have no place, and the conditions, which have one.</summary>
    public IReadOnlyList<Relation> Relations { get; init; } = [];

    public IReadOnlyList<Assignment> Initials { get; init; } = [];

    public IReadOnlyList<Assignment> Guesses { get; init; } = [];

    public IReadOnlyList<Assignment> Exacts { get; init; } = [];

    public IReadOnlyList<Assignment> Histories { get; init; } = [];

    public IReadOnlyList<Output> Outputs { get; init; } = [];

    /// <summary>What each unknown that lowering adds stands for, in terms of earlier ones.</summary>
    public IReadOnlyList<(Unknown Unknown, Expr Value)> Definitions { get; init; } = [];

    public IEnumerable<Relation> Interior => Relations.Where(relation => relation.IsInterior);

    public Printer Printer => Box is null ? new(Domain?.Coordinate) : new([.. Box.Domains.Select(domain => domain.Coordinate)]);

    public Problem WithResiduals(Func<Relation, Expr> rewrite) =>
        this with { Relations = [.. Relations.Select(relation => relation with { Residual = rewrite(relation) })] };

    public Problem WithOutputs(Fold<Expr> rewrite) =>
        this with { Outputs = [.. Outputs.Select(output => output with { Parts = Array.ConvertAll(output.Parts, part => rewrite[part]) })] };

    /// <summary>Adds unknowns, each with what it stands for.</summary>
    public Problem WithUnknowns(IReadOnlyList<(Unknown Unknown, Expr Value)> added) =>
        this with { Unknowns = [.. Unknowns, .. added.Select(definition => definition.Unknown)], Definitions = [.. Definitions, .. added] };
}

internal sealed record Domain(string Coordinate, Expr Left, Expr Right, bool IsPeriodic, Site Site)
{
    /// <summary>The place a share of the way from the left end to the right.</summary>
    public Expr Across(double share) => Left + (share * (Right - Left));
}

/// <summary>An equation or a condition.</summary>
/// <param name="Residual">The left side minus the right.</param>
/// <param name="Text">What the user wrote, for messages.</param>
/// <param name="Site">Where.</param>
/// <param name="Place">The point at which a condition holds.</param>
internal sealed record Relation(Expr Residual, string Text, Site Site, Expr? Place = null)
{
    /// <summary>For the equation that defines a flux, that flux.</summary>
    public Unknown? Flux { get; init; }

    /// <summary>In two or three dimensions, where a condition holds. Its place is then the face's coordinate, or else zero.</summary>
    public Border? Border { get; init; }

    /// <summary>The field that such a condition is for, once that is known.</summary>
    public Unknown? Field { get; init; }

    /// <summary>Whether it only holds a control at its guess, and is no part of the problem.</summary>
    public bool IsPlaceholder { get; init; }

    public bool IsInterior => Place is null && Residual.Has(Traits.Field);
}

/// <summary>An initial value, a guess or an exact form.</summary>
internal sealed record Assignment(Reading Target, Expr Value, string Text, Site Site);

/// <summary>A <c>[Let]</c>: one part, or after lowering the real and the imaginary part.</summary>
internal sealed record Output(string Name, Expr[] Parts);
