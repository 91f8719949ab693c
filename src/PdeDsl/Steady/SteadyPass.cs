using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Steady;

/// <summary>One pass through a steady problem: finds a solution, or takes the last pass's, and resolves it to the local tolerance.</summary>
internal sealed unsafe class SteadyPass(SolveContext context, Pass pass, Collocation space)
{
    // Enough to stay on a branch while it is followed.
    private const double SearchTolerance = 1e-3;

    private readonly SteadySolver _solver = new(context, space, pass.Scales);
    private readonly bool _hasGuess = Array.Exists(space.Shape.Unknowns, static unknown => unknown.HasStart);
    private readonly bool _isLinear = Array.TrueForAll(space.Shape.Groups, static group => group.IsLinear);

    public void Run(Pass? coarser)
    {
        try
        {
            double reached = coarser is null ? Find() : Adopt(coarser);
            Tighten(reached);
            _solver.SetFloors();
            _solver.Guards.Verify(pass.Tolerance, null);
            context.Report(1, 0, _solver.State.Mesh.Count);
        }
        finally
        {
            if (_solver.Values is not null && Vectors.AllFinite(_solver.Values, space.Layout.Size(_solver.State.Mesh)))
            {
                pass.Trajectory.Add(0, _solver.State.Mesh, _solver.Values, null);
            }
        }
    }

    private double Adopt(Pass coarser)
    {
        StoredStep stored = coarser.Trajectory[0];
        _solver.State.Reset(stored.Mesh);
        fixed (double* values = &stored.Chunk[stored.Offset])
        {
            Transfer.Run(coarser.Trajectory.Layout, stored.Mesh, (Real*)values, space.Layout, stored.Mesh, _solver.State.Values);
        }

        // With no more points in an element, only a finer mesh makes this pass differ from the last.
        if (space.Layout.GaussPoints == coarser.Trajectory.Layout.GaussPoints)
        {
            _solver.SplitAll();
        }

        pass.Warnings.AddRange(coarser.Warnings);
        return coarser.Tolerance;
    }

    /// <summary>Solves to the pass's tolerance. The smoothing of roots shrinks with the tolerance, so those need stages.</summary>
    private void Tighten(double reached)
    {
        double factor = _solver.Guards.HasRoots ? 30 : double.PositiveInfinity;
        for (int failures = 0; reached > pass.Tolerance;)
        {
            double next = Math.Max(reached / factor, pass.Tolerance);
            if (_solver.TrySolve(next))
            {
                reached = next;
            }
            else if (++failures > 6)
            {
                throw Explain(null);
            }
            else
            {
                factor = Math.Max(Math.Sqrt(reached / next), 1.5);
                if (failures % 2 == 0)
                {
                    _solver.SplitAll();
                }
            }
        }
    }

    /// <summary>Finds a first solution, and returns the tolerance that it meets.</summary>
    private double Find()
    {
        double tolerance = _solver.Guards.HasRoots ? 30 * SearchTolerance : pass.Tolerance;
        StartSampler sampler = new(space, 0);
        Mesh mesh = sampler.Resolve(context.Landmarks.FirstMesh, pass.Scales, SearchTolerance, new(context.Limits.MaxElements), context.Request.CancellationToken);
        foreach (double level in _hasGuess || _isLinear ? [0] : (ReadOnlySpan<double>)[0, 1])
        {
            Begin(sampler, mesh, level);
            if (!_hasGuess && !_isLinear && !new Continuation(_solver, tolerance).TryInterpolate())
            {
                Begin(sampler, mesh, level);
            }

            if (_isLinear && _solver.IsSingular())
            {
                throw Explain(null);
            }

            if (_solver.TrySolve(tolerance, 200) && (_isLinear || _hasGuess || !_solver.IsSingular()))
            {
                return _isLinear && _solver.IsSingular() ? throw Explain(null) : tolerance;
            }
        }

        return Search(sampler, mesh);
    }

    /// <summary>Tries the slower routes, after Newton's method has failed from the first guess.</summary>
    private double Search(StartSampler sampler, Mesh mesh)
    {
        // The mesh may have been too coarse for Newton's method to see the solution.
        Begin(sampler, mesh, _hasGuess ? 0 : 1);
        SolveException? undefined = NonFiniteTerm.Find(space, default, _solver.State.Values, (Real*)_solver.Newton.Zeros());
        for (int split = 0; _hasGuess && !_isLinear && split < 3; split++)
        {
            _solver.SplitAll();
            if (_solver.TrySolve(SearchTolerance, 200))
            {
                return SearchTolerance * 1.01;
            }
        }

        Begin(sampler, mesh, _hasGuess ? 0 : 1);
        Continuation continuation = new(_solver, SearchTolerance);
        bool found = continuation.TryWeakenDiffusion();
        if (!found && continuation.Fold is null)
        {
            Begin(sampler, mesh, _hasGuess ? 0 : 1);
        }

        if (!found && !(_isLinear ? _solver.TrySolve(SearchTolerance) : continuation.TryRunInTime()))
        {
            throw undefined ?? Explain(continuation);
        }

        if (_hasGuess && !_isLinear)
        {
            pass.Warnings.Add(Cautions.GuessAbandoned());
        }

        return SearchTolerance * 1.01;
    }

    /// <summary>Starts from the guess, with the unknowns that have none at a constant level.</summary>
    private void Begin(StartSampler sampler, Mesh mesh, double level)
    {
        sampler.Project(mesh, pass.Scales, _solver.State);
        space.Use(mesh);
        UnknownInfo[] unknowns = space.Shape.Unknowns;
        for (int unknown = 0; unknown < unknowns.Length; unknown++)
        {
            if (unknowns[unknown] is { HasStart: false, Role: UnknownRole.Declared or UnknownRole.PointValue })
            {
                space.Layout.Fill(mesh, unknown, level, _solver.Values);
            }
        }
    }

    private SolveException Explain(Continuation? continuation)
    {
        if (continuation is { Diverged: true })
        {
            return Failures.NoSteadySolution(continuation.Fold, null);
        }

        if (NonFiniteTerm.Find(space, default, _solver.State.Values, (Real*)_solver.Newton.Zeros()) is { } undefined)
        {
            return undefined;
        }

        return (_isLinear || continuation is null) && _solver.IsSingular() ? Failures.Singular(IsSolvable()) : Failures.SteadyNotConverged(_hasGuess);
    }

    /// <summary>Whether a singular problem's data are compatible: then a Newton step leaves next to nothing of the residual.</summary>
    private bool IsSolvable()
    {
        int size = space.Size;
        double* before = space.Workspace.Allocate<double>(3 * size);
        double* moved = before + size;
        double* after = moved + size;
        Real* rates = (Real*)_solver.Newton.Zeros();
        space.Residual(default, _solver.State.Values, rates, (Real*)before);
        Vectors.Copy(before, moved, size);
        _solver.Newton.Matrix.Solve((Real*)moved);
        for (int i = 0; i < size; i++)
        {
            moved[i] = _solver.Values[i] - moved[i];
        }

        space.Residual(default, (Real*)moved, rates, (Real*)after);
        (double first, double left) = (0, 0);
        for (int i = 0; i < size; i++)
        {
            (first, left) = (Math.Max(first, Math.Abs(before[i])), Math.Max(left, Math.Abs(after[i])));
        }

        return left <= 1e-6 * first;
    }
}
