using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>A real system, first order in time, with every row of every kernel. It mirrors the runtime's model and its shape.</summary>
internal sealed record LoweredModel(
    Problem Problem,
    IReadOnlyList<LoweredUnknown> Unknowns,
    IReadOnlyList<Group> Groups,
    IReadOnlyList<Guard> Guards,
    IReadOnlyList<Feature> Features,
    IReadOnlyList<ExactCheck> ExactChecks)
{
    public LoweredMemory? Memory { get; init; }

    /// <summary>For a problem with <c>[Minimize]</c>, its Lagrangian. This model then holds the controls at their guesses.</summary>
    public LoweredControl? Control { get; init; }

    /// <summary>In two or three dimensions, the index of the group that holds on each part of the boundary that has one.</summary>
    public IReadOnlyDictionary<Border, int> Borders { get; init; } = new Dictionary<Border, int>();
}

internal sealed record LoweredUnknown(Unknown Unknown, int SpaceOrder, Expr? Start, Expr? Exact, Unknown? Rate, bool InFluxPair);

internal enum GroupKind
{
    Interior,
    Point,
    Lumped,
    Boundary,
    Flux,
}

/// <summary>Equations that hold in the same place.</summary>
internal sealed record Group(GroupKind Kind, Expr? Place, IReadOnlyList<Relation> Equations)
{
    public IReadOnlyList<Expr> Slots { get; init; } = [];

    public IReadOnlyList<(int Equation, int Slot, Expr Value)> Entries { get; init; } = [];

    public IReadOnlyList<(Guard Guard, Expr Value)> Guards { get; init; } = [];

    public IReadOnlyList<(string Text, Expr Value)> Terms { get; init; } = [];

    public TermScope Memory { get; init; } = TermScope.Empty;

    public bool IsLinear => Memory.IsLinearIn(Equations.Select(equation => equation.Residual))
        && !Entries.Any(entry => entry.Value.Has(Traits.Unknown))
        && !Equations.Any(equation => equation.Residual.Has(Traits.SwitchOnUnknown));
}

internal enum GuardKind
{
    NonNegative,
    Pole,
    Diffusivity,
}

/// <summary>An expression whose sign the solver watches. A power and its derivatives have one guard, and so one floor.</summary>
internal sealed record Guard(GuardKind Kind, Expr Subject, Expr? Exponent = null)
{
    /// <summary>The guard of a guarded function, unless its argument cannot fall below zero.</summary>
    public static Guard? Of(Expr node) => node.Op switch
    {
        Op.GuardedPower when node.Args[0].Positivity < Positivity.Squares => new(GuardKind.NonNegative, node.Args[0], node.Args[1]),
        Op.GuardedLog => new(GuardKind.NonNegative, node.Args[0]),
        Op.ExtraDiffusivity => new(GuardKind.Diffusivity, node.Args[0]),
        _ => null,
    };

    /// <summary>The term that it protects.</summary>
    public Expr Term => Kind != GuardKind.NonNegative ? Subject
        : Exponent is null ? Subject.Pool.GuardedLog(Subject, 0) : Subject.Pool.GuardedPower(Subject, Exponent, 0);
}

internal enum FeatureKind
{
    Switch,
    Shape,
    Opaque,
}

internal sealed record Feature(FeatureKind Kind, Expr Value, bool InStartOnly);

/// <summary>What is left of a relation with the exact forms put in, and the size to compare that with.</summary>
internal sealed record ExactCheck(string Text, Expr Defect, Expr Size);
