using PdeDsl.CompilerServices;
using PdeDsl.Elements;

namespace PdeDsl.Features;

/// <summary>The places and times that a solve must not skip, found in the data before it starts.</summary>
internal sealed class Landmarks
{
    public Landmarks(Model model, double from, double until, CancellationToken cancellation)
    {
        List<Landmark> times = model.Shape.HasTime ? FeatureScan.Run(model, Axis.Time, from, until, model.Left, cancellation) : [];
        Memory.Echoes.AddTo(times, model, from, until, cancellation);
        times.Add(new(until, until, IsJump: false, InStartOnly: false));
        Stops = times;
        FirstMesh = model.Shape.Coordinate is null || !model.Shape.Unknowns[0].IsField ? Mesh.Empty : BuildMesh(model, from, cancellation);
    }

    /// <summary>The times at which a step must end, rising; the last is the end of the solve.</summary>
    public List<Landmark> Stops { get; }

    /// <summary>A mesh with a node at every condition and jump, and elements small enough to see every narrow feature.</summary>
    public Mesh FirstMesh { get; }

    private static Mesh BuildMesh(Model model, double time, CancellationToken cancellation)
    {
        double length = model.Right - model.Left;
        List<double> nodes = [model.Left, model.Right];
        List<bool> pinned = [true, true];
        for (int group = 0; group < model.Shape.Groups.Length; group++)
        {
            if (model.Shape.Groups[group].Kind == GroupKind.Point)
            {
                Insert(model.Place(group), pin: true, 1e-12);
            }
        }

        OutflowLayers.Nodes(model, time).ForEach(x => Insert(x, pin: true, 1e-12));
        List<Landmark> found = FeatureScan.Run(model, Axis.Space, model.Left, model.Right, time, cancellation);
        foreach (bool jumps in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (Landmark landmark in found)
            {
                if (landmark.IsJump == jumps)
                {
                    Insert(0.5 * (landmark.Before + landmark.After), !landmark.InStartOnly, 1e-12);
                }
            }
        }

        foreach (double seed in (model as Models.RestartedModel)?.Seeds(0) ?? [])
        {
            Insert(seed, pin: false, 1e-9);
        }

        // Beside a narrow element, a wide one would not see the feature's tail.
        for (int element = 0; element + 1 < nodes.Count; element++)
        {
            double width = nodes[element + 1] - nodes[element];
            double before = element > 0 ? nodes[element] - nodes[element - 1] : length;
            double after = element + 2 < nodes.Count ? nodes[element + 2] - nodes[element + 1] : length;
            if (width > 0.26 * length || width > 8 * Math.Min(before, after))
            {
                nodes.Insert(element + 1, nodes[element] + (0.5 * width));
                pinned.Insert(element + 1, false);
                element = Math.Max(element - 2, -1);
            }
        }

        return new([.. nodes], [.. pinned]);

        void Insert(double x, bool pin, double closest)
        {
            int index = nodes.BinarySearch(x);
            index = index >= 0 ? index : Math.Clamp(~index, 1, nodes.Count - 1);
            int nearest = index > 0 && x - nodes[index - 1] < nodes[index] - x ? index - 1 : index;
            if (Math.Abs(x - nodes[nearest]) <= closest * (length + Math.Abs(x)))
            {
                pinned[nearest] |= pin;
                return;
            }

            nodes.Insert(index, x);
            pinned.Insert(index, pin);
        }
    }
}

/// <summary>A place or time at which the data change quickly.</summary>
/// <param name="Before">The last value that is surely before it.</param>
/// <param name="After">The first value that is surely after it.</param>
/// <param name="IsJump">Whether the data may jump or kink there.</param>
/// <param name="InStartOnly">Whether it matters at the start alone.</param>
internal readonly record struct Landmark(double Before, double After, bool IsJump, bool InStartOnly);
