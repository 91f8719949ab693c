using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Steady;

/// <summary>Solves a steady problem by Newton's method from nearby values, splitting elements until the solution is resolved.</summary>
internal sealed unsafe class SteadySolver
{
    private readonly SolveContext _context;
    private readonly MeshBuilder _builder;
    private readonly MeshState<Real> _start;
    private Buffer<double> _probe;

    public SteadySolver(SolveContext context, Collocation space, UnknownScales scales)
    {
        (_context, Space) = (context, space);
        Allowances = new(space, 1, scales);
        Guards = new(space, scales);
        Newton = new(space, Allowances, Guards, context.Work);
        State = new(space.Layout, space.Workspace);
        _start = new(space.Layout, space.Workspace);
        _builder = new(context.Limits.MaxElements);
    }

    public Collocation Space { get; }

    public Allowances Allowances { get; }

    public GuardMonitor Guards { get; }

    public DampedNewton Newton { get; }

    public MeshState<Real> State { get; }

    public double* Values => (double*)State.Values;

    /// <summary>Solves to a tolerance. If it fails, the state is what it was.</summary>
    /// <param name="tolerance">The local tolerance.</param>
    /// <param name="extraElements">How many elements it may add before it gives up.</param>
    /// <param name="shift">The reciprocal of the step, for a step in pseudo-time.</param>
    public bool TrySolve(double tolerance, int extraElements = int.MaxValue / 2, double shift = 0)
    {
        _start.CopyFrom(State);
        Allowances.Tolerance = tolerance;
        int most = State.Mesh.Count + extraElements;
        Space.Use(State.Mesh);
        SetFloors();
        while (State.Mesh.Count <= most && Newton.Solve(0, Values, shift, _context.Request.CancellationToken))
        {
            if (!PlanSplits())
            {
                return true;
            }

            // A step in time must start from the same values again.
            if (shift > 0)
            {
                Newton.Undo(Values);
            }

            Use(_builder.Build(null));
        }

        State.CopyFrom(_start);
        Space.Use(State.Mesh);
        return false;
    }

    /// <summary>Moves to a finer mesh.</summary>
    public void Use(Mesh mesh)
    {
        State.MoveTo(mesh);
        Space.Use(mesh);
    }

    public void SplitAll()
    {
        _builder.Begin(State.Mesh);
        for (int element = 0; element < State.Mesh.Count; element++)
        {
            _builder.Split(element, 2);
        }

        Use(_builder.Splits ? _builder.Build(null) : State.Mesh);
    }

    /// <summary>Reads the guards at the present values, and sets their floors.</summary>
    public void SetFloors()
    {
        if (Space.Shape.Guards.Length > 0)
        {
            Guards.Read(default, State.Values, (Real*)Newton.Zeros());
            Guards.Accept(Allowances.Tolerance, forget: true);
        }
    }

    /// <summary>The highest derivatives of the interior equations, each with the mean of its coefficient at the present values.</summary>
    public AddedTerm[] HighestTerms()
    {
        List<AddedTerm> terms = [];
        EquationGroup group = Space.Shape.Groups[0];
        double[] means = MeanPartials(absolute: false);
        for (int entry = 0; entry < means.Length; entry++)
        {
            Slot slot = group.Slots[group.Entries[entry].Slot];
            if (slot.SpaceOrder > 0 && slot.SpaceOrder == Space.Shape.Unknowns[slot.Unknown].SpaceOrder && double.IsFinite(means[entry])
                && means[entry] != 0)
            {
                terms.Add(new(group.Entries[entry].Equation, slot, means[entry]));
            }
        }

        return [.. terms];
    }

    /// <summary>
    /// Whether the Jacobian at the present values is singular: whether a source of the size of the equations' own terms has a
    /// response that only rounding limits.
    /// </summary>
    public bool IsSingular()
    {
        // Unknowns of very different sizes give a huge first response too, but it shows their sizes, and the second is then modest.
        UnknownScales? response = HugeResponse(Allowances.Scales);
        return response is not null && HugeResponse(response) is not null;
    }

    [MethodImpl(Jit.Hot)]
    private UnknownScales? HugeResponse(UnknownScales scales)
    {
        Mesh mesh = Space.Mesh;
        double* probe = _probe.Zeros(Space.Workspace, Space.Size);
        double[] means = MeanPartials(absolute: true);
        for (int entry = 0; entry < means.Length; entry++)
        {
            JacobianEntry partial = Space.Shape.Groups[0].Entries[entry];
            Slot slot = Space.Shape.Groups[0].Slots[partial.Slot];
            double size = means[entry] * scales.Magnitudes[slot.Unknown] * Collocation.DerivativeScale(mesh.Length, slot.SpaceOrder);
            FieldLayout field = Space.Layout.Fields[partial.Equation];
            for (int element = 0; element < mesh.Count; element++)
            {
                for (int point = 0; point < Space.Layout.GaussPoints; point++)
                {
                    // Uneven, so that no symmetry hides a mode from it.
                    double along = (mesh.Centre(element)
                        + (mesh.Radius(element) * field.Basis.Points[point]) - mesh.Nodes[0]) / mesh.Length;
                    probe[(element * Space.Layout.Stride) + field.FirstRow + point] += size * Math.Exp(along * (1 + partial.Equation % 3));
                }
            }
        }

        Newton.Matrix.Factor(0, Values, Newton.Zeros(), default, scales.Magnitudes);
        Newton.Matrix.Solve((Real*)probe);
        UnknownScales response = new(Space.Shape.Unknowns, null);
        new Allowances(Space, 1, response).Observe(probe);
        for (int unknown = 0; unknown < response.Sizes.Length; unknown++)
        {
            if (Space.Shape.Unknowns[unknown].Role == UnknownRole.Declared && response.Sizes[unknown] > 1e12 * scales.Magnitudes[unknown])
            {
                return response;
            }
        }

        return null;
    }

    [MethodImpl(Jit.Hot)]
    private double[] MeanPartials(bool absolute)
    {
        double[] means = new double[Space.Mesh.Count > 0 ? Space.Shape.Groups[0].Entries.Length : 0];
        double* rates = Newton.Zeros();
        for (int element = 0; element < Space.Mesh.Count; element++)
        {
            double* rows = (double*)Space.OnElement(Kernel.Jacobian, element, default, State.Values, (Real*)rates);
            for (int entry = 0; entry < means.Length; entry++)
            {
                double partial = rows[(entry * Space.RowLength<Real>()) + (Space.Layout.GaussPoints / 2)];
                means[entry] += (absolute ? Math.Abs(partial) : partial) * 2 * Space.Mesh.Radius(element) / Space.Mesh.Length;
            }
        }

        return means;
    }

    [MethodImpl(Jit.Hot)]
    private bool PlanSplits()
    {
        Mesh mesh = State.Mesh;
        Allowances.Scales.Forget();
        Allowances.Observe(Values);
        Allowances.Update(Values);
        double[] errors = new double[mesh.Count];
        for (int element = 0; element < mesh.Count; element++)
        {
            errors[element] = Allowances.ErrorOn(element, Values);
        }

        _builder.Begin(mesh);
        return _builder.SplitWorst(errors, Space.Layout.GaussPoints);
    }
}
