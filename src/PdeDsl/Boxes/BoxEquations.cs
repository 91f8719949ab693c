using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>What fixes a field on the plane at the end of a segment. It is one of three things.</summary>
/// <param name="Row">A linear relation along each line, with 1 for the end's own value: a continuity or an extrapolation.</param>
/// <param name="Patch">Or else the index of the patch whose equation holds there.</param>
/// <param name="Equation">That equation.</param>
/// <param name="Opposite">For a flux, the patch on the other side of the jump, whose flux is subtracted; or -1.</param>
internal readonly record struct EndRule(LineMatrix? Row, int Patch = -1, int Equation = -1, int Opposite = -1);

/// <summary>
/// Which equation holds at each point of a grid: the interior ones at the Gauss points, and a rule at the end of each segment.
/// </summary>
internal sealed class BoxEquations
{
    private readonly ModelShape _shape;

    public BoxEquations(KernelRunner runner, Grid grid, Workspace workspace)
    {
        (_shape, Grid) = (runner.Model.Shape, grid);
        Patches = [new(runner, grid, workspace, 0)];
        Rules = new EndRule[grid.Axes][,];
        for (int axis = 0; axis < grid.Axes; axis++)
        {
            SegmentEnd[] ends = grid.Meshes[axis].Ends;
            int[] patches = new int[ends.Length];
            for (int end = 0; end < ends.Length; end++)
            {
                int group = IsFace(axis, end) ? _shape.Axes[axis].GroupOn(ends[end].Side) : _shape.Axes[axis].FluxGroup;
                patches[end] = group < 0 ? -1 : Patches.Count;
                if (group >= 0)
                {
                    Patches.Add(new(runner, grid, workspace, group, axis, ends[end]));
                }
            }

            Rules[axis] = new EndRule[grid.Fields, ends.Length];
            for (int field = 0; field < grid.Fields; field++)
            {
                for (int end = 0; end < ends.Length; end++)
                {
                    Rules[axis][field, end] = Rule(axis, field, end, patches);
                }
            }
        }
    }

    public Grid Grid { get; }

    /// <summary>The interior, then the planes.</summary>
    public List<Patch> Patches { get; }

    /// <summary>For each coordinate, the rule of each field at each of <see cref="LineMesh.Ends"/>.</summary>
    public EndRule[][,] Rules { get; }

    /// <summary>What is added to the derivative of each interior equation by its own field, to steady an iteration.</summary>
    public double[] Damping => field ??= new double[Grid.Fields];

    public bool IsPeriodic(int axis) => _shape.Axes[axis].IsPeriodic;

    private bool IsFace(int axis, int end) => !IsPeriodic(axis) && (end == 0 || end == Grid.Meshes[axis].Ends.Length - 1);

    private EndRule Rule(int axis, int field, int end, int[] patches)
    {
        Line line = Grid.Lines[axis];
        SegmentEnd here = line.Mesh.Ends[end];
        int opposite = (end + (2 * here.Side) - 1 + patches.Length) % patches.Length;
        SegmentEnd there = line.Mesh.Ends[opposite];
        int equation = patches[end] < 0 ? -1 : Array.IndexOf(Patches[patches[end]].Group.Fields, field);
        int order = IsFace(axis, end) ? 0 : Grid.Order(field, axis);
        if (equation >= 0 && (IsFace(axis, end) || here.Side == 0))
        {
            return new(null, patches[end], equation, IsFace(axis, end) ? -1 : patches[opposite]);
        }

        // Of the two points at a joint, one makes the value continuous and the other the slope.
        int derivative = order == 2 && here.Side == 0 ? 1 : 0;
        double[] row = line.RowAt(here.Point, derivative);
        if (order == 2)
        {
            double[] other = line.RowAt(there.Point, derivative);
            double own = row[here.Point] - other[here.Point];
            row = [.. row.Select((entry, point) => (entry - other[point]) / own)];
        }
        else
        {
            line.AddExtrapolation(here.Element, here.Side, order == 0 ? -1 : -0.5, row);
            line.AddExtrapolation(there.Element, there.Side, order == 0 ? 0 : -0.5, row);
        }

        return new(new(row, row.Length));
    }
}
