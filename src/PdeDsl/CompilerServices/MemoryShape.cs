using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>
/// A problem's integrals, delays and fractional derivatives. Each is one more row of its kernels' batches, after the slots,
/// so a method that does not supply them cannot run the kernels.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MemoryShape
{
    /// <summary>The terms of each of <see cref="ModelShape.Groups"/>.</summary>
    public required MemoryScope[] Groups { get; init; }

    /// <summary>The terms of each of <see cref="ModelShape.Outputs"/>, none of them fractional; empty if no output has any.</summary>
    public MemoryScope[] Outputs { get; init; } = [];

    /// <summary>What the parameters must satisfy.</summary>
    public Requirement[] Requirements { get; init; } = [];

    /// <summary>
    /// The unknowns whose stated initial values the equations may overrule, because their fractional derivative is bounded.
    /// </summary>
    public int[] MayJump { get; init; } = [];

    /// <summary>Whether some equation reads a field at another place and the same time, which fills its matrix.</summary>
    public bool CouplesPlaces { get; init; }

    /// <summary>
    /// Whether a term may outweigh the highest plain derivatives, or stands in a condition, so that those alone say nothing of the problem.
    /// </summary>
    internal bool ChangesType => Groups.Skip(1).Any(static scope => scope.Terms.Length > 0) || HoldsDerivative(Groups[0]);

    /// <summary>A term that an equation holds, or null if only outputs have any.</summary>
    internal MemoryTerm? FirstTerm => Groups.SelectMany(static scope => scope.Terms).FirstOrDefault();

    /// <summary>
    /// An unknown that no relation holds outside its integrals and delays, which makes the problem one of the first kind; or -1.
    /// </summary>
    internal int FindHidden(ModelShape shape) => Enumerable.Range(0, shape.Unknowns.Length).FirstOrDefault(
        unknown => !shape.Groups.Any(group => group.Slots.Any(slot => slot.Unknown == unknown))
            && !Groups.Any(scope => scope.Terms.Any(term => term.Kind == MemoryKind.Fractional && term.Slot.Unknown == unknown)),
        -1);

    private static bool HoldsDerivative(MemoryScope scope) => Array.Exists(
        scope.Terms, static term =>
            term.Kind == MemoryKind.Fractional || term.Slot.SpaceOrder > 0 || (term.Integrand is { } inner && HoldsDerivative(inner)));
}

/// <summary>One of the kernels that <see cref="Model.Formula{T}"/> runs.</summary>
/// <param name="Kernel">Its index.</param>
/// <param name="Rows">How many rows it writes; zero where there is no such kernel.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Formula(int Kernel, int Rows);

/// <summary>A kernel of <see cref="Model.Formula{T}"/> that writes partial derivatives by the rows of a scope.</summary>
/// <param name="Kernel">Its index.</param>
/// <param name="Entries">
/// For each row that it writes, the result that is differentiated and the scope's row. They are ordered by result.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FormulaSlopes(int Kernel, JacobianEntry[] Entries)
{
    internal Formula Formula => new(Kernel, Entries.Length);
}

/// <summary>A condition on the parameters, checked when a solve starts.</summary>
/// <param name="Check">Writes 1 if it holds and 0 if not, and then the value in question. It takes no slots.</param>
/// <param name="Subject">What that value is.</param>
/// <param name="Advice">What it should be.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Requirement(Formula Check, string Subject, string Advice);
