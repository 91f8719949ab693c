using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solutions;

namespace PdeDsl.Boxes;

/// <summary>The stored answer on a box.</summary>
internal sealed class BoxTrajectory(double from, long maxBytes) : SpatialTrajectory
{
    private const int MostSamples = 4000;

    private readonly List<BoxStep> _steps = [];
    private readonly List<double> _times = [from];
    private long _bytes;

    public IReadOnlyList<BoxStep> Steps => _steps;

    public override double From => _times[0];

    public override double Until => _times[^1];

    public override IReadOnlyList<double> Times => _times.AsReadOnly();

    public void Add(BoxStep step)
    {
        if ((_bytes += step.Bytes) > maxBytes && _steps.Count > 0)
        {
            throw BoxFailures.SolutionMemoryLimit(maxBytes, Until, _steps.Count, step.Bytes);
        }

        _steps.Add(step);
        _times.AddRange(step.End > Until ? [step.End] : []);
    }

    /// <summary>Drops all but the first steps.</summary>
    public void Truncate(int steps)
    {
        _steps.RemoveRange(steps, _steps.Count - steps);
        _times.RemoveRange(steps + 1, _times.Count - steps - 1);
        _bytes = _steps.Sum(static step => step.Bytes);
    }

    /// <summary>Covers the sliver that rounding may leave between the last step and the end.</summary>
    public void ExtendTo(double time) => _times[^1] = _times.Count > 1 ? time : _times[^1];

    /// <summary>The step that holds a time, and the weights of its history for a derivative there.</summary>
    public (BoxStep Step, Octet Weights) At(double time, int derivative = 0)
    {
        int found = _times.BinarySearch(time);
        int index = Math.Clamp((found >= 0 ? found : ~found) - 1, 0, _steps.Count - 1);
        return (_steps[index], _steps[index].TimeWeights(_times[index], time, derivative));
    }

    public override double Read(Slot slot, ReadOnlySpan<double> place, double time)
    {
        (BoxStep step, Octet weights) = At(time, slot.TimeOrder);
        return step.Read(slot, place, weights);
    }

    public override Trajectory StepAround(double time)
    {
        int index = _steps.IndexOf(At(time).Step);
        BoxTrajectory copy = new(_times[index], long.MaxValue);
        copy.Add(_steps[index]);
        copy.ExtendTo(_times[Math.Min(index + 1, _times.Count - 1)]);
        return copy;
    }

    public override IReadOnlyList<double> NodesAt(double time) => BreaksAt(0, time);

    public override IReadOnlyList<double> BreaksAt(int axis, double time) =>
        At(time).Step.Meshes[axis].Pieces is var pieces ? [pieces[0].Low, .. pieces.Select(static piece => piece.High)] : [];

    // Places between the stored ones, on a lattice that visits every one of them along each coordinate.
    public override IEnumerable<double[]> SamplesAt(double time)
    {
        LineMesh[] meshes = At(time).Step.Meshes;
        double Place(LineMesh mesh, double share)
        {
            double index = share * (mesh.Count - 1);
            return double.Lerp(mesh.Places[(int)index], mesh.Places[(int)index + 1], index % 1);
        }

        return Enumerable.Range(0, Math.Min(Extent.Of(meshes, static mesh => mesh.Count).Count, MostSamples / (_steps.Count > 1 ? 4 : 1)))
            .Select(sample => meshes.Select((mesh, axis) => Place(mesh, sample * Math.Sqrt(axis == 2 ? 5 : axis + 2) % 1)).ToArray());
    }
}
