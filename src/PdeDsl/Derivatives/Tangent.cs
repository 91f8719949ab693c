using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Models;
using PdeDsl.Solutions;
using PdeDsl.Stepping;

namespace PdeDsl.Derivatives;

/// <summary>One scaled derivative of a solution, carried over that solution's own steps and meshes.</summary>
internal sealed unsafe class Tangent(Collocation space, Direction direction, SolveRequest request, double[] solutionSizes)
{
    private readonly TangentErrors _errors = new(solutionSizes, request.Tolerance);
    private readonly MeshState<Real> _state = new(space.Layout, space.Workspace);
    private readonly MeshState<Octet> _history = new(space.Layout, space.Workspace);
    private readonly ElementTrajectory _trajectory = new(space.Layout, request.From, (request.Limits ?? new()).MaxBytes);
    private Buffer<double> _weights;
    private bool _hasFailed;

    /// <summary>The derivative, or null if the solution's steps or meshes are too coarse for it.</summary>
    public Trajectory? Result => !_hasFailed && _errors.AreSmall ? _trajectory : null;

    private double* Values => (double*)_state.Values;

    /// <summary>Solves the linear steady problem whose residual at zero is given.</summary>
    public void Settle(CollocationMatrix<Real> matrix, Real* residual)
    {
        _state.Reset(space.Mesh);
        matrix.Solve(residual);
        for (int i = 0; i < space.Size; i++)
        {
            Values[i] = -residual[i].Value;
        }

        Store(space.Layout.Owners(space.Mesh), 0, null);
    }

    /// <summary>Takes a step that the linear model has recorded.</summary>
    [MethodImpl(Jit.Hot)]
    public void Advance(RadauStep step, ValueOwner[] owners, double start, double end)
    {
        if (_hasFailed)
        {
            return;
        }

        if (_trajectory.StepCount == 0)
        {
            Project(direction.Variation, start, direction.Scale);
            _errors.Observe(owners, Values);
        }
        else if (_state.Mesh != space.Mesh)
        {
            Follow(step);
        }

        double* weights = _weights.Reserve(space.Workspace, space.Size);
        step.Prepare(start, end, Values, _history.Values, extrapolate: true);
        do
        {
            // What was zero has a size only after the step, which is then solved again to a tolerance that fits it.
            _errors.Weigh(owners, weights);
            _hasFailed = !step.Iterate(Values, weights);
        }
        while (_errors.Observe(owners, (double*)step.Stages + 7, Octet.Lanes) && !_hasFailed);

        step.EstimateError(weights);
        step.Accept(Values, _history.Values);
        Store(owners, end, _history.Values);
    }

    private void Store(ValueOwner[] owners, double end, Octet* history)
    {
        _hasFailed |= !Vectors.AllFinite(Values, space.Size);
        _errors.Observe(owners, Values);
        _errors.Measure(space, owners, Values, history);
        _trajectory.Add(end, space.Mesh, Values, history);
    }

    private void Follow(RadauStep step)
    {
        (Mesh old, Mesh next) = (_state.Mesh, space.Mesh);
        if (Transfer.Connects(old, next))
        {
            _state.MoveTo(next);
            _history.MoveTo(next);
        }
        else
        {
            Project(new RestartedModel(direction.Variation, _trajectory), _trajectory.Until, 1);
            step.Forget();
        }
    }

    private void Project(Model source, double time, double factor)
    {
        Collocation sampled = new(new KernelRunner(source), space.Layout, space.Workspace);
        new StartSampler(sampled, time).Project(space.Mesh, new(source.Shape.Unknowns, null), _state);
        _history.Reset(space.Mesh);
        for (int i = 0; i < space.Size; i++)
        {
            Values[i] *= factor;
        }
    }
}
