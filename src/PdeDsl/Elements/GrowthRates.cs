using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>
/// How fast a small change of each unknown grows by its own reaction, <c>-(dF/du)/(dF/du_t)</c>, on each element. Where a
/// small value is about to grow, as ahead of a front that invades an unstable state, it needs relative accuracy.
/// </summary>
internal sealed unsafe class GrowthRates
{
    private readonly Collocation _space;
    private readonly (int Group, int Value, int Rate)[] _entries;
    private Buffer<double> _rates;

    public GrowthRates(Collocation space)
    {
        _space = space;
        _entries = new (int, int, int)[space.Shape.Unknowns.Length];
        Array.Fill(_entries, (-1, 0, 0));
        for (int index = 0; index < space.Shape.Groups.Length; index++)
        {
            EquationGroup group = space.Shape.Groups[index];
            for (int rate = 0; rate < group.Entries.Length && group.Kind != GroupKind.Point; rate++)
            {
                Slot slot = group.Slots[group.Entries[rate].Slot];
                bool own = group.Kind == GroupKind.Lumped || slot.Unknown == group.Entries[rate].Equation;
                if (own && slot is { SpaceOrder: 0, TimeOrder: 1 }
                    && group.FindEntry(group.Entries[rate].Equation, slot with { TimeOrder = 0 }) is >= 0 and int value)
                {
                    _entries[slot.Unknown] = (index, value, rate);
                }
            }
        }
    }

    /// <summary>The rate on an element; for an unknown that is not a field, the element is the one past the last.</summary>
    public double this[int element, int unknown] => _rates.Values[(element * _entries.Length) + unknown];

    /// <summary>Starts over for the present mesh.</summary>
    [MethodImpl(Jit.Hot)]
    public void Clear()
    {
        int count = (_space.Mesh.Count + 1) * _entries.Length;
        Vectors.Clear(_rates.Reserve(_space.Workspace, count), count);
    }

    [MethodImpl(Jit.Hot)]
    public void RecordInterior(int element, double* partials) =>
        Record(0, element, partials, _space.RowLength<Real>(), _space.Layout.GaussPoints);

    [MethodImpl(Jit.Hot)]
    public void RecordGroup(int group, double* partials) => Record(group, _space.Mesh.Count, partials, 1, 1);

    [MethodImpl(Jit.Hot)]
    private void Record(int group, int element, double* partials, int length, int points)
    {
        for (int unknown = 0; unknown < _entries.Length; unknown++)
        {
            (int ownGroup, int value, int rate) = _entries[unknown];
            if (ownGroup != group)
            {
                continue;
            }

            // The slower of the element's two ends: growth that matters fills it.
            double first = -partials[value * length] / partials[rate * length];
            double last = -partials[(value * length) + points - 1] / partials[(rate * length) + points - 1];
            _rates.Values[(element * _entries.Length) + unknown] = first > 0 && last > 0 ? Math.Min(first, last) : 0;
        }
    }
}
