using System.Runtime.CompilerServices;

namespace PdeDsl;

/// <summary>How methods ask to be compiled.</summary>
internal static class Jit
{
    /// <summary>
    /// Optimised from the first call. Unoptimised, code on small vector structs is thirty times slower, and tiered compilation
    /// leaves it so for a fraction of a second, or for seconds on a single core: longer than most solves.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
}
