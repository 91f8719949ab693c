using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Lowering;

/// <summary>All that the runtime needs for a problem's terms with memory. It mirrors the runtime's memory shape.</summary>
internal sealed record LoweredMemory(
    IReadOnlyList<TermScope> Outputs, IReadOnlyList<Requirement> Requirements, IReadOnlyCollection<Unknown> MayJump, bool CouplesPlaces);

/// <summary>The terms of a group, an output or an integrand, each after those that its arguments hold.</summary>
internal sealed record TermScope(IReadOnlyList<MemoryTerm> Terms)
{
    public static TermScope Empty { get; } = new([]);

    public IReadOnlyList<Delay> Delays { get; init; } = [];

    public IEnumerable<Expr> StandIns => Terms.Select(term => term.StandIn);

    /// <summary>What is computed from the scope's own slots, besides its results.</summary>
    public IEnumerable<Expr> Arguments =>
        Terms.SelectMany(term => term.Operand is null ? term.Arguments : [term.Operand]).Concat(Delays.Select(delay => delay.Time));

    /// <summary>Whether the terms are linear in the unknowns, and some results are linear in the terms.</summary>
    public bool IsLinearIn(IEnumerable<Expr> results) => Terms.Where(term => term.StandIn.Has(Traits.Unknown)).All(term =>
        !term.Arguments.Any(argument => argument.Has(Traits.Unknown))
        && (term.Integrand is not { } inner || (!inner.Value.Has(Traits.SwitchOnUnknown) && inner.Scope.IsLinearIn([inner.Value])))
        && !results.Any(result => new Partials().Of(result, term.StandIn).Has(Traits.Unknown)));
}

internal enum TermKind
{
    Reading,
    Integral,
    Fractional,
    StartTime,
}

/// <summary>One term with memory, and the local that stands for it.</summary>
internal sealed record MemoryTerm(TermKind Kind, string Text, Expr StandIn, IReadOnlyList<Expr> Arguments)
{
    public Reading? Reading { get; init; }

    /// <summary>The slot that a fractional integral is taken of.</summary>
    public Expr? Operand { get; init; }

    public Expr? History { get; init; }

    public Integrand? Integrand { get; init; }

    public bool UsesSpace { get; init; }
}

/// <summary>An integrand, in terms of its inputs: the anchor and the offset that make up its variable, then what it captures.</summary>
internal sealed record Integrand(IReadOnlyList<Expr> Inputs, TermScope Scope, Expr Value)
{
    /// <summary>The arguments of its roots and logarithms, which must not be negative.</summary>
    public IReadOnlyList<Expr> Guards { get; init; } = [];

    /// <summary>What changes sign where it kinks, peaks or is singular.</summary>
    public IReadOnlyList<Expr> Switches { get; init; } = [];

    /// <summary>The place and then the time of each reading that moves with the variable.</summary>
    public IReadOnlyList<Expr> Paths { get; init; } = [];
}

/// <summary>An earlier time that a group reads, and how many orders smoother a discontinuity there comes back.</summary>
internal sealed record Delay(Expr Time, int Smoothing);
