using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Kernels;

namespace PdeDsl.Parts;

/// <summary>The layout of a <see cref="SpatialScheme"/>. Each row has the index of its own coefficient's column.</summary>
internal sealed class SpatialLayout : Layout
{
    public SpatialLayout(SpatialScheme scheme)
        : base(scheme.Model)
    {
        Scheme = scheme;
        List<(int Field, int Index, Coefficient Item)> columns = [.. Enumerable.Range(0, Shape.Unknowns.Length)
            .SelectMany(field => scheme.CoefficientsOf(field).Select((item, index) => (Field: field, Index: index, Item: item)))
            .OrderBy(column => Position(column.Item, 2)).ThenBy(column => Position(column.Item, 1))
            .ThenBy(column => Position(column.Item, 0))];
        Number(columns.ConvertAll(static column => (column.Field, column.Index)));
        Owners = [.. columns.Select(static column => column.Item.Owner)];
        bool[][] readsRate = Array.ConvertAll(Shape.Groups, static group =>
            group.Equations.Select((_, equation) => SlotsOf(group, equation).Any(static slot => slot.TimeOrder > 0)).ToArray());
        Rows = [.. columns.Select(column => RowOf(column.Field, column.Item))];

        Row RowOf(int field, Coefficient item) =>
            new(item.Group, item.Equation, item.Place[0], item.Samples, item.Samples.Length > 0 && readsRate[item.Group][item.Equation])
            {
                Link = InColumns(field, item.Link),
            };
    }

    public SpatialScheme Scheme { get; }

    /// <summary>The element that each column is private to, or -1.</summary>
    public int[] Owners { get; }

    public override IReadOnlyList<double> Nodes => Scheme.Nodes;

    public override int Elements => Scheme.Elements;

    public override Term[] Read(Slot slot, Sample sample) => InColumns(slot.Unknown, Scheme.Read(slot, sample.Variant));

    public Term[] Read(Slot slot, double[] place) => InColumns(slot.Unknown, Scheme.Read(slot, place));

    public override double PlaceRow(Sample sample, int row) => Scheme.SiteOf(sample).ElementAtOrDefault(row);

    public override Location Locate(Sample sample) => new(Scheme.SiteOf(sample)[..Shape.Axes.Length]);

    public override Location Locate(Row row) => row.Samples is [var first, ..] ? Locate(first.Sample) : default;

    public override double[] Start(int unknown, double time, long maxBytes)
    {
        (KernelRunner runner, double[] values) = (new(Model), new double[Shape.Unknowns.Length]);
        return Scheme.Fit(unknown, place =>
        {
            runner.At(Kernel.Start, 0, place, time, [], values);
            return double.IsFinite(values[unknown]) ? values[unknown] : throw Failures.StartNotANumber(Shape, unknown, time, new(place));
        });
    }

    /// <summary>A periodic coordinate is folded in two, which brings its ends together and keeps the band narrow.</summary>
    private double Position(Coefficient item, int axis) => axis >= Shape.Axes.Length ? 0
        : Shape.Axes[axis].IsPeriodic ? Math.Min(item.Place[axis] - Model.EndOf(axis, 0), Model.EndOf(axis, 1) - item.Place[axis])
        : item.Place[axis];
}
