using PdeDsl.Kernels;
using PdeDsl.Solving;

namespace PdeDsl.Boxes;

/// <summary>
/// Samples a call of the user's C# on lines through the box, for the place where it is steepest and the planes on which it jumps.
/// </summary>
internal sealed class OpaqueScan
{
    private const int Samples = 256;
    private const int MostPlanes = 24;

    private readonly SolveContext _context;
    private readonly KernelRunner _runner;
    private readonly int _feature;
    private readonly double[] _results;
    private double _steepness;

    public OpaqueScan(SolveContext context, int feature)
    {
        (_context, _runner, _feature, _results) = (context, new(context.Model), feature, new double[context.Shape.Features.Length]);
        int[] axes = [.. Enumerable.Range(0, context.Shape.Axes.Length)];
        int[] used = Array.FindAll(axes, axis => (context.Shape.Features[feature].Axes >> axis & 1) == 1);
        Steepest = Array.ConvertAll(axes, axis => At(axis, 0.5));
        foreach (int axis in used)
        {
            for (int line = 0; line < (used.Length == 1 ? 1 : 64 * (used.Length - 1)); line++)
            {
                context.Request.CancellationToken.ThrowIfCancellationRequested();
                Follow(axis, Array.ConvertAll(axes, other => At(other, (line + 0.5) * Math.Sqrt(other == 2 ? 5 : other + 2) % 1)));
            }

            // So many planes are a curve, which the mesh cannot follow.
            if (Jumps.Count(jump => jump.Axis == axis) > MostPlanes)
            {
                _ = context.Shape.Axes[axis].FluxGroup < 0 || context.Shape.Features[feature].InStartOnly
                    ? Jumps.RemoveAll(jump => jump.Axis == axis)
                    : throw BoxFailures.CurvedJump(context.Shape, Steepest);
            }
        }
    }

    public double[] Steepest { get; private set; }

    public List<(int Axis, double Place)> Jumps { get; } = [];

    private double At(int axis, double share) => double.Lerp(_context.Model.EndOf(axis, 0), _context.Model.EndOf(axis, 1), share);

    private double Value(double[] place, int axis, double at)
    {
        place[axis] = at;
        _runner.At(Kernel.Features, 0, place, _context.Request.From, [], _results);
        return _results[_feature];
    }

    private void Follow(int axis, double[] place)
    {
        double[] places = [.. Enumerable.Range(0, Samples).Select(sample => At(axis, (sample + 0.5) / Samples))];
        double[] values = Array.ConvertAll(places, at => Value(place, axis, at));
        double Rise(int cell) => cell < 0 || cell + 1 >= Samples ? double.PositiveInfinity : Math.Abs(values[cell + 1] - values[cell]);
        for (int cell = 0; cell + 1 < Samples; cell++)
        {
            if (Rise(cell) > _steepness)
            {
                (_steepness, Steepest) = (Rise(cell), [.. place]);
                Steepest[axis] = places[Math.Abs(values[cell]) > Math.Abs(values[cell + 1]) ? cell : cell + 1];
            }

            if (Rise(cell) > (2 * Math.Min(Rise(cell - 1), Rise(cell + 1))) + (1e-12 * Math.Abs(values[cell])))
            {
                Close(axis, place, (places[cell], values[cell]), (places[cell + 1], values[cell + 1]));
            }
        }
    }

    /// <summary>Halves a cell for as long as most of its rise stays in one half.</summary>
    private void Close(int axis, double[] place, (double At, double Value) low, (double At, double Value) high)
    {
        (double rise, double length) = (Math.Abs(high.Value - low.Value), At(axis, 1) - At(axis, 0));
        while (Math.Abs(high.Value - low.Value) > 0.2 * rise && high.At - low.At > 1e-15 * (Math.Abs(low.At) + length))
        {
            (double At, double Value) middle = (0.5 * (low.At + high.At), Value(place, axis, 0.5 * (low.At + high.At)));
            (low, high) = Math.Abs(middle.Value - low.Value) > Math.Abs(high.Value - middle.Value) ? (low, middle) : (middle, high);
        }

        if (Math.Abs(high.Value - low.Value) > 0.2 * rise
            && !Jumps.Exists(jump => jump.Axis == axis && Math.Abs(jump.Place - low.At) < 1e-9 * length))
        {
            Jumps.Add((axis, 0.5 * (low.At + high.At)));
        }
    }
}
