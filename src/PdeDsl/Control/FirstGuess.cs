using PdeDsl.CompilerServices;
using PdeDsl.Dispatching;
using PdeDsl.Kernels;
using PdeDsl.Solutions;
using PdeDsl.Solving;

namespace PdeDsl.Control;

/// <summary>Where the search starts: the states that the guessed controls give, or else the initial values and the guesses.</summary>
internal sealed class FirstGuess
{
    private const int MostSteps = 2000;

    private readonly Model _model;
    private readonly double _from;

    public FirstGuess(SolveContext context)
    {
        (_model, _from) = (context.Model, context.Request.From);
        try
        {
            // A march through terms with memory would cost more than the Newton steps that it saves.
            Forward = !_model.Shape.HasTime || _model.Shape.Memory is not null ? null : Dispatch.Solve(
                _model, context.Request with { Tolerance = 1e-3, Progress = null, Limits = context.Limits with { MaxSteps = MostSteps } }).Trajectory;
        }
        catch (SolveException failure) when (failure.Reason != FailureReason.IllPosed)
        {
            // The controls may be just what keeps the states from blowing up.
            Forward = null;
        }
    }

    public Trajectory? Forward { get; }

    public double[] On(Transcription space)
    {
        (KernelRunner runner, double[] start) = (new(_model), new double[_model.Shape.Unknowns.Length]);
        return space.Fit((variable, places, times) =>
            [.. times.SelectMany(time => places.Select(x => Read(space.Variables[variable].Unknown, x, time)))]);

        double Read(int unknown, double x, double time)
        {
            if (unknown < 0 || Forward is not null)
            {
                return unknown < 0 ? 0 : Forward!.Read(unknown, 0, 0, x, time);
            }

            runner.At(Kernel.Start, 0, x, _from, [], start);
            return start[unknown];
        }
    }
}
