using PdeDsl.CompilerServices;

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
internal sealed class MatrixAssembler
{
    private const int Stiffness = 0, Constraints = 1, Mass = 2, Varying = 3;

    private readonly SparseMap[] _maps;
    private readonly double[] _entries;
    private readonly double[] _constant;
    private readonly Inputs[] _inputs = new Inputs[3];
    private Blend _blend;

    public MatrixAssembler(Layout layout, SampledGroup[] groups, List<Term[]> readings, double[] entries, long maxBytes)
    {
        List<(int Map, int Row, int Column, int Source, double Weight)> terms = [];
        ILookup<int, int>[] byEquation = Array.ConvertAll(groups, static group =>
            Enumerable.Range(0, group.Group.Entries.Length).ToLookup(entry => group.Group.Entries[entry].Equation));
        for (int index = 0; index < layout.Size; index++)
        {
            Row row = layout.Rows[index];
            SampledGroup group = groups[row.Group];
            foreach (int entry in byEquation[row.Group][row.Equation])
            {
                JacobianEntry partial = group.Group.Entries[entry];
                int part = group.Group.Slots[partial.Slot].TimeOrder > 0 ? Mass : row.IsDifferential ? Stiffness : Constraints;
                int map = group.EntryInputs[entry] == Inputs.None ? part : Varying + part;
                _inputs[part] |= group.EntryInputs[entry];
                foreach ((Sample sample, double weight) in row.Samples)
                {
                    int at = group.IndexOf(sample);
                    foreach (Term term in readings[group.SlotStart + (partial.Slot * group.Count) + at])
                    {
                        terms.Add((map, index, term.Coefficient, group.EntryStart + (entry * group.Count) + at, weight * term.Weight));
                    }
                }
            }
        }

        Pattern = new(layout.Size, terms.Select(static term => (term.Row, term.Column)).Concat(MemoryJacobian.Reach(layout)), maxBytes);
        _maps = [.. Enumerable.Range(0, 2 * Varying).Select(map => new SparseMap(
            [.. terms.Where(term => term.Map == map)
                .Select(term => new SparseMap.Entry(Pattern.IndexOf(term.Row, term.Column), term.Source, term.Weight))]))];
        (_entries, _constant) = (entries, new double[Pattern.Length]);
    }

    public BandPattern Pattern { get; }

    /// <summary>The share of the terms with memory, if there are any.</summary>
    public MemoryJacobian? Memory { get; set; }

    /// <summary>What a blend's matrix varies with.</summary>
    public Inputs InputsOf(Blend blend) => (blend.Stiffness == 0 ? 0 : _inputs[Stiffness])
        | (blend.Constraints == 0 ? 0 : _inputs[Constraints]) | (blend.Mass == 0 ? 0 : _inputs[Mass])
        | (Memory is null ? 0 : Inputs.Time | Inputs.Values);

    /// <summary>Builds a matrix from the partial derivatives that were last evaluated.</summary>
    public void Fill(BandMatrix matrix, Blend blend)
    {
        // Equal steps differ by rounding, which is not worth a new constant share.
        if (blend.Stiffness != _blend.Stiffness || blend.Constraints != _blend.Constraints || !Alike(blend.Mass, _blend.Mass))
        {
            _constant.AsSpan().Clear();
            Add(_constant, _blend = blend, 0);
        }

        _constant.AsSpan().CopyTo(matrix.Entries);
        Add(matrix.Entries, blend, Varying);
        Memory?.AddTo(matrix, blend);
    }

    /// <summary>Whether two shifts are those of equal steps.</summary>
    public static bool Alike(double first, double second) => Math.Abs(first - second) <= 1e-9 * Math.Abs(first);

    private void Add(double[] target, Blend blend, int first)
    {
        _maps[first + Stiffness].AddTo(target, blend.Stiffness, _entries);
        _maps[first + Constraints].AddTo(target, blend.Constraints, _entries);
        _maps[first + Mass].AddTo(target, blend.Mass, _entries);
    }
}
