using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;

namespace PdeDsl.Parts;

/// <summary>One equation of the discrete system: a weighted sum of samples of one of the problem's equations.</summary>
/// <param name="Group">The equation's group.</param>
/// <param name="Equation">Its index in the group.</param>
/// <param name="X">Where it holds, along the first coordinate.</param>
/// <param name="Samples">The samples and their weights.</param>
/// <param name="IsDifferential">Whether it reads a time derivative; if not, it is a constraint.</param>
internal sealed record Row(int Group, int Equation, double X, (Sample Sample, double Weight)[] Samples, bool IsDifferential)
{
    /// <summary>In place of samples, a sum of columns that must vanish: a relation of the discretisation's own.</summary>
    public Term[] Link { get; init; } = [];
}

/// <summary>The columns and rows of a discrete system, and how the slots are read from the columns.</summary>
internal abstract class Layout(Model model)
{
    private int[][] _columns = [];

    public Model Model { get; } = model;

    public ModelShape Shape => Model.Shape;

    public Row[] Rows { get; protected init; } = [];

    /// <summary>The unknown that each column belongs to.</summary>
    public int[] UnknownOf { get; private set; } = [];

    public int Size => UnknownOf.Length;

    /// <summary>The mesh along the first coordinate, where there is one.</summary>
    public abstract IReadOnlyList<double> Nodes { get; }

    public abstract int Elements { get; }

    /// <summary>The readings that one equation depends on.</summary>
    public static IEnumerable<Slot> SlotsOf(EquationGroup group, int equation) =>
        group.Entries.Where(entry => entry.Equation == equation).Select(entry => group.Slots[entry.Slot]);

    /// <summary>The columns of an unknown's coefficients.</summary>
    public int[] ColumnsOf(int unknown) => _columns[unknown];

    /// <summary>A slot's space derivative as a weighted sum of columns.</summary>
    public abstract Term[] Read(Slot slot, Sample sample);

    /// <summary>A sample's entry in one of the rows of <see cref="Batch{T}.Place"/>.</summary>
    public abstract double PlaceRow(Sample sample, int row);

    public abstract Location Locate(Sample sample);

    public abstract Location Locate(Row row);

    /// <summary>The coefficients that match an unknown's initial value, or its guess.</summary>
    public abstract double[] Start(int unknown, double time, long maxBytes);

    /// <summary>
    /// The largest size of a change, each unknown's measured against that unknown's largest value. Not a number if any is not.
    /// </summary>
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

    /// <summary>Gives the coefficients their columns, in the order listed.</summary>
    protected void Number(List<(int Unknown, int Index)> columns)
    {
        _columns = [.. Shape.Unknowns.Select((_, unknown) => new int[columns.Count(column => column.Unknown == unknown)])];
        for (int column = 0; column < columns.Count; column++)
        {
            _columns[columns[column].Unknown][columns[column].Index] = column;
        }

        UnknownOf = [.. columns.Select(static column => column.Unknown)];
    }

    protected Term[] InColumns(int unknown, IEnumerable<Term> terms) =>
        [.. terms.Where(static term => term.Weight != 0).Select(term => term with { Coefficient = _columns[unknown][term.Coefficient] })];

    public static Layout For(Model model, SpacePart? space, SolveLimits limits) =>
        model.Shape.Axes.Length > 0 ? new SpatialLayout(space!.Cover(model, limits)) : new LineLayout(model, space);
}
