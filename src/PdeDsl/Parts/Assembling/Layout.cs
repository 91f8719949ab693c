using PdeDsl.CompilerServices;
using static System.FormattableString;

namespace PdeDsl.Parts;

/// <summary>One equation of the discrete system: a weighted sum of samples of one of the problem's equations.</summary>
/// <param name="Group">The equation's group.</param>
/// <param name="Equation">Its index in the group.</param>
/// <param name="X">Where it holds.</param>
/// <param name="Samples">The samples and their weights.</param>
/// <param name="IsDifferential">Whether it reads a time derivative; if not, it is a constraint.</param>
internal sealed record Row(int Group, int Equation, double X, (Sample Sample, double Weight)[] Samples, bool IsDifferential);

/// <summary>The columns and rows of a discrete system, both ordered by place so that its matrices are banded.</summary>
internal sealed class Layout
{
    private readonly int[][] _columns;

    public Layout(Model model, SpacePart? space)
    {
        Model = model;
        Bases = [.. Enumerable.Range(0, Shape.Unknowns.Count(static unknown => unknown.IsField)).Select(field => Discretise(space!, field))];
        var columns = Enumerable.Range(0, Shape.Unknowns.Length)
            .SelectMany(unknown => PlacesOf(unknown).Select((x, index) => (Unknown: unknown, Index: index, X: x)))
            .OrderBy(column => Position(column.X)).ToList();
        _columns = [.. Enumerable.Range(0, Shape.Unknowns.Length).Select(unknown => new int[columns.Count(column => column.Unknown == unknown)])];
        for (int column = 0; column < columns.Count; column++)
        {
            _columns[columns[column].Unknown][columns[column].Index] = column;
        }

        UnknownOf = [.. columns.Select(static column => column.Unknown)];
        Rows = [.. Enumerable.Range(0, Shape.Groups.Length).SelectMany(RowsOf).OrderBy(row => Position(row.X)).ThenBy(Rank)];
    }

    public Model Model { get; }

    public ModelShape Shape => Model.Shape;

    /// <summary>Each field's basis.</summary>
    public Basis[] Bases { get; }

    public Row[] Rows { get; }

    /// <summary>The unknown that each column belongs to.</summary>
    public int[] UnknownOf { get; }

    public int Size => UnknownOf.Length;

    public IReadOnlyList<double> Nodes => Bases.Length > 0 ? Bases[0].Nodes : [];

    /// <summary>The columns of an unknown's coefficients.</summary>
    public int[] ColumnsOf(int unknown) => _columns[unknown];

    /// <summary>A space derivative of an unknown as a weighted sum of columns.</summary>
    public Term[] Read(int unknown, Sample sample, int order) => unknown >= Bases.Length
        ? order == 0 ? [new(_columns[unknown][0], 1)] : []
        : [.. Bases[unknown].Read(sample, order).Where(static term => term.Weight != 0)
        .Select(term => term with { Coefficient = _columns[unknown][term.Coefficient] })];

    /// <summary>The largest size of a change, each unknown's measured against that unknown's largest value. Not a number if any is not.</summary>
    public double RelativeSize(ReadOnlySpan<double> change, ReadOnlySpan<double> values)
    {
        Span<double> sizes = stackalloc double[_columns.Length];
        (double overall, double relative) = (1e-290, 0);
        for (int column = 0; column < Size; column++)
        {
            overall = Math.Max(overall, sizes[UnknownOf[column]] = Math.Max(sizes[UnknownOf[column]], Math.Abs(values[column])));
        }

        // An unknown that should be zero holds only the others' rounding.
        for (int column = 0; column < Size; column++)
        {
            relative = Math.Max(relative, Math.Abs(change[column]) / (sizes[UnknownOf[column]] + (1e-6 * overall)));
        }

        return relative;
    }

    private Basis Discretise(SpacePart space, int index)
    {
        UnknownInfo unknown = Shape.Unknowns[index];
        Basis basis = space.Discretise(new()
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

    private static IEnumerable<Slot> SlotsOf(EquationGroup group, int equation) =>
        group.Entries.Where(entry => entry.Equation == equation).Select(entry => group.Slots[entry.Slot]);

    private IEnumerable<Row> RowsOf(int index)
    {
        EquationGroup group = Shape.Groups[index];
        return Enumerable.Range(0, group.Equations.Length).SelectMany(equation =>
        {
            bool isDifferential = SlotsOf(group, equation).Any(static slot => slot.TimeOrder > 0) || IsFractional(index, equation);
            return group.Kind == GroupKind.Interior
                ? Bases[equation].CollocationPoints.Select((x, row) => new Row(index, equation, x, Bases[equation].Test(row, x), isDifferential))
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
