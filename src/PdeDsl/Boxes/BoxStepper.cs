using System.Runtime.CompilerServices;
using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Boxes;

/// <summary>Radau steps on one space.</summary>
internal sealed unsafe class BoxStepper
{
    /// <summary>Iterations are dear here, so they stop this much further from the solution than in one dimension.</summary>
    private const double IterationSlack = 4;

    private readonly BoxSpace _space;
    private readonly BoxStages _stages;
    private readonly RadauStep _step;
    private readonly Octet* _history;
    private readonly double* _weights;
    private readonly double* _middle;
    private readonly double* _end;

    public BoxStepper(BoxSpace space)
    {
        (_space, _stages) = (space, new(space));
        _step = new(_stages, space.Workspace);
        _history = space.Workspace.Allocate<Octet>(space.Grid.Size);
        _weights = space.Workspace.Allocate<double>(space.Grid.Size);
        _middle = space.Workspace.Allocate<double>(space.Grid.Size);
        _end = space.Workspace.Allocate<double>(space.Grid.Size);
    }

    /// <summary>
    /// How hard the last step was to solve, as a factor by which an iteration shrinks the error. A few iterations show the
    /// looseness of GMRES more than the step's length, and a shorter step would not mend that.
    /// </summary>
    public double Contraction => Math.Max(
        Math.Min(_step.Contraction, 0.03 * _step.Iterations), _stages.Products * (_space.Form.OmitsAdvection ? 0.04 : 0.005));

    /// <summary>The values at the end of the step that was last tried.</summary>
    public double* End => _end;

    public void Forget() => _step.Forget();

    /// <summary>Tries a step, and returns its weighted error; or null if the iteration fails.</summary>
    public double? Try(double start, double end, bool extrapolate)
    {
        for (int field = 0; field < _space.Grid.Fields; field++)
        {
            Allowance allowance = _space.Pass.AllowanceOf(field);
            for (int i = field * _space.Grid.Points, last = i + _space.Grid.Points; i < last; i++)
            {
                _weights[i] = allowance.Weight(_space.Values[i]) / IterationSlack;
            }
        }

        Array.ForEach(_space.Pass.Memories, memory => memory.Begin(_space, start, end - start));
        _step.Prepare(start, end, _space.Values, _history, extrapolate);
        bool converged = _step.Iterate(_space.Values, _weights) && !_stages.Stagnated;
        _space.Context.Work.Iterations += _step.Iterations;
        CopyStage(_step.Stages, 3, _middle);
        CopyStage(_step.Stages, 7, _end);
        CopyStage(_step.Rates, 7, _space.Rates);
        return converged ? IterationSlack * _step.EstimateError(_weights) : null;
    }

    /// <summary>How well the grid resolves the middle and the end of that step.</summary>
    public Resolution Measure(double slack) => new(_space, [_middle, _end], slack);

    /// <summary>Moves the space's values to the end of that step, and returns it as it is stored.</summary>
    public BoxStep Accept(double start, double end)
    {
        Array.ForEach(_space.Pass.Memories, memory => memory.Accept(_step.Stages, _step.Rates, end - start));
        _stages.KeepTerms();
        _step.Accept(_space.Values, _history);
        return new(end, _space.Grid.Meshes, _space.Series(_space.Values), _space.Series((double*)_history, Octet.Lanes));
    }

    /// <summary>Finds out whether the errors of that step were only rounding.</summary>
    public void MeasureNoise()
    {
        if (!_step.MetNonFinite && !_stages.Stagnated)
        {
            _step.MeasureNoise(_space.Values, _weights);
            for (int field = 0; field < _space.Grid.Fields; field++)
            {
                _space.Pass.RecordNoise(field, _space.Largest(_weights, field));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void CopyStage(Octet* stages, int lane, double* target)
    {
        for (int i = 0, size = _space.Grid.Size; i < size; i++)
        {
            target[i] = ((double*)(stages + i))[lane];
        }
    }
}
