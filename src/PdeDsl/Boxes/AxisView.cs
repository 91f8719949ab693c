using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Boxes;

/// <summary>A model's features on the line along one coordinate through a place, for the scans that know only one.</summary>
/// <param name="model">The model.</param>
/// <param name="features">What to say of each feature.</param>
/// <param name="axis">The coordinate.</param>
/// <param name="place">The place.</param>
internal sealed class AxisView(Model model, FeatureInfo[] features, int axis, double[] place)
    : Model(new() { Name = model.Shape.Name, Unknowns = [], Groups = [], Features = features })
{
    [MethodImpl(Jit.Hot)]
    public override void Features<T>(in Batch<T> batch)
    {
        (T[] places, T[] results) = (new T[place.Length * batch.Count], new T[Shape.Features.Length * batch.Count]);
        for (int other = 0; other < place.Length; other++)
        {
            places.AsSpan(other * batch.Count, batch.Count).Fill(place[other]);
        }

        batch.X.CopyTo(places.AsSpan(axis * batch.Count));
        model.Features(new Batch<T>(places, batch.Time, [], results, []));
        for (int feature = 0; feature < Shape.Features.Length; feature++)
        {
            results.AsSpan(feature * batch.Count, batch.Count).CopyTo(batch.Result(feature));
        }
    }

    public override void Residual<T>(int group, in Batch<T> batch) => throw new NotSupportedException();

    public override void Jacobian<T>(int group, in Batch<T> batch) => throw new NotSupportedException();

    public override void Start<T>(in Batch<T> batch) => throw new NotSupportedException();
}
