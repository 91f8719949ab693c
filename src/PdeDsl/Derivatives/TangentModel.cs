using System.Buffers;
using PdeDsl.CompilerServices;
using PdeDsl.Models;

namespace PdeDsl.Derivatives;

/// <summary>
/// A problem together with its derivative by one parameter, as one system of twice the size. The Jacobian leaves out how the second
/// half depends on the first, which costs Newton's method one more iteration (Maly and Petzold, 1996).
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
        Inner.Jacobian(group, batch);
        for (int entry = 0, count = Inner.Shape.Groups[group].Entries.Length; entry < count; entry++)
        {
            batch.Result(entry).CopyTo(batch.Result(count + entry));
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
                Entries = [.. group.Entries, .. group.Entries.Select(entry =>
                    new JacobianEntry(group.Equations.Length + entry.Equation, group.Slots.Length + entry.Slot))],
                Fields = [.. halves.SelectMany(places => group.Fields.Select(field => places[field]))],
                IsLinear = false,
            }),
        };
    }
}
