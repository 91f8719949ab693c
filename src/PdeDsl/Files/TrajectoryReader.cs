using System.Runtime.InteropServices;
using PdeDsl.Boxes;
using PdeDsl.CompilerServices;
using PdeDsl.Control;
using PdeDsl.Elements;
using PdeDsl.Explicit;
using PdeDsl.LinearAlgebra;
using PdeDsl.Parts;
using PdeDsl.Regions;
using PdeDsl.Solutions;

namespace PdeDsl.Files;

/// <summary>Reads what <see cref="TrajectoryWriter"/> wrote. Every size is checked, since the trajectories read through pointers.</summary>
internal sealed unsafe class TrajectoryReader(FileReader file, Model model, Method? method)
{
    private const long NoLimit = long.MaxValue;

    private readonly ModelShape _shape = model.Shape;

    /// <summary>What chosen parts had stored, if that was read.</summary>
    public StoredLevels? Levels { get; private set; }

    public Trajectory Read(bool isWithinSegments = false) => (file.Text(), _shape) switch
    {
        ("segments", _) when !isWithinSegments && ReadSegments() is [_, ..] parts => Segments.Join(parts),
        ("line", { Axes: [] }) => ReadLine(),
        ("grid", { Coordinate: not null, Region: null }) => ReadGrid(),
        ("box", { Axes: [_, ..], Region: null }) => ReadBox(),
        ("region", { Region: not null }) => ReadRegion(),
        ("control", _) when model.Lagrangian is not null => ReadControl(),
        ("parts", _) => ReadLevels(),
        _ => throw file.Damaged(),
    };

    public List<Segment> ReadSegments() => file.List(() => new Segment(file.Number(), file.Number(), Read(isWithinSegments: true)));

    private T ReadIfNew<T>(T? last, Func<T> read) where T : class => file.Flag() ? read() : last ?? throw file.Damaged();

    private ElementTrajectory ReadLine()
    {
        (int points, List<int> winds, double[] times) = (file.Integer(6, 12), file.List(() => file.Integer(-1, 1)), file.Rising());
        file.Require(times.Length > 1 && points % 2 == 0
            && (winds.Count == 0 || winds.Count >= _shape.Unknowns.Count(static unknown => unknown.IsField)));
        ElementTrajectory line = new(new(_shape, points, winds.Count == 0 ? null : [.. winds]), times[0], NoLimit);
        Mesh? mesh = null;
        foreach (double end in times[1..])
        {
            mesh = ReadIfNew(mesh, () => (line.Layout.FieldCount == 0 ? file.Numbers(0) : file.Rising()) is { Length: not 1 } nodes
                ? new Mesh(nodes, new bool[nodes.Length]) : throw file.Damaged());
            (bool hasHistory, long size) = (file.Flag(), ((long)mesh.Count * line.Layout.Stride) + line.Layout.Size(Mesh.Empty));
            fixed (double* values = file.Numbers(hasHistory ? 9 * size : size))
            {
                line.Add(end, mesh, values, hasHistory ? (Octet*)(values + size) : null);
            }
        }

        return line;
    }

    private Trajectory ReadGrid()
    {
        (int[] counts, double[] times) =
            ([.. file.List(() => file.Integer(DifferenceGrid.OrderFor(_shape.Coordinates.Length) + 2, int.MaxValue))], file.Rising());
        file.Require(counts.Length == _shape.Coordinates.Length && times.Length > 1
            && counts.Aggregate(16.0 * times.Length * _shape.Unknowns.Length, static (bytes, count) => bytes * count) <= file.Remaining);
        Snapshots snapshots = new(new(model, counts));
        foreach (double time in times)
        {
            fixed (double* state = file.Numbers(2L * snapshots.Grid.Size))
            {
                snapshots.Add(time, state, state + snapshots.Grid.Size);
            }
        }

        return counts.Length == 1 ? new LineSnapshots(snapshots) : new BoxSnapshots(snapshots);
    }

