using System.Runtime.CompilerServices;
using PdeDsl.Boxes;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solutions;
using PdeDsl.Solving;

namespace PdeDsl.Explicit;

/// <summary>A pass of the explicit path.</summary>
internal sealed class ExplicitPass(double tolerance, UnknownScales scales, double longestStep) : PassOutcome(tolerance, scales)
{
    public Snapshots? Snapshots { get; set; }

    public override Trajectory Trajectory =>
        field ??= Snapshots!.Grid.Axes == 1 ? new LineSnapshots(Snapshots) : new BoxSnapshots(Snapshots);

    public override int StepCount => Trajectory.Times.Count - 1;

    public override int MostElements => ElementsOf(Snapshots!.Grid);

    /// <summary>
    /// The longest step that it may take. It shrinks from pass to pass, so that two never agree by having the same steps.
    /// </summary>
    public double LongestStep { get; } = longestStep;

    /// <summary>The longest step that it took.</summary>
    public double Longest { get; set; }

    /// <summary>Its elements are its cells along the first coordinate.</summary>
    public static int ElementsOf(DifferenceGrid grid) => grid.Lines[0].Nodes.Length - 1;
}

/// <summary>
/// Differences of high order on a fixed grid, with explicit steps. High order keeps the grid so coarse that many problems are hardly stiff,
/// and then no matrix is worth factoring. It declines whatever is not smooth, or would take more steps than the implicit method is worth.
/// </summary>
internal sealed unsafe class ExplicitPasses(SolveContext context) : IPasses<ExplicitPass>
{
    /// <summary>Rounding in the second differences shows below this.</summary>
    private const double LoosestRefused = 1e-11;

    /// <summary>How many more nodes each pass has than the one before, at least.</summary>
    private const double Enrichment = 1.2;

    private const int MostPasses = 5;
    private const int MostRestarts = 5;

    private readonly int _axes = Math.Max(context.Shape.Axes.Length, 1);

    public double TightestTolerance => 1e-14;

    /// <summary>The answer, or null if the problem is for the implicit method.</summary>
    public static CompilerServices.SolutionData? TrySolve(SolveContext context)
    {
        if (context.Request.Tolerance < LoosestRefused || !(context.Request.Until > context.Request.From)
            || !Eligibility.Allows(context.Model))
        {
            return null;
        }

        try
        {
            return new DefaultMethod<ExplicitPass>(context, new ExplicitPasses(context)).Solve();
        }
        catch (DeclinedException)
        {
            context.Work = new();
            return null;
        }
    }

    public ExplicitPass Begin(double tolerance, UnknownScales scales, ExplicitPass? coarser) =>
        context.Work.Passes >= MostPasses || tolerance < 0.01 * LoosestRefused
            ? throw new DeclinedException()
            : new(tolerance, scales, 0.8 * coarser?.Longest ?? ((context.Request.Until - context.Request.From) / 12));

    public void Run(ExplicitPass pass, ExplicitPass? earlier, ExplicitPass? coarser)
    {
        int[] counts = new int[_axes];
        for (int axis = 0; axis < _axes; axis++)
        {
            counts[axis] = Rounded(coarser is null ? FewestNodes(axis) : Enrichment * coarser.Snapshots!.Grid.Counts[axis]);
        }

        for (int restarts = 0; pass.Snapshots is null;)
        {
            DifferenceGrid grid = GridOf(counts);
            using ExplicitRun run = new(context, pass, grid);
            bool isResolved = run.Begin();

            // The work of a coarser pass is lost if this one declines, so it is given more room.
            double mostSteps = (coarser is null ? 1 : 4) * (_axes == 1 ? 250 + (2.0 * counts[0]) : 600 + (16.0 * counts.Max()));
            if (!(run.StableSteps <= mostSteps) || (isResolved && (!run.MeetsConditions() || ++restarts > MostRestarts)))
            {
                throw new DeclinedException();
            }

            pass.Snapshots = isResolved ? run.Advance(mostSteps) : null;
            counts = pass.Snapshots is null ? Refined(counts, run.Excess, isResolved ? 1.25 : 1.05) : counts;
        }
    }

