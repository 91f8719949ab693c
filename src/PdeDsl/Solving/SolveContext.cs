using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Stepping;

namespace PdeDsl.Solving;

/// <summary>What all the passes of one solve share.</summary>
/// <param name="model">The problem.</param>
/// <param name="request">What was asked for.</param>
internal sealed class SolveContext(Model model, SolveRequest request)
{
    private static readonly SolveLimits DefaultLimits = new();

    public Model Model { get; } = model;

    public ModelShape Shape => Model.Shape;

    public SolveRequest Request { get; } = request;

    public SolveLimits Limits { get; } = request.Limits ?? DefaultLimits;

    public WorkCounter Work { get; set; } = new();

    /// <summary>Those of a problem with one coordinate at most.</summary>
    public Landmarks Landmarks => field ??= new(Model, Request.From, Request.Until, Request.CancellationToken);

    /// <summary>Those of a problem with more, kept here for the method that finds them.</summary>
    public object? SpatialLandmarks { get; set; }

    /// <summary>Set once a pass has met a jump that travels.</summary>
    public TravellingJumps? TravellingJumps { get; set; }

    public void Report(double fraction, double time, int elements) => Request.Progress?.Report(new(Work.Passes, fraction, time, elements));
}
