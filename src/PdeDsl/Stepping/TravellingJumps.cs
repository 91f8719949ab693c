using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;

namespace PdeDsl.Stepping;

/// <summary>
/// How a pass treats a jump or a kink that advection or a wave carries along, and that nothing smooths. No mesh resolves it, so
/// elements stop at a narrowest width, and those that then fail are excused from the tolerance. Advected fields are upwinded,
/// which keeps the error near the jump.
/// </summary>
/// <param name="Winds">For each field, the one direction in which it is advected, or zero.</param>
/// <param name="Narrowest">The narrowest element.</param>
internal sealed record TravellingJumps(int[] Winds, double Narrowest)
{
    /// <summary>The most of the domain that may be excused at a time.</summary>
    private const double MostExcused = 0.25;

    /// <summary>
    /// The treatment for a problem, or null if it carries no jumps or their speed depends on the values. Such a jump is a shock,
    /// whose speed the equations as written need not determine.
    /// </summary>
    public static TravellingJumps? For(Model model, double from, double until) =>
        PrincipalPart.Of(model.Shape).Winds(model, from, until) is { } winds ? new(winds, 1e-3 * (model.Right - model.Left)) : null;

    public bool Excuses(Mesh mesh, int element) => mesh.Radius(element) < Narrowest;

    /// <summary>Marks the excused elements and their neighbours. Throws if those in error fill too much of the domain.</summary>
    public void Mark(Mesh mesh, ReadOnlySpan<double> errors, bool[] unresolved, double time)
    {
        double length = 0;
        for (int element = 0; element < mesh.Count; element++)
        {
            if (Excuses(mesh, element))
            {
                length += errors[element] > 1 ? 2 * mesh.Radius(element) : 0;
                mesh.Mark(mesh.Centre(element) - (10 * Narrowest), mesh.Centre(element) + (10 * Narrowest), unresolved);
            }
        }

        if (length > MostExcused * mesh.Length)
        {
            throw Failures.JumpsSpread(time);
        }
    }
}

/// <summary>Ends a pass that has met a jump which travels, so that it can start again with <see cref="TravellingJumps"/>.</summary>
internal sealed class TravellingJumpException(TravellingJumps jumps) : Exception
{
    public TravellingJumps Jumps { get; } = jumps;
}
