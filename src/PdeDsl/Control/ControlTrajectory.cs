using PdeDsl.CompilerServices;
using PdeDsl.Solutions;

namespace PdeDsl.Control;

/// <summary>The states and controls at a minimum.</summary>
internal sealed class ControlTrajectory(Transcription space, double[] values, double cost) : Trajectory
{
    private readonly ModelShape _shape = space.Program.Context.Shape;

    public Transcription Space => space;

    public double[] Values => values;

    public override double Cost => cost;

    public override double From => _shape.HasTime ? space.Meshes[1].Nodes[0] : 0;

    public override double Until => _shape.HasTime ? space.Meshes[1].Nodes[^1] : 0;

    public override IReadOnlyList<double> Times => space.Meshes[1].Nodes.AsReadOnly();

    public override IReadOnlyList<double> NodesAt(double time) => _shape.Coordinate is null ? [] : space.Meshes[0].Nodes.AsReadOnly();

    public override double Read(int unknown, int spaceOrder, int timeOrder, double x, double time)
    {
        if (Array.FindIndex(_shape.Unknowns, other => other.Rate == unknown) is >= 0 and int slower)
        {
            return Read(slower, spaceOrder, timeOrder + 1, x, time);
        }

        int index = Array.FindIndex(space.Variables, variable => variable.Unknown == unknown) is >= 0 and int found ? found
            : throw new NotSupportedException(
                $"A solution with [Minimize] does not keep {_shape.Unknowns[unknown].Name}. Read it from the unknowns themselves.");
        double value = space.Read(values, index, space.Bases[index][0].Read(x, spaceOrder), space.Bases[index][1].Read(time, timeOrder));
        VariableInfo info = space.Variables[index];
        return spaceOrder + timeOrder > 0 ? value : Math.Clamp(value, space.Program.LowerOf(info), space.Program.UpperOf(info));
    }

    /// <summary>The same functions on other meshes.</summary>
    public double[] On(Transcription other) => other.Fit((variable, places, times) => space.Sample(values, variable, places, times));

    public SolutionData ToSolution(double? estimate, IReadOnlyList<SolveWarning> warnings) => new(space.Program.Context.Model, this)
    {
        ErrorEstimate = estimate,
        Warnings = warnings,
        Statistics = new()
        {
            Steps = _shape.HasTime ? space.Meshes[1].Count : 0,
            Elements = _shape.Coordinate is null ? 0 : space.Meshes[0].Count,
            Iterations = space.Program.Context.Work.Iterations,
            Factorizations = space.Program.Context.Work.Factorizations,
            Passes = Math.Max(space.Program.Context.Work.Passes, 1),
        },
    };
}