    /// <summary>Compares at the finer grid's nodes, which lie between the other's, and at its stored times.</summary>
    [MethodImpl(Jit.Hot)]
    public PassDifference Compare(ExplicitPass coarse, ExplicitPass fine)
    {
        (Snapshots from, Snapshots to, PassDifference largest) = (coarse.Snapshots!, fine.Snapshots!, default);
        if (from.Grid.Counts.Zip(to.Grid.Counts).Any(static pair => pair.First >= pair.Second))
        {
            throw new DeclinedException();
        }

        using Workspace workspace = new(long.MaxValue);
        int points = to.Grid.Points;
        double* buffer = workspace.Allocate<double>(3L * points);
        for (int snapshot = to.Times.Count - 1, stride = Math.Clamp(snapshot / 8, 1, 4); snapshot > 0; snapshot = snapshot == 1
            ? 0 : Math.Max(snapshot - stride, 1))
        {
            for (int field = 0; field < to.Grid.Fields; field++)
            {
                from.Sample(field, to.Times[snapshot], new(buffer, from.Grid.Points));
                double* coarser = from.Grid.Interpolate(to.Grid, buffer, buffer + points, buffer + (2 * points));
                (double difference, int point) = Largest(to.FieldAt(snapshot, field), coarser, fine.Scales.FinalScale(field));
                largest = difference > largest.Difference ? new(difference, field, to.Times[snapshot], PlaceOf(to.Grid, point)) : largest;
            }
        }

        return largest;
    }

    private static int Rounded(double count) => 4 * (int)Math.Min(Math.Ceiling((count / 4) - 1e-9), 1e8);

    private static Location PlaceOf(DifferenceGrid grid, int point) =>
        new([.. Enumerable.Range(0, grid.Axes).Select(axis => grid.Coordinate(axis, grid.IndexOf(point, axis)))]);

    [MethodImpl(Jit.Hot)]
    private static (double Difference, int Point) Largest(ReadOnlySpan<double> values, double* coarser, double scale)
    {
        (double largest, int where) = (0, 0);
        for (int point = 0; point < values.Length; point++)
        {
            // Between this node and the last the value may pass through zero, where its error counts for the most.
            double size = scale + (point > 0 && values[point] * values[point - 1] < 0 ? 0 : Math.Abs(values[point]));
            if (Math.Abs(values[point] - coarser[point]) > largest * size)
            {
                (largest, where) = (Math.Abs(values[point] - coarser[point]) / size, point);
            }
        }

        return (largest, where);
    }

    /// <summary>An error that is far from converged falls more slowly than the order says.</summary>
    private int[] Refined(int[] counts, double[] excess, double least) => [.. counts.Select((count, axis) => excess[axis] <= 0.3
        ? count
        : Rounded(count * Math.Clamp(Math.Pow(1.5 * excess[axis], 1 / (0.8 * DifferenceGrid.OrderFor(_axes))), least, 2)))];

    private DifferenceGrid GridOf(int[] counts)
    {
        double points = counts.Aggregate(1.0, static (product, count) => product * count);

        // The stepper's vectors, and thirty snapshots in half of the limit.
        bool fits = 1000 * points * context.Shape.Unknowns.Length <= Math.Min(context.Limits.MaxBytes, 1L << 36)
            && counts.Max() <= Math.Min(context.Limits.MaxElements, 4096);
        return fits ? new(context.Model, counts) : throw new DeclinedException();
    }

    /// <summary>Enough nodes to see every narrow feature of the data.</summary>
    private double FewestNodes(int axis)
    {
        double narrowest = _axes == 1
            ? 2 * context.Landmarks.FirstMesh.Radius(context.Landmarks.FirstMesh.Narrowest())
            : BoxLandmarks.Of(context).FirstMeshes[axis].Pieces.Min(static piece => piece.Width);
        double length = context.Model.EndOf(axis, 1) - context.Model.EndOf(axis, 0);
        return Math.Max(_axes == 1 && context.Shape.Features.Length > 0 ? 24 : 16, length / narrowest);
    }
}
