using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using static System.FormattableString;

namespace PdeDsl.Parts;

/// <summary>The layout of a problem with one coordinate at most, ordered by place so that its matrices are banded.</summary>
internal sealed class LineLayout : Layout
{
    public LineLayout(Model model, SpacePart? space)
        : base(model)
    {
        Bases = [.. Enumerable.Range(0, Shape.Unknowns.Count(static unknown => unknown.IsField))
            .Select(field => Discretize(space!, field))];
        Number([.. Enumerable.Range(0, Shape.Unknowns.Length)
            .SelectMany(unknown => PlacesOf(unknown).Select((x, index) => (Unknown: unknown, Index: index, X: x)))
            .OrderBy(column => Position(column.X)).Select(static column => (column.Unknown, column.Index))]);
        Rows = [.. Enumerable.Range(0, Shape.Groups.Length).SelectMany(RowsOf).OrderBy(row => Position(row.X)).ThenBy(Rank)];
    }

    /// <summary>Each field's basis.</summary>
    public Basis[] Bases { get; }

    public override IReadOnlyList<double> Nodes => Bases.Length > 0 ? Bases[0].Nodes : [];

    public override int Elements => Math.Max(Nodes.Count - 1, 0);

    public override Term[] Read(Slot slot, Sample sample) => InColumns(
        slot.Unknown, slot.Unknown < Bases.Length ? Bases[slot.Unknown].Read(sample, slot.SpaceOrder) : slot.SpaceOrder == 0
            ? [new(0, 1)] : []);

    public override double PlaceRow(Sample sample, int row) => sample.X;

    public override Location Locate(Sample sample) => Bases.Length > 0 ? sample.X : null;

    public override Location Locate(Row row) => Locate(new Sample(row.X));

    public override double[] Start(int unknown, double time, long maxBytes) => LineStart.Interpolate(this, unknown, time, maxBytes);

    private Basis Discretize(SpacePart space, int index)
    {
        UnknownInfo unknown = Shape.Unknowns[index];
        Basis basis = space.Discretize(new()
        {
            Name = unknown.Name,
            Left = Model.Left,
            Right = Model.Right,
            IsPeriodic = Shape.IsPeriodic,
            Order = unknown.SpaceOrder,
            AtLeft = ConditionAt(Model.Left, index),
            AtRight = ConditionAt(Model.Right, index),
            InFluxPair = unknown.InFluxPair,
            BesideLowerOrder = Shape.Unknowns.Any(static other => other is { IsField: true, SpaceOrder: < 2 }),
        });
        (int coefficients, int points, int conditions) =
            (basis.Interpolation.Count, basis.CollocationPoints.Count, Shape.IsPeriodic ? 0 : unknown.SpaceOrder);
        return coefficients == points + conditions ? basis : throw new UnsuitableMethodException(Invariant(
            $"{space} gives {unknown.Name} {coefficients} coefficients for {points} collocation points and {conditions} conditions. The counts must balance."));
    }

    private EndCondition ConditionAt(double end, int field)
    {
        EndCondition strongest = EndCondition.None;
        for (int index = 0; index < Shape.Groups.Length; index++)
        {
            EquationGroup group = Shape.Groups[index];
            for (int equation = 0; group.Kind == GroupKind.Point && PlaceOf(index) == end && equation < group.Equations.Length; equation++)
            {
                Slot[] slots = [.. SlotsOf(group, equation).Where(slot => slot.Unknown == field)];
                EndCondition condition = slots.Length == 0 ? EndCondition.None
                    : slots.Any(static slot => slot.TimeOrder > 0) ? EndCondition.Dynamic
                    : slots.Any(static slot => slot.SpaceOrder > 0) ? EndCondition.OnSlope : EndCondition.OnValue;
                strongest = condition > strongest ? condition : strongest;
            }
        }

        return strongest;
    }

    private IEnumerable<Row> RowsOf(int index)
    {
        EquationGroup group = Shape.Groups[index];
        return Enumerable.Range(0, group.Equations.Length).SelectMany(equation =>
        {
            bool isDifferential = SlotsOf(group, equation).Any(static slot => slot.TimeOrder > 0) || IsFractional(index, equation);
            return group.Kind == GroupKind.Interior
                ? Bases[equation].CollocationPoints.Select((x, row) =>
                    new Row(index, equation, x, Bases[equation].Test(row, x), isDifferential))
                : [new Row(index, equation, PlaceOf(index), [(new(PlaceOf(index)), 1)], isDifferential)];
        });
    }

    private bool IsFractional(int group, int equation) => Shape.Memory?.Groups[group] is { } scope && scope.Slopes.Entries.Any(entry =>
        entry.Equation == equation && scope.Terms[entry.Slot - scope.Inputs] is { Kind: MemoryKind.Fractional, Slot.TimeOrder: > 0 });

    private double PlaceOf(int group)
    {
        double place = Shape.Groups[group].Kind == GroupKind.Point ? Model.Place(group) : LumpedPlace();
        double rounding = 1e-12 * (Math.Abs(Model.Left) + Math.Abs(Model.Right));
        return place <= Model.Left + rounding ? Model.Left : place >= Model.Right - rounding ? Model.Right : place;
    }

    /// <summary>Unknowns without space sit beside the first condition that reads one.</summary>
    private double LumpedPlace()
    {
        int group = Array.FindIndex(Shape.Groups,
            group => group.Kind == GroupKind.Point && group.Slots.Any(slot => !Shape.Unknowns[slot.Unknown].IsField));
        return group < 0 ? Model.Left : PlaceOf(group);
    }

    private IEnumerable<double> PlacesOf(int unknown) =>
        unknown < Bases.Length ? Bases[unknown].Interpolation.Select(static reading => reading.X) : [LumpedPlace()];

    /// <summary>A periodic domain is folded in two, which brings its ends together and keeps the band.</summary>
    private double Position(double x) => Shape.IsPeriodic ? Math.Min(x - Model.Left, Model.Right - x) : x;

    /// <summary>Orders the rows at one place as the columns are, so that each row's own unknown is on the diagonal.</summary>
    private double Rank(Row row) => Shape.Groups[row.Group] switch
    {
        { Kind: GroupKind.Interior } => row.Equation,
        { Kind: GroupKind.Lumped } => Bases.Length + row.Equation,
        var group => SlotsOf(group, row.Equation).DefaultIfEmpty().MaxBy(static slot => slot.SpaceOrder + slot.TimeOrder).Unknown
            + (row.X == Model.Left ? -0.25 : 0.25),
    };
}
