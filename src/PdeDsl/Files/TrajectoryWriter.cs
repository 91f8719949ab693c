using System.Runtime.InteropServices;
using PdeDsl.Boxes;
using PdeDsl.Control;
using PdeDsl.Elements;
using PdeDsl.Explicit;
using PdeDsl.LinearAlgebra;
using PdeDsl.Parts;
using PdeDsl.Regions;
using PdeDsl.Solutions;

namespace PdeDsl.Files;

/// <summary>Writes each kind of trajectory with the very numbers that it holds. docs/files.md describes the layouts.</summary>
/// <param name="file">Where to.</param>
/// <param name="levels">What chosen parts stored, if the trajectory is theirs.</param>
internal sealed class TrajectoryWriter(FileWriter file, StoredLevels? levels)
{
    public void Write(Trajectory trajectory)
    {
        (string kind, Action content) = trajectory switch
        {
            Segments whole => ("segments", () => WriteSegments(whole.Parts)),
            SpatialSegments whole => ("segments", () => WriteSegments(whole.InTime.Parts)),
            ElementTrajectory line => ("line", () => Write(line)),
            LineSnapshots line => ("grid", () => Write(line.Snapshots)),
            BoxSnapshots box => ("grid", () => Write(box.Snapshots)),
            BoxTrajectory box => ("box", () => Write(box)),
            RegionTrajectory region => ("region", () => Write(region)),
            ControlTrajectory control => ("control", () => Write(control)),
            _ => ("parts", (Action)(() => Write(levels!))),
        };
        file.Text(kind);
        content();
    }

    public void WriteSegments(IReadOnlyList<Segment> parts) => file.List(parts, part =>
    {
        file.Number(part.From).Number(part.Until);
        Write(part.Inner);
    });

    /// <summary>Writes a step's mesh only if it is not that of the step before.</summary>
    private void WriteIfNew<T>(T mesh, ref T? last, Action<T> write) where T : class
    {
        file.Flag(mesh != last);
        if (mesh != last)
        {
            write(last = mesh);
        }
    }

    private void Write(ElementTrajectory line)
    {
        file.Integer(line.Layout.GaussPoints).List(line.Layout.Winds ?? [], wind => file.Integer(wind)).Numbers([.. line.Times]);
        Mesh? last = null;
        for (int index = 0; index < line.StepCount; index++)
        {
            StoredStep step = line[index];
            WriteIfNew(step.Mesh, ref last, mesh => file.Numbers(mesh.Nodes));
            file.Flag(step.HasHistory).Numbers(line.NumbersOf(step));
        }
    }

    private void Write(Snapshots snapshots)
    {
        file.List(snapshots.Grid.Counts, count => file.Integer(count)).Numbers([.. snapshots.Times]);
        foreach (double[] state in snapshots.States)
        {
            file.Numbers(state);
        }
    }

    private void Write(BoxTrajectory box)
    {
        LineMesh[]? last = null;
        file.Number(box.From).Number(box.Until).List(box.Steps, step =>
        {
            WriteIfNew(step.Meshes, ref last, meshes => Array.ForEach(meshes, mesh =>
                file.List(mesh.Pieces, piece => file.Number(piece.Low).Number(piece.High).Integer(piece.Points)
                    .Integer((int)piece.Joint))));
            file.Number(step.End).Flag(step.History is not null);
            foreach (double[] numbers in step.Values.Concat(step.History ?? []))
            {
                file.Numbers(numbers);
            }
        });
    }

    private void Write(RegionTrajectory region)
    {
        file.Numbers([.. region.Times]);
        Regions.Layout? last = null;
        foreach ((Regions.Layout layout, double[] values, Octet[]? history) in region.Steps)
        {
            WriteIfNew(layout, ref last, mesh => RegionMeshFile.Write(file, mesh));
            file.Numbers(values).Numbers(MemoryMarshal.Cast<Octet, double>(history.AsSpan()));
        }
    }

    private void Write(ControlTrajectory control)
    {
        Array.ForEach(control.Space.Meshes, mesh => file.Numbers(mesh.Nodes).Numbers(mesh.Points).Numbers(mesh.Weights));
        file.Numbers(control.Values).Number(control.Cost);
    }

    private void Write(StoredLevels stored)
    {
        SchemeTrajectory steps = stored.Steps;
        file.Text(stored.Space?.ToString() ?? "").Numbers([.. steps.NodesAt(steps.From)]).Integer(steps.Degree).Flag(steps.InBlocks)
            .Numbers([.. steps.LevelTimes]);
        for (int level = 0; level < steps.LevelTimes.Count; level++)
        {
            file.Numbers(steps[level]);
        }
    }
}
