using PdeDsl.CompilerServices;

namespace PdeDsl.Parts;

/// <summary>The kinds of term with memory that a stepper can advance.</summary>
[Flags]
internal enum MemoryKinds
{
    None = 0,

    /// <summary>Integrals, and values at other places and times.</summary>
    Values = 1,

    /// <summary>Time derivatives at other places and times.</summary>
    Rates = 2,

    Fractional = 4,
}

/// <summary>Refuses the terms with memory that the chosen parts cannot compute.</summary>
internal static class MemorySuitability
{
    /// <summary>A scope's terms, and those of their integrands.</summary>
    public static IEnumerable<MemoryTerm> AllTerms(MemoryScope scope) =>
        scope.Terms.SelectMany(static term => term.Integrand is { } inner ? AllTerms(inner).Prepend(term) : [term]);

    public static void Check(Method method, ModelShape shape)
    {
        foreach (MemoryTerm term in (shape.Memory?.Groups ?? []).SelectMany(AllTerms))
        {
            (MemoryKinds kind, string able) = term switch
            {
                { Kind: MemoryKind.Fractional } => (MemoryKinds.Fractional, "the L1 formula or hat functions"),
                { Slot.TimeOrder: > 0 } => (MemoryKinds.Rates, "Legendre wavelets, backward Euler or the L1 formula"),
                _ => (MemoryKinds.Values, "a theta method, SSP-RK, the L1 formula, hat functions or Legendre wavelets"),
            };
            if (shape.HasTime && method.Time?.Remembers.HasFlag(kind) != true)
            {
                throw new UnsuitableMethodException(
                    $"The stepper ({method.Time?.ToString() ?? "the adaptive one, with a chosen space part"}) " +
                    $"cannot advance the term {term.Text}. Choose {able}, or leave the whole method out.");
            }

            if (method.Nonlinear is { TakesMemory: false })
            {
                throw new UnsuitableMethodException(
                    $"The nonlinear solver ({method.Nonlinear}) cannot split the term {term.Text}. Choose Newton's method.");
            }
        }
    }
}
