using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Regions;

/// <summary>One side of a face: an element's points on it, the traces' basis there, and where their coefficients start.</summary>
internal sealed record FaceSide(Patch Points, Table Traces, int Start);

/// <summary>
/// One element's equations in the hybrid interior penalty method (Egger and Schöberl, 2010, A hybrid mixed discontinuous Galerkin
/// finite-element method for convection-diffusion problems), in strong form: <c>F</c> against each test function, plus terms in the
/// mismatches on the sides. The factors on those are frozen by <see cref="Freeze"/>, which costs no accuracy, since the true solution
/// has no mismatch.
/// </summary>
/// <param name="kernels">The model's kernels.</param>
/// <param name="element">The element.</param>
/// <param name="start">Where its coefficients start.</param>
/// <param name="faces">Its faces.</param>
/// <param name="traced">The fields that have traces.</param>
internal sealed unsafe class ElementTerms(PatchKernels kernels, Element element, int start, List<FaceSide> faces, int[] traced)
{
    private readonly int _fields = kernels.Shape.Unknowns.Length;
    private readonly int _terms = element.Basis.Count;
    private readonly int _traceTerms = element.Basis.Degree + 1;
    private readonly double _penalty =
        element.Penalty(faces.Select(static face => face.Points).Concat(element.Edges.Select(static edge => edge.Points)));
    private readonly Table _coupling = new();
    private readonly List<EdgeTerms> _edges = [];

    public Element Element { get; } = element;

    public int Start { get; } = start;

    public int InnerSize => _fields * _terms;

    public IReadOnlyList<EdgeTerms> Edges => _edges;

    /// <summary>The values that it couples: its own, then the traces on its faces.</summary>
    public int[] Indices { get; } =
    [
        .. Enumerable.Range(start, kernels.Shape.Unknowns.Length * element.Basis.Count),
        .. faces.SelectMany(face => Enumerable.Range(face.Start, traced.Length * (element.Basis.Degree + 1))),
    ];

    public void Freeze(in LocalState<Real> state, Scratch scratch)
    {
        _coupling.Reset(Indices.Length, Indices.Length);
        for (int face = 0; face < faces.Count; face++)
        {
            SideCoefficients coefficients = new(kernels, faces[face].Points, state.From(Start), _penalty);
            if (coefficients.IsBackward(0))
            {
                throw Diagnosis.Failures.BackwardDiffusion(kernels.Shape, kernels.Shape.Groups[0].Equations[0], state.Time.Value,
                    new(kernels.Levels.Coordinates(faces[face].Points.Nodes[0].Place)));
            }

            for (int trace = 0; trace < traced.Length; trace++)
            {
                Couple(faces[face], coefficients, traced[trace], InnerSize + (((face * traced.Length) + trace) * _traceTerms), scratch);
            }
        }

        _edges.Clear();
        foreach ((int group, Patch side) in Element.Edges)
        {
            SideCoefficients coefficients = new(kernels, side, state.From(Start), _penalty);
            int given = group < 0 ? 0 : kernels.Shape.Groups[group].Equations.Length;
            for (int point = 0; point < side.Count && given < traced.Length; point++)
            {
                if (coefficients.ConditionsNeeded(point) > given)
                {
                    throw RegionFailures.MissingCondition(kernels.Levels, side.Nodes[point].Place, given,
                        coefficients.ConditionsNeeded(point));
                }
            }

            _edges.AddRange(group < 0 ? [] : [new(kernels, group, side, state.From(Start), coefficients)]);
        }
    }

    /// <summary>Adds to the residual of the whole mesh. The work space is twice as long as <see cref="Indices"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddResidual<T>(in LocalState<T> state, T* residual, T* work) where T : unmanaged, IEntry<T>
    {
        T* sum = work + Indices.Length;
        for (int i = 0; i < Indices.Length; i++)
        {
            work[i] = state.Values[Indices[i]];
            sum[i] = default;
        }

        _coupling.Multiply(work, sum);
        T* rows = Weighted(0, Element.Inside, state);
        for (int equation = 0; equation < _fields; equation++)
        {
            Element.Inside.Values.Multiply(rows + (equation * Element.Inside.Count), sum + (equation * _terms), transposed: true);
        }

        foreach (EdgeTerms edge in _edges)
        {
            rows = Weighted(edge.Group, edge.Side, state);
            for (int i = 0; i < edge.Tests.Length; i++)
            {
                edge.Tests[i / _fields, i % _fields]?.Multiply(rows + (i / _fields * edge.Side.Count), sum + (i % _fields * _terms),
                    transposed: true);
            }
        }

        for (int i = 0; i < Indices.Length; i++)
        {
            residual[Indices[i]] += sum[i];
        }
    }

