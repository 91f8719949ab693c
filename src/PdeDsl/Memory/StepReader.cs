using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Memory;

/// <summary>A step's polynomial.</summary>
/// <param name="Step">Its mesh and coefficients.</param>
/// <param name="End">The time at its end.</param>
/// <param name="Radius">Half its length.</param>
/// <param name="Stamp">Tells it from every other: above zero for a stored step, and below for an iterate.</param>
internal readonly record struct StepView(StoredStep Step, double End, double Radius, int Stamp)
{
    /// <summary>A time in the step's own coordinate. One in the gap that a jump leaves before the step counts as its start.</summary>
    public double Local(double time) => Math.Clamp(((time - End) / Radius) + 1, -1, 1);
}

/// <summary>
/// Reads a step at many points. Those of a quadrature lie along one coordinate, so it finds the Legendre series along that one,
/// keeps it for the next stage or the next point, and sums it on vectors.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class StepReader(ElementTrajectory trajectory)
{
    private const int Entries = 1024;
    private const int TimeTerms = 9;
    private const int AlongTime = -1;

    private static readonly double[] Ratios = [.. Enumerable.Range(0, Legendre.MaxTerms).Select(static degree => degree / (degree + 1.0))];

    private readonly ElementLayout _layout = trajectory.Layout;
    private (Slot Slot, int Stamp, int Element, double At)[] _keys = [];
    private double[] _series = [];

    public void Read(in StepView step, Slot slot, ReadOnlySpan<double> x, ReadOnlySpan<double> time, Span<double> values)
    {
        bool isLumped = slot.Unknown >= _layout.FieldCount;
        Mesh mesh = step.Step.Mesh;
        Span<double> lumped = stackalloc double[TimeTerms];
        for (int first = 0, end; first < values.Length; first = end)
        {
            end = first + 1;
            if (isLumped || (end < values.Length && time[end] != time[first] && x[end] == x[first]))
            {
                for (end = first; end < values.Length && (isLumped || x[end] == x[first]); end++)
                {
                    values[end] = step.Local(time[end]);
                }

                Sum(isLumped ? OfLumped(step, slot, lumped) : InTime(step, slot, x[first]), values[first..end]);
                continue;
            }

            int element = mesh.Locate(x[first]);
            (double left, double right, double scale) = (mesh.Nodes[element], mesh.Nodes[element + 1], 1 / mesh.Radius(element));
            for (end = first; end == first || (end < values.Length && time[end] == time[first] && x[end] >= left && x[end] < right); end++)
            {
                values[end] = ((x[end] - left) * scale) - 1;
            }

            Sum(InSpace(step, slot, element, time[first]), values[first..end]);
        }
    }

    /// <summary>Replaces places by a series' values there, with Clenshaw's recurrence.</summary>
    private static void Sum(ReadOnlySpan<double> series, Span<double> places)
    {
        // Two independent octets hide the recurrence's latency.
        Octet* pair = stackalloc Octet[2];
        double[] ratios = Ratios;
        for (int first = 0; first < places.Length; first += 2 * Octet.Lanes)
        {
            Span<double> some = places[first..Math.Min(first + (2 * Octet.Lanes), places.Length)];
            pair[0] = pair[1] = default;
            some.CopyTo(new Span<double>(pair, some.Length));
            (Octet sum, Octet above, Octet otherSum, Octet otherAbove) = (default, default, default, default);
            for (int degree = series.Length - 1; degree >= 0; degree--)
            {
                (Octet term, double ratio) = (Octet.Fill(series[degree]), ratios[degree]);
                Octet next = Octet.MultiplyAdd(1 + ratio, pair[0] * sum, term - above);
                Octet otherNext = Octet.MultiplyAdd(1 + ratio, pair[1] * otherSum, term - otherAbove);
                above = ratio * sum;
                otherAbove = ratio * otherSum;
                sum = next;
                otherSum = otherNext;
            }

            (pair[0], pair[1]) = (sum, otherSum);
            new Span<double>(pair, some.Length).CopyTo(some);
        }
    }

    private static Span<double> Differentiate(Span<double> series, int order, double radius)
    {
        for (int pass = 0; pass < order; pass++)
        {
            // The slope's coefficient n is 2n + 1 times the sum of those of degrees n + 1, n + 3, ...
            (double odd, double even) = (0, 0);
            for (int degree = series.Length - 1; degree >= 0; degree--)
            {
                (series[degree], odd, even) = (((2 * degree) + 1) * odd / radius, even + series[degree], odd);
            }
        }

        return series;
    }

    private static Span<double> FromEnd(in StepView step, int timeOrder, double end, Octet history, Span<double> series)
    {
        series[0] = end - history.Sum();
        new ReadOnlySpan<double>(&history, Octet.Lanes).CopyTo(series[1..]);
        return Differentiate(series, timeOrder, step.Radius);
    }

    private Span<double> OfLumped(in StepView step, Slot slot, Span<double> series)
    {
        int index = _layout.Lumped(step.Step.Mesh, slot.Unknown);
        ReadOnlySpan<double> stored = step.Step.Chunk.AsSpan(step.Step.Offset);
        return FromEnd(step, slot.TimeOrder, stored[index], Octet.Load(stored[(_layout.Size(step.Step.Mesh) + (Octet.Lanes * index))..]),
            series);
    }

    private Span<double> InTime(in StepView step, Slot slot, double x)
    {
        if (Find((slot, step.Stamp, AlongTime, x), TimeTerms, out Span<double> series))
        {
            return series;
        }

        Mesh mesh = step.Step.Mesh;
        int element = mesh.Locate(x);
        Span<double> polynomials = stackalloc double[_layout.Fields[slot.Unknown].Basis.Terms];
        Real* atEnd = stackalloc Real[Legendre.MaxTerms];
        Octet* changes = stackalloc Octet[Legendre.MaxTerms];
        Legendre.Values(mesh.Local(element, x), slot.SpaceOrder, polynomials);
        fixed (double* stored = &step.Step.Chunk[step.Step.Offset])
        {
            _layout.Series(slot.Unknown, (Real*)stored + (element * _layout.Stride), mesh.Radius(element), atEnd);
            _layout.Series(slot.Unknown, (Octet*)(stored + _layout.Size(mesh)) + (element * _layout.Stride), mesh.Radius(element), changes);
        }

        (double end, Octet history, double scale) = (0, default, Collocation.DerivativeScale(mesh.Radius(element), slot.SpaceOrder));
        for (int degree = 0; degree < polynomials.Length; degree++)
        {
            (end, history) =
                (end + (polynomials[degree] * atEnd[degree].Value), Octet.MultiplyAdd(polynomials[degree], changes[degree], history));
        }

        return FromEnd(step, slot.TimeOrder, scale * end, scale * history, series);
    }

    private Span<double> InSpace(in StepView step, Slot slot, int element, double time)
    {
        if (Find((slot, step.Stamp, element, time), _layout.Fields[slot.Unknown].Basis.Terms, out Span<double> series))
        {
            return series;
        }

        Span<double> polynomials = stackalloc double[TimeTerms];
        Legendre.Values(step.Local(time), slot.TimeOrder, polynomials);
        Octet weights =
            Collocation.DerivativeScale(step.Radius, slot.TimeOrder) * (Octet.Load(polynomials[1..]) - Octet.Fill(polynomials[0]));
        fixed (double* coefficients = series)
        {
            trajectory.SeriesAt(step.Step, element, slot.Unknown, weights, slot.TimeOrder, coefficients);
        }

        return Differentiate(series, slot.SpaceOrder, step.Step.Mesh.Radius(element));
    }

    /// <summary>The place of a series among those that are kept. False if the caller must compute it.</summary>
    private bool Find((Slot Slot, int Stamp, int Element, double At) key, int terms, out Span<double> series)
    {
        if (_keys.Length == 0)
        {
            (_keys, _series) = (new (Slot, int, int, double)[Entries], GC.AllocateUninitializedArray<double>(Entries * Legendre.MaxTerms));
        }

        int start = (int)((ulong)BitConverter.DoubleToInt64Bits(key.At) * 0x9E3779B97F4A7C15 >> 50);
        int entry = (start + key.Stamp + key.Element
            + (97 * (key.Slot.Unknown + (3 * key.Slot.SpaceOrder) + (5 * key.Slot.TimeOrder)))) & (Entries - 1);
        series = _series.AsSpan(entry * Legendre.MaxTerms, terms);
        bool isKept = _keys[entry] == key;
        _keys[entry] = key;
        return isKept;
    }
}
