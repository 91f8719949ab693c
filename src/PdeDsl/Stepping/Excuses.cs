using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.Solving;

namespace PdeDsl.Stepping;

/// <summary>The elements of a pass in which the tolerance does not hold, because the data jump there or an edge passes.</summary>
internal sealed class Excuses(SolveContext context, Collocation space, GuardMonitor guards)
{
    private readonly TravellingJumps? _travelling = context.TravellingJumps;

    public JumpZones Zones { get; } =
        new(1e-4 * (context.Request.Until - context.Request.From), 3e-3 * (context.Model.Right - context.Model.Left));

    /// <summary>Whether some element may have more error than the tolerance allows.</summary>
    public bool AnyRelaxed => Zones.Any || _travelling is not null;

    /// <summary>Whether a step stands even though its elements are in error and cannot be split.</summary>
    public bool CoverNarrowest => _travelling is not null;

    public void Relax(Allowances allowances)
    {
        for (int element = 0; AnyRelaxed && element < space.Mesh.Count; element++)
        {
            if (_travelling?.Excuses(space.Mesh, element) ?? Zones.Excuses(space.Mesh, element))
            {
                allowances.Relax(element, _travelling is null ? 0.5 : 0.02);
            }
        }
    }

    /// <summary>Marks for the present mesh, with the zones' already set; null if no element can need one.</summary>
    public bool[]? Marks()
    {
        bool[]? marks = AnyRelaxed || guards.IsDegenerate ? new bool[space.Mesh.Count] : null;
        if (Zones.Any)
        {
            Zones.Mark(space.Mesh, marks!);
        }

        return marks;
    }

    /// <summary>Takes in the errors of an accepted step, measured with no excuses, and completes its marks.</summary>
    public void Review(MeshFollower follower, bool[] marks, double time)
    {
        Zones.Review(space.Mesh, follower.AtEnd, time);
        _travelling?.Mark(space.Mesh, follower.Worst, marks, time);
    }

    public void AddWarnings(List<SolveWarning> warnings)
    {
        if (_travelling is not null)
        {
            warnings.Add(Cautions.TravellingJump());
        }

        if (guards.IsDegenerate)
        {
            warnings.Add(Cautions.DegenerateEdge());
        }
    }
}
