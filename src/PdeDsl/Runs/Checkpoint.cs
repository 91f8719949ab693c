using System.Diagnostics;
using PdeDsl.CompilerServices;
using PdeDsl.Files;
using static System.FormattableString;

namespace PdeDsl.Runs;

/// <summary>Saves and restores the state of one run.</summary>
internal sealed class Checkpoint(string path, Model model, SolveRequest request)
{
    private const string Kind = "checkpoint";

    private readonly Stopwatch _sinceLast = Stopwatch.StartNew();

    public RunState? Resume()
    {
        if (!File.Exists(path))
        {
            // A folder that cannot be written should fail now, and not after hours of work.
            AtomicFile.CheckWritable(path);
            return null;
        }

        return Container.Read(path, Kind, file =>
        {
            ProblemStamp.Check(file, model);
            return file.Text() == Settings() ? RunState.Read(file, new(file, model, null)) : throw file.Refusal(
                "is a checkpoint of a run with other times, events or start, or another tolerance. Use the same ones, or another file.");
        });
    }

    public void SaveIfDue(RunState state)
    {
        if (_sinceLast.Elapsed >= request.Plan!.CheckpointEvery)
        {
            Save(state);
        }
    }

    public void Save(RunState state)
    {
        if (state.Ends is not null)
        {
            Container.Write(path, Kind, file =>
            {
                ProblemStamp.Write(file, model);
                state.Write(file.Text(Settings()));
            });
            _sinceLast.Restart();
        }
    }

    public void Delete() => File.Delete(path);

    private string Settings()
    {
        RunPlan plan = request.Plan!;
        IEnumerable<double> start = plan.Start?.Data.Trajectory is not { } earlier ? [] : earlier.PlacesAt(model, earlier.Until).Take(50)
            .SelectMany(place => model.Shape.Unknowns.Select((_, unknown) => earlier.ReadAt(new(unknown, 0, 0), place, earlier.Until)));
        IEnumerable<double> numbers = [request.From, request.Until, request.Tolerance, plan.SteadyRate ?? -1, plan.Keep?.Count
            ?? -1, .. plan.Keep ?? []];
        return string.Join(' ', [
            .. numbers.Select(static number => Invariant($"{number}")), .. start.Select(static value => Invariant($"{value:G9}")),
            .. plan.Events.Select(static one => $"{one.Name}/{one.Direction}/{one.Stops}")]);
    }
}
