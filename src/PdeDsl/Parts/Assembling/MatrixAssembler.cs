using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>The factors of the three parts of a discrete system's Jacobian.</summary>
/// <param name="Stiffness">Of <c>dF/dy</c> in the differential rows.</param>
/// <param name="Constraints">Of <c>dF/dy</c> in the other rows.</param>
/// <param name="Mass">Of <c>dF/dy'</c>.</param>
internal readonly record struct Blend(double Stiffness, double Constraints, double Mass)
{
    /// <summary>The matrix that gives the time derivative: the mass, closed by the constraints.</summary>
    public static Blend ClosedMass => new(0, 1, 1);

    public static Blend StiffnessAlone => new(1, 0, 0);

    public static Blend Shifted(double shift) => new(1, 1, shift);
}

/// <summary>Builds matrices from the partial derivatives at the samples. The share of those that never change is built once.</summary>
internal abstract class MatrixAssembler
{
    protected const int Stiffness = 0, Constraints = 1, Mass = 2;

    private readonly Inputs[] _inputs = new Inputs[3];
    private double[]? _constant;
    private Blend _blend;

    protected MatrixAssembler(Layout layout, SampledGroup[] groups)
    {
        Dictionary<(int Group, int Equation, bool IsDifferential), Share[]> known = [];
        Shares = Array.ConvertAll(layout.Rows, row => known.TryGetValue((row.Group, row.Equation, row.IsDifferential), out Share[]? shares)
            ? shares
            : known[(row.Group, row.Equation, row.IsDifferential)] = SharesOf(groups[row.Group], row));
        foreach (Share share in Shares.Where((_, row) => layout.Rows[row].Samples.Length > 0).Distinct()
            .SelectMany(static shares => shares))
        {
            _inputs[share.Part] |= share.Inputs;
        }
    }

    public abstract MatrixPattern Pattern { get; }

    /// <summary>The share of the terms with memory, if there are any.</summary>
    public MemoryJacobian? Memory { get; set; }

    /// <summary>For each row, its equation's partial derivatives.</summary>
    protected Share[][] Shares { get; }

    /// <summary>Whether two shifts are those of equal steps.</summary>
    public static bool Alike(double first, double second) => Math.Abs(first - second) <= 1e-9 * Math.Abs(first);

    /// <summary>What a blend's matrix varies with.</summary>
    public Inputs InputsOf(Blend blend) => (blend.Stiffness == 0 ? 0 : _inputs[Stiffness])
        | (blend.Constraints == 0 ? 0 : _inputs[Constraints]) | (blend.Mass == 0 ? 0 : _inputs[Mass])
        | (Memory is null ? 0 : Inputs.Time | Inputs.Values);

    /// <summary>Builds a matrix from the partial derivatives that were last evaluated.</summary>
    public void Fill(SchemeMatrix matrix, Blend blend)
    {
        // Equal steps differ by rounding, which is not worth a new constant share.
        if (_constant is null || blend.Stiffness != _blend.Stiffness || blend.Constraints != _blend.Constraints
            || !Alike(blend.Mass, _blend.Mass))
        {
            (_constant ??= new double[Pattern.Length]).AsSpan().Clear();
            Add(_constant, _blend = blend, varying: false);
        }

        _constant.AsSpan().CopyTo(matrix.Entries);
        Add(matrix.Entries, blend, varying: true);
        Memory?.AddTo(matrix, blend);
    }

    /// <summary>Adds the share of the partial derivatives that vary, or that of the others.</summary>
    protected abstract void Add(double[] target, Blend blend, bool varying);

    private static Share[] SharesOf(SampledGroup group, Row row) =>
        [.. group.Group.Entries.Index().Where(entry => entry.Item.Equation == row.Equation).Select(entry => new Share(
            group.Group.Slots[entry.Item.Slot].TimeOrder > 0 ? Mass : row.IsDifferential ? Stiffness : Constraints,
            group.EntryInputs[entry.Index],
            group.EntryStart + (entry.Index * group.Count),
            group.SlotStart + (entry.Item.Slot * group.Count)))];

    /// <summary>One partial derivative of an equation.</summary>
    /// <param name="Part">The part of the Jacobian that it goes to.</param>
    /// <param name="Inputs">What it varies with.</param>
    /// <param name="Entries">Where its values at the samples start.</param>
    /// <param name="Readings">Where its slot's readings start.</param>
    protected readonly record struct Share(int Part, Inputs Inputs, int Entries, int Readings);
}
