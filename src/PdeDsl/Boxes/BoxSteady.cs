using PdeDsl.Diagnosis;
using PdeDsl.Solving;

namespace PdeDsl.Boxes;

/// <summary>One pass through a steady problem on a box: solve, measure, refine, and again.</summary>
internal sealed unsafe class BoxSteady(SolveContext context, BoxPass pass, LineMesh[] firstMeshes) : IDisposable
{
    private const int MostRounds = 150;

    /// <summary>After so many meshes, points are only added, so that the search cannot go round in a circle.</summary>
    private const int CoarseningRounds = 30;

    private BoxSpace _space = new(context, pass, firstMeshes, null, 0);

    public void Dispose() => _space.Dispose();

    /// <summary>Runs the pass, from the answer of a coarser one if there is one.</summary>
    public void Run(BoxStep? start)
    {
        if (start is null)
        {
            SolveFromGuess();
        }
        else
        {
            _space.Sample(start.Meshes, start.Values);
            SolveAgain();
        }

        for (int round = 0; ; round++)
        {
            Resolution resolution = new(_space, [_space.Values]);
            context.Report(Math.Clamp(1 - (Math.Log(resolution.Worst) / Math.Log(1 / pass.Tolerance)), 0, 1), 0, _space.Grid.Elements);
            Store();
            if (resolution.Worst <= 1)
            {
                pass.Excuse(resolution.Corners);
                if (BoxChecks.Guards(_space, 0, isRough: resolution.Corners.Length > 0) is { } pole)
                {
                    throw BoxFailures.CrossedPole(pole);
                }

                return;
            }

            _space = round < MostRounds
                ? _space.MoveTo(MeshPlanner.Plan(_space, resolution, 0.7, coarsen: round < CoarseningRounds && resolution.Worst > 30), 0)
                : throw BoxFailures.MeshLimit(context.Shape, _space.Grid.Meshes, null, 0);
            SolveAgain();
        }
    }

    private void Store()
    {
        pass.Trajectory.Truncate(0);
        pass.Trajectory.Add(new(0, _space.Grid.Meshes, _space.Series(_space.Values), null));
    }

    // A coarse mesh may have no solution where a finer one has.
    private void SolveFromGuess()
    {
        bool hasGuess = Array.Exists(context.Shape.Unknowns, static unknown => unknown.HasStart);
        for (int attempt = 0; ; attempt++)
        {
            _space.SampleStart(0);
            SolveException? undefined = BoxChecks.NonFiniteTerm(_space, 0, _space.Values, _space.Rates);
            if (undefined is null && Solve())
            {
                return;
            }

            // Zero is a poor guess where a diffusivity vanishes there, or a term is not defined.
            foreach (double guess in hasGuess ? [0] : (ReadOnlySpan<double>)[0, 1])
            {
                _space.SampleStart(0);
                new Span<double>(_space.Values, guess == 0 ? 0 : _space.Grid.Size).Fill(guess);
                if (BoxChecks.NonFiniteTerm(_space, 0, _space.Values, _space.Rates) is null
                    && (guess != 0 && Solve() || (!IsLinear && _space.Newton.Relax())))
                {
                    pass.Warnings.AddRange(hasGuess ? [Cautions.GuessAbandoned()] : []);
                    return;
                }
            }

            _space = undefined is null && attempt < 4 - _space.Grid.Axes
                ? _space.MoveTo(Array.ConvertAll(_space.Grid.Meshes, MeshPlanner.Halved), 0)
                : throw undefined ?? BoxFailures.NotConverged(IsLinear, hasGuess);
        }
    }

    private bool IsLinear => Array.TrueForAll(context.Shape.Groups, static group => group.IsLinear);

    private void SolveAgain()
    {
        double[] start = IsLinear ? [] : new Span<double>(_space.Values, _space.Grid.Size).ToArray();
        if (!Solve())
        {
            start.CopyTo(new Span<double>(_space.Values, start.Length));
            if (IsLinear || !_space.Newton.Relax())
            {
                throw BoxChecks.NonFiniteTerm(_space, 0, _space.Values, _space.Rates)
                    ?? BoxFailures.NotConverged(IsLinear, Array.Exists(context.Shape.Unknowns, static unknown => unknown.HasStart));
            }
        }
    }

    private bool Solve()
    {
        bool converged = _space.Newton.Solve(0, 0);
        BoxChecks.Determined(_space, atSolution: converged || IsLinear);
        return converged;
    }
}
