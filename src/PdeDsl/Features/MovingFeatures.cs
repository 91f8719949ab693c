using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Numbers;
using PdeDsl.Stepping;

namespace PdeDsl.Features;

/// <summary>
/// Watches the features that vary in both space and time, such as a narrow source that moves or flashes. No list of landmarks
/// can hold these, so before each step it checks that the collocation points would see what the bounds say is there.
/// </summary>
internal sealed class MovingFeatures
{
    private readonly FeatureReader _reader;
    private readonly double[] _ranges;
    private readonly Interval[] _bounds;
    private readonly Interval[] _atOneTime;
    private readonly double[] _x = new double[Legendre.MaxTerms * Octet.Lanes];
    private readonly double[] _times = new double[Legendre.MaxTerms * Octet.Lanes];
    private readonly double[] _samples;

    private MovingFeatures(Model model, double from, double until)
    {
        _reader = new(model);
        int count = _reader.Features.Length;
        (_ranges, _bounds, _atOneTime, _samples) =
            (new double[count], new Interval[count], new Interval[count], new double[count * _x.Length]);
        Interval[] parts = new Interval[count];
        for (int cell = 0; cell < 16; cell++)
        {
            _reader.Bound(Quarter(model.Left, model.Right, cell % 4), Quarter(from, until, cell / 4), _bounds);
            for (int feature = 0; feature < count; feature++)
            {
                parts[feature] = cell == 0 ? _bounds[feature] : FeatureReader.Union(parts[feature], _bounds[feature]);
            }
        }

        _reader.Bound(new(model.Left, model.Right), new(from, until), _bounds);
        for (int feature = 0; feature < count; feature++)
        {
            // Bounds that shrink with the box are too wide to go by.
            double range = FeatureReader.Width(parts[feature]);
            bool sharp = _reader.Features[feature].Kind == FeatureKind.Switch || FeatureReader.Width(_bounds[feature]) <= 1.5 * range;
            _ranges[feature] = Moves(_reader.Features[feature]) && sharp ? range : double.PositiveInfinity;
        }
    }

    /// <summary>The watcher, or null where there is nothing to watch.</summary>
    public static MovingFeatures? For(Model model, double from, double until) =>
        Array.Exists(model.Shape.Features, Moves) && until > from ? new(model, from, until) : null;

    /// <summary>Asks for a split of each element that would miss a feature.</summary>
    /// <returns>False if the step would miss one whatever the mesh, and must be shorter.</returns>
    public bool Check(Mesh mesh, ElementLayout layout, double start, double end, MeshBuilder builder)
    {
        for (int element = 0; element < mesh.Count; element++)
        {
            Interval x = new(mesh.Nodes[element], mesh.Nodes[element + 1]);
            _reader.Bound(x, new(start, end), _bounds);
            int points = 0;
            for (int feature = 0; feature < _bounds.Length; feature++)
            {
                if (!MayHide(feature, _bounds[feature]))
                {
                    continue;
                }

                points = points > 0 ? points : Sample(mesh, layout, element, start, end);
                if (Shows(feature, Hull(_samples.AsSpan(feature * points, points))))
                {
                    continue;
                }

                if (!Shows(feature, BoundAtStages(feature, x)))
                {
                    return false;
                }

                builder.Split(element, 2, 1e-9 * mesh.Length);
            }
        }

        return true;
    }

    private static bool Moves(FeatureInfo feature) => feature is { UsesSpace: true, UsesTime: true, Kind: not FeatureKind.Opaque };

    private static Interval Quarter(double low, double high, int index) =>
        new(low + ((high - low) * index / 4), low + ((high - low) * (index + 1) / 4));

    private static Interval Hull(ReadOnlySpan<double> samples)
    {
        Interval hull = samples[0];
        foreach (double sample in samples)
        {
            hull = FeatureReader.Union(hull, sample);
        }

        return hull;
    }

    private bool MayHide(int feature, Interval bounds) => _reader.Features[feature].Kind == FeatureKind.Switch
        ? double.IsFinite(_ranges[feature]) && bounds.Low < 0 && bounds.High > 0
        : FeatureReader.Width(bounds) > 0.3 * _ranges[feature];

    /// <summary>Whether values that span some range give a fair view of the feature's bounds over the box.</summary>
    private bool Shows(int feature, Interval seen) => _reader.Features[feature].Kind == FeatureKind.Switch
        ? !MayHide(feature, _bounds[feature]) || (seen.Low < 0 && seen.High > 0)
        : !(FeatureReader.Width(seen) < 0.5 * FeatureReader.Width(_bounds[feature]));

    /// <summary>Samples at the collocation points and stages, and at the box's edges, past which a single edge hides nothing.</summary>
    private int Sample(Mesh mesh, ElementLayout layout, int element, double start, double end)
    {
        double[] places = layout.Fields[0].Basis.Points;
        int count = places.Length * Octet.Lanes;
        for (int i = 0; i < count; i++)
        {
            _x[i] = mesh.Nodes[element] + (mesh.Radius(element) * (1 + places[i / Octet.Lanes]));
            _times[i] = i % Octet.Lanes == 0 ? start : start + ((end - start) * RadauTableau.Nodes[i % Octet.Lanes]);
        }

        _reader.Sample(_x.AsSpan(0, count), _times.AsSpan(0, count), _samples);
        return count;
    }

    private Interval BoundAtStages(int feature, Interval x)
    {
        Interval hull = default;
        for (int stage = 0; stage < Octet.Lanes; stage++)
        {
            _reader.Bound(x, _times[stage], _atOneTime);
            hull = stage == 0 ? _atOneTime[feature] : FeatureReader.Union(hull, _atOneTime[feature]);
        }

        return hull;
    }
}