    /// <summary>Leaves the residual's derivatives by the values and by the rates in the scratch tables.</summary>
    public void Linearise(in LocalState<Real> state, Scratch scratch)
    {
        scratch.Stiffness.Reset(Indices.Length, Indices.Length).Add(_coupling, static _ => 1);
        scratch.Mass.Reset(Indices.Length, Indices.Length);
        AddJacobian(0, Element.Inside, (row, equation) => row == equation ? Element.Inside.Values : null, state, scratch);
        foreach (EdgeTerms edge in _edges)
        {
            AddJacobian(edge.Group, edge.Side, (row, equation) => edge.Tests[row, equation], state, scratch);
        }
    }

    /// <summary>Writes each field's largest mismatch with its traces and its conditions.</summary>
    public void MeasureMismatch(in LocalState<Real> state, Span<double> errors)
    {
        errors.Clear();
        foreach (FaceSide face in faces)
        {
            for (int trace = 0; trace < traced.Length; trace++)
            {
                ReadOnlySpan<double> own = new(state.Values + Start + (traced[trace] * _terms), _terms);
                ReadOnlySpan<double> shared = new(state.Values + face.Start + (trace * _traceTerms), _traceTerms);
                for (int point = 0; point < face.Points.Count; point++)
                {
                    double mismatch = Basis.Dot(face.Points.Values[point], own) - Basis.Dot(face.Traces[point], shared);
                    errors[traced[trace]] = Math.Max(errors[traced[trace]], Math.Abs(mismatch));
                }
            }
        }

        foreach (EdgeTerms edge in _edges)
        {
            edge.Measure(new(kernels.Run(Kernel.Residual, edge.Group, edge.Side, state.From(Start)),
                edge.Tests.GetLength(0) * edge.Side.Count), errors);
        }
    }

    [MethodImpl(Jit.Hot)]
    private T* Weighted<T>(int group, Patch patch, in LocalState<T> state) where T : unmanaged, IEntry<T>
    {
        T* rows = kernels.Run(Kernel.Residual, group, patch, state.From(Start));
        for (T* row = rows, end = rows + (kernels.Shape.Groups[group].Equations.Length * patch.Count); row < end; row += patch.Count)
        {
            for (int point = 0; point < patch.Count; point++)
            {
                row[point] = patch.Nodes[point].Weight * row[point];
            }
        }

        return rows;
    }

    private void Couple(FaceSide face, SideCoefficients coefficients, int field, int trace, Scratch scratch)
    {
        Patch side = face.Points;
        void Add(int row, int column, Table test, Table trial, Func<int, double> factorAt) =>
            _coupling.AddAt(row, column, scratch.Block.SetProduct(
            test, scratch.Trial.Reset(side.Count, trial.Columns).Add(trial, point => side.Nodes[point].Weight * factorAt(point)),
                transposeLeft: true));

        for (int equation = 0; equation < _fields; equation++)
        {
            if (side.Combine(point => coefficients.ValueResponse(equation, field, point)) is { } test)
            {
                Add(equation * _terms, field * _terms, test, side.Values, static _ => 1);
                Add(equation * _terms, trace, test, face.Traces, static _ => -1);
            }
        }

        Add(trace, field * _terms, face.Traces, side.Combine(point => coefficients.Flux(field, point))!, static _ => 1);
        Add(trace, trace, face.Traces, face.Traces, point => -coefficients.Flux(field, point).Value);
    }

    private void AddJacobian(int index, Patch patch, Func<int, int, Table?> testOf, in LocalState<Real> state, Scratch scratch)
    {
        EquationGroup group = kernels.Shape.Groups[index];
        double[][] jacobian = kernels.Jacobian(index, patch, state.From(Start));
        Slot SlotOf(int entry) => group.Slots[group.Entries[entry].Slot];
        foreach (IGrouping<(int Row, int Field, int TimeOrder), int> block in Enumerable.Range(0, jacobian.Length)
            .GroupBy(entry => (group.Entries[entry].Equation, SlotOf(entry).Unknown, SlotOf(entry).TimeOrder)))
        {
            scratch.Trial.Reset(patch.Count, _terms);
            foreach (int entry in block)
            {
                scratch.Trial.Add(patch.Derivative(SlotOf(entry).Along(0), SlotOf(entry).YOrder), point =>
                    patch.Nodes[point].Weight * jacobian[entry][point]);
            }

            for (int equation = 0; equation < _fields; equation++)
            {
                if (testOf(block.Key.Row, equation) is { } test)
                {
                    (block.Key.TimeOrder == 0 ? scratch.Stiffness : scratch.Mass)
                        .AddAt(equation * _terms, block.Key.Field * _terms,
                        scratch.Block.SetProduct(test, scratch.Trial, transposeLeft: true));
                }
            }
        }
    }
}

/// <summary>Tables that the elements use in turn.</summary>
internal sealed class Scratch
{
    public Table Stiffness { get; } = new();

    public Table Mass { get; } = new();

    public Table Trial { get; } = new();

    public Table Block { get; } = new();
}
