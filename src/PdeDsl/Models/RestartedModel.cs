using PdeDsl.CompilerServices;
using PdeDsl.Solutions;

namespace PdeDsl.Models;

/// <summary>A model whose initial values, or guesses, are the end of an earlier answer.</summary>
internal sealed class RestartedModel : ForwardingModel
{
    private readonly Trajectory _earlier;
    private readonly ExternalFunction[] _starts;

    public RestartedModel(Model inner, Trajectory earlier)
        : base(inner, inner.Shape with
        {
            Unknowns = Array.ConvertAll(inner.Shape.Unknowns, unknown =>
                unknown with { HasStart = unknown.HasStart || !inner.Shape.HasTime }),
        })
    {
        _earlier = earlier;
        _starts = [.. Shape.Unknowns.Select((_, unknown) =>
            new ExternalFunction(at => earlier.ReadAt(new(unknown, 0, 0), at, earlier.Until)))];
    }

    /// <summary>Places along a coordinate at which a first mesh needs nodes, lest it miss what is narrow in the start.</summary>
    public IEnumerable<double> Seeds(int axis) => _earlier.BreaksAt(axis, _earlier.Until);

    /// <exception cref="ArgumentException">The earlier answer is of another problem, or on another domain.</exception>
    public static RestartedModel From(SolutionData earlier, Model model)
    {
        (ModelShape theirs, ModelShape ours) = (earlier.Model.Shape, model.Shape);
        if (!theirs.Unknowns.Select(static unknown => unknown.Name).SequenceEqual(ours.Unknowns.Select(static unknown => unknown.Name))
            || !theirs.Coordinates.SequenceEqual(ours.Coordinates) || theirs.Region?.Text != ours.Region?.Text)
        {
            throw new ArgumentException($"The solution is of {theirs.Name}, whose unknowns or coordinates are not those of {ours.Name}.",
                nameof(earlier));
        }

        return Enumerable.Range(0, 2 * ours.Coordinates.Length)
            .All(end => model.EndOf(end / 2, end % 2) == earlier.Model.EndOf(end / 2, end % 2))
            ? new(model, earlier.Trajectory)
            : throw new ArgumentException("The solution is on another domain. Keep the parameters that the domain's ends use.",
                nameof(earlier));
    }

    public override void Start<T>(in Batch<T> batch)
    {
        T[] place = new T[Math.Max(Shape.Axes.Length, 1)];
        for (int point = 0; point < batch.Count; point++)
        {
            for (int axis = 0; axis < place.Length; axis++)
            {
                place[axis] = batch.Place(axis)[point];
            }

            for (int unknown = 0; unknown < _starts.Length; unknown++)
            {
                batch.Result(unknown)[point] = T.Invoke(_starts[unknown], place);
            }
        }
    }
}
