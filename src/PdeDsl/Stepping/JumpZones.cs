using PdeDsl.Elements;

namespace PdeDsl.Stepping;

/// <summary>
/// The close neighbourhoods of jumps in the data. A jump starts a layer that is thinner than any mesh, so a few narrow elements
/// are excused from the tolerance until it has spread. Their errors have no mass or low moments, and die out without a trace.
/// </summary>
/// <param name="duration">The longest time for which a zone is excused.</param>
/// <param name="reach">How far a zone's errors may spread before they have died out.</param>
internal sealed class JumpZones(double duration, double reach)
{
    private readonly List<Zone> _zones = [];

    public bool Any => _zones.Count > 0;

    public void Add(double left, double right, double time)
    {
        if (_zones.Count > 0 && _zones[^1] is { } last && last.Began == time && last.Right == left)
        {
            _zones[^1] = last with { Right = right };
        }
        else
        {
            _zones.Add(new(left, right, time, double.PositiveInfinity));
        }
    }

    /// <summary>The zones that began at a time, with their reach.</summary>
    public IEnumerable<(double Left, double Right)> BegunAt(double time)
    {
        foreach (Zone zone in _zones)
        {
            if (zone.Began == time)
            {
                yield return (zone.Left - reach, zone.Right + reach);
            }
        }
    }

    /// <summary>Whether an element is excused now.</summary>
    public bool Excuses(Mesh mesh, int element)
    {
        foreach (Zone zone in _zones)
        {
            if (double.IsInfinity(zone.Settled) && mesh.Centre(element) > zone.Left && mesh.Centre(element) < zone.Right)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Marks the elements that a zone's errors may still reach.</summary>
    public void Mark(Mesh mesh, bool[] unresolved)
    {
        foreach (Zone zone in _zones)
        {
            mesh.Mark(zone.Left - reach, zone.Right + reach, unresolved);
        }
    }

    /// <summary>Ends the excuse of each zone whose elements meet the tolerance, or whose time is up, and drops those long over.</summary>
    public void Review(Mesh mesh, ReadOnlySpan<double> errors, double time)
    {
        for (int index = _zones.Count - 1; index >= 0; index--)
        {
            Zone zone = _zones[index];
            double worst = 0;
            for (int element = mesh.Locate(zone.Left); element < mesh.Count && mesh.Centre(element) < zone.Right; element++)
            {
                worst = Math.Max(worst, errors[element]);
            }

            if (time - zone.Began > 4 * (zone.Settled - zone.Began)
                && time - zone.Began > Math.Min(1e4 * (zone.Settled - zone.Began), duration))
            {
                _zones.RemoveAt(index);
            }
            else if (double.IsInfinity(zone.Settled) && (worst <= 1 || time - zone.Began > duration))
            {
                _zones[index] = zone with { Settled = time };
            }
        }
    }

    private readonly record struct Zone(double Left, double Right, double Began, double Settled);
}
