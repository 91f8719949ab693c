using System.Runtime.Intrinsics;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Memory;

/// <summary>Adds the share of the terms with memory to the rows of a matrix <c>dF/dy + shift*dF/dy'</c>.</summary>
/// <remarks>
/// The matrix is the response to a change that grows like <c>exp(shift*t)</c>, so a reading earlier in the step counts with the
/// factor <c>exp(-shift*lag)</c>. That is only near the truth, which is enough for Newton's method; the rest is exact.
/// </remarks>
internal abstract unsafe class MemoryRows<T>(Collocation space) : ISensitivities where T : unmanaged, IEntry<T>
{
    private readonly CollocationMemory _memory = space.Memory!;
    private double[] _slopes = [];
    private double _time;
    private double _x;
    private bool _staysHere;

    protected Collocation Space { get; } = space;

    protected T Shift { get; set; }

    /// <summary>The element whose polynomials the present point lies on.</summary>
    protected int Element { get; private set; }

    /// <summary>The present point among the element's.</summary>
    protected int Point { get; private set; }

    /// <summary>The present row, counted from the first of its element or group.</summary>
    protected int Row { get; private set; }

    public void Add(Slot slot, double x, double time, double weight)
    {
        bool isHere = slot.Unknown >= Space.Layout.FieldCount || ((x == _x || _staysHere) && Element >= 0);
        if (!_memory.Source.IsProvisional(time))
        {
            return;
        }

        if (time < _time || !(isHere || ReachesOtherPlaces))
        {
            _memory.Roughness = slot.TimeOrder > 0 || _memory.Roughness == Roughness.Neutral ? Roughness.Neutral : Roughness.Rough;
        }

        if (!(isHere || ReachesOtherPlaces))
        {
            return;
        }

        T factor = weight * (T.Lanes == 1 || time >= _time ? Unit(slot) : T.Product(Unit(slot), Decay(_time - time)));
        if (isHere)
        {
            AddHere(slot, factor);
        }
        else
        {
            AddAt(slot, x, factor);
        }
    }

    protected virtual bool ReachesOtherPlaces => false;

    /// <summary>
    /// Writes the terms' share of the rows of an element or, for -1, of another group. Its Jacobian must be the last that was evaluated.
    /// </summary>
    protected void WriteTerms(int group, int element)
    {
        ScopeEvaluator scope = _memory.Scopes[group];
        JacobianEntry[] entries = scope.Scope.Slopes.Entries;
        ReadOnlySpan<double> slopes = scope.Run(scope.Scope.Slopes.Formula, ref _slopes);
        Span<double> weights = stackalloc double[scope.Scope.Rows];
        for (int first = 0, end = 0; first < entries.Length; first = end)
        {
            int equation = entries[first].Equation;

            // Over an instant nothing moves an integral of a field, so a condition on one alone is given the value at its own place to
            // move.
            _staysHere = T.Lanes == 1 && element < 0 && Space.Shape.HasTime && !HasLocalEntry(group, equation);
            for (int point = 0; point < PointsOf(element, equation); point++)
            {
                weights.Clear();
                for (end = first; end < entries.Length && entries[end].Equation == equation; end++)
                {
                    weights[entries[end].Slot] = slopes[(end * scope.Count) + point];
                }

                MoveTo(group, element, equation, point);
                (_x, _time) = (scope.X[point], scope.Time[point]);
                scope.Spread(point, weights, this);
                AddOwnRows(group, weights);
                EndRow();
            }
        }
    }

    protected int PointsOf(int element, int equation) => element < 0 ? 1 : Space.Layout.Fields[equation].Rows;

    protected void MoveTo(int group, int element, int equation, int point) => (Element, Point, Row) = element >= 0
        ? (element, point, Space.Layout.Fields[equation].FirstRow + point)
        : (Space.Shape.Groups[group].Kind == GroupKind.Point ? Space.ElementOf(group) : -1, Space.PointOf(group), equation);

    /// <summary>The derivative of a slot by the value that it reads.</summary>
    protected T Unit(Slot slot)
    {
        T unit = T.Shifted(1, 0, Shift);
        for (int order = 0; order < slot.TimeOrder; order++)
        {
            unit = T.Product(unit, Shift);
        }

        return unit;
    }

    /// <summary>Adds a factor times a slot's reading in space at the present point.</summary>
    protected abstract void AddHere(Slot slot, T factor);

    /// <summary>The same at another place.</summary>
    protected virtual void AddAt(Slot slot, double x, T factor)
    {
    }

    protected virtual void EndRow()
    {
    }

    private bool HasLocalEntry(int group, int equation) =>
        Array.Exists(Space.Shape.Groups[group].Entries, entry => entry.Equation == equation);

    private void AddOwnRows(int group, ReadOnlySpan<double> weights)
    {
        MemoryScope scope = _memory.Scopes[group].Scope;
        for (int row = 0; row < weights.Length; row++)
        {
            if (weights[row] == 0)
            {
                continue;
            }

            if (row < scope.Inputs)
            {
                Slot slot = Space.Shape.Groups[group].Slots[row];
                AddHere(slot, weights[row] * Unit(slot));
            }
            else if (_memory.ModesOf(group, row - scope.Inputs) is { } modes)
            {
                Slot slot = scope.Terms[row - scope.Inputs].Slot;
                Octet factor = modes.Factor;
                AddHere(slot, weights[row] * T.Product(Unit(slot), T.Lanes == 1 ? T.Fill(_memory.InstantFactor(modes)) : *(T*)&factor));
            }
        }
    }

    private T Decay(double lag)
    {
        T shift = Shift;
        Octet exponent = -lag * *(Octet*)&shift;
        (Vector256<double> sine, Vector256<double> cosine) = Vector256.SinCos(exponent.High);
        Octet decay = new(Vector256.Exp(exponent.Low) * cosine, Vector256.Exp(exponent.Low) * sine);
        return *(T*)&decay;
    }
}
