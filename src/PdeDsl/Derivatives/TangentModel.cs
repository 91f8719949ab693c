using System.Buffers;
using PdeDsl.CompilerServices;
using PdeDsl.Models;

namespace PdeDsl.Derivatives;

/// <summary>
/// A problem together with its derivative by one parameter, as one system of twice the size. How the second half depends on the first
/// serves only Newton's method, so differences do for it. In two and three dimensions it is left out, which costs one more
/// iteration (Maly and Petzold, 1996).
/// </summary>
internal sealed class TangentModel(Model inner, Direction direction) : ForwardingModel(inner, ShapeOf(inner.Shape, direction.Name))
{
    /// <summary>Where each of a problem's unknowns lies, or else its derivative. Fields must come first.</summary>
    public static int[] Places(ModelShape shape, bool ofDerivatives)
    {
        int fields = shape.Unknowns.Count(static unknown => unknown.IsField);
        return [.. shape.Unknowns.Select((unknown, index) =>
            unknown.IsField ? index + (ofDerivatives ? fields : 0) : index + (ofDerivatives ? shape.Unknowns.Length : fields))];
    }

    public override void Residual<T>(int group, in Batch<T> batch)
    {
        EquationGroup own = Inner.Shape.Groups[group];
        (int rows, T scale) = (own.Equations.Length, direction.Scale);
        T[] rented = ArrayPool<T>.Shared.Rent(Math.Max(rows, own.Entries.Length) * batch.Count);
        Batch<T> scratch = batch.Into(rented);
        Inner.Residual(group, batch);
        direction.Variation.Residual(group, scratch);
        for (int row = 0; row < rows; row++)
        {
            Scale(scratch.Result(row), scale, batch.Result(rows + row));
        }

        Inner.Jacobian(group, scratch);
        for (int entry = 0; entry < own.Entries.Length; entry++)
        {
            Span<T> result = batch.Result(rows + own.Entries[entry].Equation);
            ReadOnlySpan<T> slot = batch.Slot(own.Slots.Length + own.Entries[entry].Slot), partials = scratch.Result(entry);
            for (int point = 0; point < result.Length; point++)
            {
                result[point] += partials[point] * slot[point];
            }
        }

        ArrayPool<T>.Shared.Return(rented);
    }

    public override void Jacobian<T>(int group, in Batch<T> batch)
    {
        (EquationGroup own, JacobianEntry[] entries) = (Inner.Shape.Groups[group], Shape.Groups[group].Entries);
        Inner.Jacobian(group, batch);
        for (int entry = own.Entries.Length, copied = 0; entry < entries.Length; entry++)
        {
            if (entries[entry].Slot >= own.Slots.Length)
            {
                batch.Result(copied++).CopyTo(batch.Result(entry));
            }
        }

        if (entries.Length > 2 * own.Entries.Length)
        {
            WriteCoupling(group, batch, own.Slots.Length);
        }
    }

    public override void Start<T>(in Batch<T> batch)
    {
        Batch<T> scratch = batch.Into(new T[Inner.Shape.Unknowns.Length * batch.Count]);
        for (int half = 0; half < 2; half++)
        {
            (half == 0 ? Inner : direction.Variation).Start(scratch);
            foreach ((int unknown, int place) in Places(Inner.Shape, half == 1).Index())
            {
                Scale<T>(scratch.Result(unknown), half == 0 ? 1 : direction.Scale, batch.Result(place));
            }
        }
    }

    private void WriteCoupling<T>(int group, in Batch<T> batch, int slots) where T : struct, IKernelNumber<T>
    {
        (int count, int rows, JacobianEntry[] entries) = (batch.Count, Shape.Groups[group].Equations.Length, Shape.Groups[group].Entries);
        (T[] moved, T[] steps, T[] before, T[] after) = (new T[2 * slots * count], new T[count], new T[rows * count], new T[rows * count]);
        for (int slot = 0; slot < 2 * slots; slot++)
        {
            batch.Slot(slot).CopyTo(moved.AsSpan(slot * count));
        }

        Residual(group, batch.Into(before));
        for (int slot = 0; slot < slots; slot++)
        {
            for (int point = 0; point < count; point++)
            {
                steps[point] = (1e-6 * (T.Abs(batch.Slot(slot)[point]) + T.Abs(batch.Slot(slots + slot)[point]))) + 1e-9;
                moved[(slot * count) + point] += steps[point];
            }

            Residual(group, batch.From(moved).Into(after));
            batch.Slot(slot).CopyTo(moved.AsSpan(slot * count));
            for (int entry = Inner.Shape.Groups[group].Entries.Length; entry < entries.Length; entry++)
            {
                for (int point = 0, first = entries[entry].Equation * count; entries[entry].Slot == slot && point < count; point++)
                {
                    batch.Result(entry)[point] = (after[first + point] - before[first + point]) / steps[point];
                }
            }
        }
    }

    private static void Scale<T>(ReadOnlySpan<T> source, T factor, Span<T> target) where T : struct, IKernelNumber<T>
    {
        for (int point = 0; point < target.Length; point++)
        {
            target[point] = factor * source[point];
        }
    }

    private static ModelShape ShapeOf(ModelShape shape, string name)
    {
        int[][] halves = [Places(shape, ofDerivatives: false), Places(shape, ofDerivatives: true)];
        var unknowns = new UnknownInfo[2 * shape.Unknowns.Length];
        foreach ((int index, UnknownInfo unknown) in shape.Unknowns.Index())
        {
            foreach (int[] places in halves)
            {
                unknowns[places[index]] = unknown with
                {
                    Name = places == halves[0] ? unknown.Name : $"d{unknown.Name}/d{name}",
                    Rate = unknown.Rate < 0 ? -1 : places[unknown.Rate],
                    HasExact = false,
                };
            }
        }

        return shape with
        {
            Unknowns = unknowns,
            Outputs = [],
            ExactChecks = [],
            Groups = Array.ConvertAll(shape.Groups, group => group with
            {
                Equations = [.. group.Equations, .. group.Equations.Select(text => $"the derivative by {name} of {text}")],
                Slots = [.. halves.SelectMany(places => group.Slots.Select(slot => slot with { Unknown = places[slot.Unknown] }))],
                Entries = [.. group.Entries, .. group.Entries.GroupBy(static entry => entry.Equation).SelectMany(row =>
                    row.Where(_ => shape.Axes.Length == 0)
                        .Concat(row.Select(entry => entry with { Slot = group.Slots.Length + entry.Slot }))
                        .Select(entry => entry with { Equation = group.Equations.Length + entry.Equation }))],
                Fields = [.. halves.SelectMany(places => group.Fields.Select(field => places[field]))],
                IsLinear = false,
            }),
        };
    }
}