    private BoxTrajectory ReadBox()
    {
        (BoxTrajectory box, double until) = (new(file.Number(), NoLimit), file.Number());
        LineMesh[]? meshes = null;
        List<BoxStep> steps = file.List(() =>
        {
            meshes = ReadIfNew(meshes, () => Array.ConvertAll(_shape.Axes, _ => ReadLineMesh()));
            (double end, bool hasHistory) = (file.Number(), file.Flag());
            long size = (long)Math.Min(meshes.Aggregate(1.0, static (terms, mesh) => terms * mesh.Terms), int.MaxValue);
            return new BoxStep(
                end, meshes, Array.ConvertAll(_shape.Unknowns, _ => file.Numbers(size)), hasHistory
                    ? Array.ConvertAll(_shape.Unknowns, _ => file.Numbers(8 * size)) : null);
        });
        file.Require(steps.Count > 0);
        steps.ForEach(box.Add);
        box.ExtendTo(until);
        return box;
    }

    private LineMesh ReadLineMesh() =>
        file.List(() => new Piece(file.Number(), file.Number(), file.Integer(1, MeshPlanner.MostTerms - 2),
            (Joint)file.Integer(0, 2))) is [{ Joint: Joint.Break }, ..] pieces
            ? new([.. pieces]) : throw file.Damaged();

    private RegionTrajectory ReadRegion()
    {
        double[] times = file.Rising();
        file.Require(times.Length > 1);
        RegionTrajectory region = new(new(model), times[0], NoLimit);
        Regions.Layout? layout = null;
        foreach (double end in times[1..])
        {
            layout = ReadIfNew(layout, () => RegionMeshFile.Read(file, _shape.Unknowns.Length));
            (double[] values, double[] history) = (file.Numbers(layout.Size), file.Numbers());
            file.Require(history.Length == 0 || history.Length == 8L * layout.Size);
            region.Add(end, layout, values, history.Length == 0 ? null : MemoryMarshal.Cast<double, Octet>(history.AsSpan()).ToArray());
        }

        return region;
    }

    private ControlTrajectory ReadControl()
    {
        AxisMesh[] meshes = [new(file.Rising(), file.Rising(), file.Numbers()), new(file.Rising(), file.Rising(), file.Numbers())];
        (double[] values, double cost) = (file.Numbers(), file.Number());
        bool[] varies = [_shape.Coordinate is not null, _shape.HasTime];
        file.Require(meshes.All(static mesh => mesh is { Count: > 0, Points.Length: <= 32 } && mesh.Weights.Length == mesh.Points.Length)
            && meshes.Select((mesh, axis) => varies[axis] ? (double)mesh.Count * mesh.Points.Length : 1)
                .Aggregate(static (a, b) => a * b) <= values.Length);
        Transcription space = new(new(new(model, new() { From = meshes[1].Nodes[0], Until = meshes[1].Nodes[^1] })), meshes);
        return space.Size == values.Length ? new(space, values, cost) : throw file.Damaged();
    }

    private Trajectory ReadLevels()
    {
        (string name, double[] nodes, int degree, bool inBlocks, double[] times) =
            (file.Text(), file.Numbers(), file.Integer(1, 1000), file.Flag(), file.Rising());
        SpacePart? space = name.Length == 0 ? null : method?.Space;
        Parts.Layout? layout = (space?.ToString() ?? "") == name ? Parts.Layout.For(model, space, new()) : null;
        if (layout is null || !layout.Nodes.SequenceEqual(nodes))
        {
            throw file.Refusal(
                $"was solved with the space part \"{name}\", which is needed to read it. Pass the same method, with the same mesh.");
        }

        SchemeTrajectory steps = new(layout, degree, inBlocks, NoLimit);
        Array.ForEach(times, time => steps.Add(time, file.Numbers(layout.Size)));
        return (Levels = new(space, layout, steps)).Readable();
    }
}
