using PdeDsl.CompilerServices;
using PdeDsl.Files;
using PdeDsl.Models;

namespace PdeDsl;

/// <summary>Saves whole solutions. A problem's generated <c>LoadSolution</c> reads them back.</summary>
public static class SolutionFile
{
    private const string Kind = "solution";

    /// <summary>
    /// Saves a solution, so that it reads the same at every place and time when it is loaded. An old file stays whole until the new one is.
    /// </summary>
    /// <param name="solution">The solution.</param>
    /// <param name="path">The file.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Save(this Solution solution, string path)
    {
        ArgumentNullException.ThrowIfNull(solution);
        SolutionData data = solution.Data;
        Container.Write(path, Kind, file =>
        {
            ProblemStamp.Write(file, data.Model);
            file.Flag(data.Model.Shape.HasTime).Number(data.ErrorEstimate ?? double.NaN);
            new TrajectoryWriter(file, data.Levels).Write(data.Trajectory);
            Findings.Write(file, data.Statistics, data.Warnings, data.Events);
        });
    }

    internal static SolutionData Load(Model model, string path, Method? method) => Container.Read(path, Kind, file =>
    {
        ProblemStamp.Check(file, model);
        model = file.Flag() || !model.Shape.HasTime ? model : new ForwardingModel(model, SteadyModel.ShapeOf(model.Shape));
        (double estimate, TrajectoryReader reader) = (file.Number(), new(file, model, method));
        return new SolutionData(model, reader.Read())
        {
            ErrorEstimate = double.IsNaN(estimate) ? null : estimate,
            Levels = reader.Levels,
            Statistics = Findings.ReadStatistics(file),
            Warnings = Findings.ReadWarnings(file),
            Events = Findings.ReadEvents(file),
        };
    });
}
