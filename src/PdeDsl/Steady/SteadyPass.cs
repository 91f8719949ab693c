using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Numbers;
using PdeDsl.Solving;

namespace PdeDsl.Steady;

/// <summary>
/// One pass through a steady problem: finds a solution, or takes the last pass's, and resolves it to the local tolerance.
/// </summary>
internal sealed unsafe class SteadyPass(SolveContext context, Pass pass, Collocation space)
{
    // Enough to stay on a branch while it is followed.
    private const double SearchTolerance = 1e-3;

    private readonly SteadySolver _solver = new(context, space, pass.Scales);
    private readonly bool _hasGuess = Array.Exists(space.Shape.Unknowns, static unknown => unknown.HasStart);
    private readonly bool _isLinear = Array.TrueForAll(space.Shape.Groups, static group => group.IsLinear);
    private readonly StartSampler _sampler = new(space, 0);
    private Mesh _firstMesh = Mesh.Empty;
    private bool _foundSingular;

    public void Run(Pass? coarser)
    {
        try
        {
            double reached = coarser is null ? Find() : Adopt(coarser);
            Tighten(reached);
            _solver.SetFloors();
            if (_solver.Guards.Violation(pass.Tolerance, null) is { } violation)
            {
                throw violation;
            }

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
        _firstMesh = _sampler.Resolve(context.Landmarks.FirstMesh, pass.Scales, SearchTolerance, new(context.Limits.MaxElements),
            context.Request.CancellationToken);
        return (_isLinear ? TryLinear(tolerance) : _hasGuess ? TryFromGuess(tolerance) : TryFromConstants(tolerance))
            ? tolerance : Search();
    }

    private bool TryLinear(double tolerance)
    {
        Begin(useGuess: true, 0);
        bool solved = !_solver.IsSingular() && _solver.TrySolve(tolerance, 200);

        // A resonance shows only on a mesh that resolves its mode.
        for (int split = 0; !solved && split < 5 && !_solver.IsSingular(); split++)
        {
            _solver.SplitAll();
        }

        return _solver.IsSingular() ? throw Explain(null) : solved;
    }

    private bool TryFromGuess(double tolerance)
    {
        foreach (double level in (ReadOnlySpan<double>)[0, 1])
        {
            // The mesh may be too coarse for Newton's method to see the solution.
            Begin(useGuess: true, level);
            for (int split = 0; split < 4; split++, _solver.SplitAll())
            {
                if (_solver.TrySolve(tolerance, 200))
                {
                    return true;
                }
            }

            if (Array.TrueForAll(space.Shape.Unknowns, static unknown => unknown.HasStart || unknown.Role != UnknownRole.Declared))
            {
                break;
            }
        }

        return false;
    }

    private bool TryFromConstants(double tolerance)
    {
        foreach (double level in (ReadOnlySpan<double>)[0, 1])
        {
            Begin(useGuess: false, level);
            double atStart = LargestResidual();
            if (!new Continuation(_solver, tolerance).TryInterpolate())
            {
                Begin(useGuess: false, level);
            }

            if (_solver.TrySolve(tolerance, 200))
            {
                if (!_solver.IsSingular())
                {
                    return true;
                }

                // A singular step can throw the values so far that every later correction looks small. That is no solution.
                _foundSingular = LargestResidual() <= Math.Max(1e-3 * atStart, 1e-10);
            }
        }

        return false;
    }

    private double LargestResidual()
    {
        double* residual = space.Workspace.Allocate<double>(space.Size);
        space.Residual(default, _solver.State.Values, (Real*)_solver.Newton.Zeros(), (Real*)residual);
        return Spans.Largest(new(residual, space.Size));
    }

    /// <summary>Tries the slower routes, after Newton's method has failed from the first guess.</summary>
    private double Search()
    {
        Begin(useGuess: true, 1);
        SolveException? undefined = NonFiniteTerm.Find(space, default, _solver.State.Values, (Real*)_solver.Newton.Zeros());
        Continuation continuation = new(_solver, SearchTolerance);
        if (!TryContinuation(continuation, useGuess: true)
            && !(_hasGuess && (TryFromConstants(SearchTolerance) || TryContinuation(continuation, useGuess: false))))
        {
            throw undefined ?? Explain(continuation);
        }

        if (_hasGuess && !_isLinear)
        {
            pass.Warnings.Add(Cautions.GuessAbandoned());
        }

        return SearchTolerance * 1.01;
    }

    private bool TryContinuation(Continuation continuation, bool useGuess)
    {
        Begin(useGuess, 1);
        if (continuation.TryWeakenDiffusion())
        {
            return true;
        }

        // Past a fold, time leads from the end of the branch to the next one.
        if (continuation.Fold is null)
        {
            Begin(useGuess, 1);
        }

        return _isLinear ? _solver.TrySolve(SearchTolerance) : continuation.TryRunInTime();
    }

    /// <summary>Starts from the guess, or not, with the unknowns that have none at a constant level.</summary>
    private void Begin(bool useGuess, double level)
    {
        _sampler.Project(_firstMesh, pass.Scales, _solver.State);
        space.Use(_firstMesh);
        if (!useGuess)
        {
            _solver.State.Reset(_firstMesh);
        }

        UnknownInfo[] unknowns = space.Shape.Unknowns;
        for (int unknown = 0; unknown < unknowns.Length; unknown++)
        {
            if (!(useGuess && unknowns[unknown].HasStart) && unknowns[unknown].Role is UnknownRole.Declared or UnknownRole.PointValue)
            {
                space.Layout.Fill(_firstMesh, unknown, level, _solver.Values);
            }
        }
    }

    private SolveException Explain(Continuation? continuation)
    {
        if (_foundSingular)
        {
            return Failures.Singular(solvable: true);
        }

        if (continuation is { Diverged: true })
        {
            return Failures.NoSteadySolution(continuation.Fold);
        }

        if (NonFiniteTerm.Find(space, default, _solver.State.Values, (Real*)_solver.Newton.Zeros()) is { } undefined)
        {
            return undefined;
        }

        if (!_isLinear && continuation is not null)
        {
            // Where the routes gave up says nothing of the problem. Fluxes that cannot balance show at any constant.
            Begin(useGuess: false, 1);
            return _solver.IsSingular() && !IsSolvable() ? Failures.Singular(solvable: false) : Failures.SteadyNotConverged(_hasGuess);
        }

        return _solver.IsSingular() ? Failures.Singular(IsSolvable()) : Failures.SteadyNotConverged(_hasGuess);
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
