using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Stepping;

/// <summary>
/// Makes values satisfy the conditions and constraints, at the start and after each jump in time, on a mesh that resolves them.
/// It takes a backward Euler step of almost no length, which leaves alone whatever has a time derivative.
/// </summary>
internal sealed unsafe class ConsistentStart(SolveContext context, Pass pass, Collocation space, Allowances allowances, GuardMonitor guards)
{
    private readonly DampedNewton _newton = new(space, allowances, guards, context.Work) { Growth = new(space) };
    private readonly MeshBuilder _builder = new(context.Limits.MaxElements, context.TravellingJumps?.Narrowest ?? 0);
    private readonly double _instant = (context.Request.Until - context.Request.From is > 0 and double span ? span : 1) / Instants(space);
    private double _dataRadius;
    private StartSampler? _sampler;
    private MeshState<Real>? _before;

    /// <summary>The time derivatives of the values last made consistent.</summary>
    public double* Rates => _newton.Rates;

    /// <summary>Puts the initial values into a state, on a mesh at least as fine as the one given.</summary>
    /// <param name="time">The start.</param>
    /// <param name="mesh">The mesh to begin with.</param>
    /// <param name="state">Where the values go.</param>
    /// <param name="zones">Told of jumps.</param>
    /// <param name="posedness">Is checked before anything is solved.</param>
    public void Begin(double time, Mesh mesh, MeshState<Real> state, JumpZones zones, WellPosedness? posedness)
    {
        bool first = _sampler is null;
        _sampler ??= new(space, context.Request.From);
        mesh = first ? _sampler.Resolve(mesh, pass.Scales, pass.Tolerance, _builder, context.Request.CancellationToken) : mesh;
        _dataRadius = first && mesh.Count > 0 ? mesh.Radius(mesh.Narrowest()) : _dataRadius;
        do
        {
            _sampler.Project(mesh, pass.Scales, state);
            if (first)
            {
                first = false;
                pass.Scales.ExpectZerosToGrow();
                space.Use(mesh);
                guards.Calibrate(time);
                guards.Read(new Real(time), state.Values, (Real*)_newton.Zeros());
                guards.Accept(pass.Tolerance);
                if (posedness?.Find(time, (double*)state.Values) is { } failure)
                {
                    throw failure;
                }
            }
        }
        while (!Settle(time, state, zones, ref mesh));

        pass.Scales.ExpectSteadyGrowth(Instants(space));
    }

    /// <summary>Brings a state across a jump in the data.</summary>
    public void Resume(double time, MeshState<Real> state, JumpZones zones)
    {
        MeshState<Real> before = _before ??= new(space.Layout, space.Workspace);
        before.CopyFrom(state);
        Mesh mesh = state.Mesh;
        while (!Settle(time, state, zones, ref mesh))
        {
            before.MoveTo(mesh);
            state.CopyFrom(before);
        }
    }

    /// <summary>
    /// Starts the pass again if a mesh just after a start is far finer than the data need, and the problem would carry their jump along.
    /// </summary>
    public void WatchForTravellingJump(Mesh mesh)
    {
        double radius = mesh.Count > 0 ? mesh.Radius(mesh.Narrowest()) : double.PositiveInfinity;
        if (context.TravellingJumps is null && radius < 5e-4 * mesh.Length && radius < _dataRadius / 3
            && TravellingJumps.For(context.Model, context.Request.From, context.Request.Until) is { } jumps)
        {
            throw new TravellingJumpException(jumps);
        }
    }

    /// <summary>How many steps of almost no length make up the span.</summary>
    private static double Instants(Collocation space) => space.Memory is null ? 1e30 : Memory.CollocationMemory.Instants;

    /// <summary>Makes a state consistent. False, with a finer mesh, if its own does not resolve the result.</summary>
    private bool Settle(double time, MeshState<Real> state, JumpZones zones, ref Mesh mesh)
    {
        space.Use(mesh);
        double* values = (double*)state.Values;
        Solve(time, values);
        allowances.Observe(values);
        allowances.Update(values, _newton.Growth, context.Request.Until - time);
        double[] errors = mesh.Count == 0 ? [] : new double[mesh.Count];
        for (int element = 0; element < mesh.Count; element++)
        {
            errors[element] = zones.Excuses(mesh, element) ? 0 : allowances.ErrorOn(element, values) / 2;
        }

        _builder.Begin(mesh);
        if (_builder.SplitWorst(errors, 1, mesh.Length * Math.Min(1e-4, 0.03 * Math.Sqrt(pass.Tolerance))))
        {
            mesh = _builder.Build(time);
            WatchForTravellingJump(mesh);
            return false;
        }

        for (int element = 0; element < mesh.Count; element++)
        {
            if (errors[element] > 1 && context.TravellingJumps is null)
            {
                zones.Add(mesh.Nodes[element], mesh.Nodes[element + 1], time);
            }
        }

        if (zones.Any)
        {
            Cautions.AddJumps(pass.Warnings, context.Model, zones.BegunAt(time), time);
        }

        return true;
    }

    private void Solve(double time, double* values)
    {
        CancellationToken cancellation = context.Request.CancellationToken;
        double justAfter = time + _instant;
        space.Memory?.BeginInstant();
        if (!_newton.Solve(justAfter, values, 1 / _instant, cancellation)
            && !(TryOtherGuess(values) && _newton.Solve(justAfter, values, 1 / _instant, cancellation)))
        {
            throw (_newton.MetNonFinite ? NonFiniteTerm.Find(space, new Real(justAfter), (Real*)values, (Real*)_newton.Rates) : null)
                ?? Failures.NoConsistentStart(time);
        }

        // The first solve's rates hold the rounding of its corrections over the instant; a second has none to make.
        if (space.Mesh.Count > 0 && space.Shape.Unknowns.Length > 1)
        {
            _newton.Solve(justAfter, values, 1 / _instant, cancellation);
        }
    }

    /// <summary>Starts the unknowns that were given no value from 1, since at 0 many a constraint is singular.</summary>
    private bool TryOtherGuess(double* values)
    {
        _newton.Undo(values);
        bool any = false;
        UnknownInfo[] unknowns = space.Shape.Unknowns;
        for (int unknown = 0; unknown < unknowns.Length; unknown++)
        {
            if (unknowns[unknown] is { HasStart: false, Role: UnknownRole.Declared })
            {
                space.Layout.Fill(space.Mesh, unknown, 1, values);
                any = true;
            }
        }

        return any;
    }
}
