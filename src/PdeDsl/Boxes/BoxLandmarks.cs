using System.Numerics;
using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Numbers;
using PdeDsl.Solving;

namespace PdeDsl.Boxes;

/// <summary>
/// The planes and times that a solve on a box must not skip. A feature of one variable is scanned along it; one of several is
/// scanned along each, through the place where it changes most quickly.
/// </summary>
internal sealed class BoxLandmarks
{
    private const int Halvings = 14;

    private readonly SolveContext _context;
    private readonly Model _model;
    private readonly int _axes;
    private readonly List<(double Place, Joint Joint)>[] _nodes;

    private BoxLandmarks(SolveContext context)
    {
        (_context, _model, _axes) = (context, context.Model, context.Shape.Axes.Length);
        _nodes = [.. context.Shape.Axes.Select(static _ => new List<(double, Joint)>())];
        FeatureInfo[] features = context.Shape.Features;
        bool IsSimple(int feature) => BitOperations.IsPow2(Variables(features[feature]));
        Scan(IsSimple, [.. Enumerable.Range(0, _axes + 1).Select(variable => Range(variable).Low)], isExact: true);
        for (int feature = 0; feature < features.Length; feature++)
        {
            OpaqueScan? opaque = features[feature] is { Kind: FeatureKind.Opaque, UsesSpace: true } ? new(context, feature) : null;
            if (!IsSimple(feature) && (opaque is null ? Focus(feature) : [.. opaque.Steepest, context.Request.From]) is { } focus)
            {
                Scan(other => other == feature, focus, isExact: false);
            }

            foreach ((int axis, double place) in opaque?.Jumps ?? [])
            {
                _nodes[axis].RemoveAll(node =>
                    node.Joint != Joint.Break && Math.Abs(node.Place - place) < 0.01 * FeatureReader.Width(Range(axis)));
                _nodes[axis].Add((place, Joint.Break));
            }
        }

        Stops.Sort(static (first, second) => first.Before.CompareTo(second.Before));
        Memory.Echoes.AddTo(Stops, _model, context.Request.From, context.Request.Until, context.Request.CancellationToken);
        Stops.Add(new(context.Request.Until, context.Request.Until, IsJump: false, InStartOnly: false));
        FirstMeshes = [.. Enumerable.Range(0, _axes).Select(Mesh)];
    }

    /// <summary>The times at which a step must end, rising; the last is the end of the solve.</summary>
    public List<Landmark> Stops { get; } = [];

    /// <summary>Meshes that break at every jump, with elements small enough to see every narrow feature.</summary>
    public LineMesh[] FirstMeshes { get; }

    /// <summary>Those of a solve, which its passes share.</summary>
    public static BoxLandmarks Of(SolveContext context) => (BoxLandmarks)(context.SpatialLandmarks ??= new BoxLandmarks(context));

    /// <summary>The times at which a step must end, in any dimension.</summary>
    public static List<Landmark> StopsOf(SolveContext context) =>
        context.Shape.Axes.Length > 0 ? Of(context).Stops : context.Landmarks.Stops;

    /// <summary>A bit for each coordinate that a feature varies with, and one more for time.</summary>
    private int Variables(FeatureInfo feature) => feature.Axes | (feature.UsesTime ? 1 << _axes : 0);

    private Interval Range(int variable) =>
        variable == _axes ? new(_context.Request.From, _context.Request.Until) : new(_model.EndOf(variable, 0), _model.EndOf(variable, 1));

    /// <summary>
    /// Scans some features along each variable through a place and time. A jump is a break only if it is the same on every line.
    /// </summary>
    private void Scan(Func<int, bool> isWanted, double[] through, bool isExact)
    {
        for (int variable = 0; variable <= _axes; variable++)
        {
            bool isTime = variable == _axes;
            FeatureInfo[] view = [.. _context.Shape.Features.Select((feature, index) =>
                isWanted(index) && (Variables(feature) >> variable & 1) == 1
                ? feature with { UsesSpace = !isTime, UsesTime = isTime, InStartOnly = feature.InStartOnly || (feature.UsesTime && !isTime) }
                : feature with { UsesSpace = false, UsesTime = false })];
            List<Landmark> found =
                FeatureScan.Run(new AxisView(_model, view, isTime ? 0 : variable, through[.._axes]), isTime ? Axis.Time : Axis.Space,
                Range(variable).Low, Range(variable).High, through[isTime ? 0 : _axes], _context.Request.CancellationToken);
            if (isTime)
            {
                Stops.AddRange(found);
            }
            else
            {
                _nodes[variable].AddRange(found.Select(mark =>
                    (0.5 * (mark.Before + mark.After), mark.IsJump && isExact ? Joint.Break : mark.InStartOnly
                        ? Joint.Free : Joint.Pinned)));
            }
        }
    }

    /// <summary>
    /// Halves the box again and again, keeping the half in which a feature's bounds are wider or, for a switch, hold zero.
    /// </summary>
    private double[]? Focus(int feature)
    {
        FeatureInfo info = _context.Shape.Features[feature];
        Interval[] cell = [.. Enumerable.Range(0, _axes).Select(Range), info.UsesTime ? Range(_axes) : _context.Request.From];
        Interval[] bounds = new Interval[_context.Shape.Features.Length];
        double Score(int variable, Interval half)
        {
            cell[variable] = half;
            _model.Features(new Batch<Interval>(cell.AsSpan(0, _axes), cell.AsSpan(_axes), [], bounds, []));
            return info.Kind == FeatureKind.Switch
                ? Math.Min(-bounds[feature].Low, bounds[feature].High) : FeatureReader.Width(bounds[feature]);
        }

        // A feature that is infinite somewhere, as 1/r is, is steep there without being a feature of the answer.
        for (int halving = 0; halving < Halvings * (_axes + 1); halving++)
        {
            (int variable, Interval whole) = (halving % (_axes + 1), cell[halving % (_axes + 1)]);
            if ((Variables(info) >> variable & 1) == 1)
            {
                (Interval lower, Interval upper) =
                    (new(whole.Low, 0.5 * (whole.Low + whole.High)), new(0.5 * (whole.Low + whole.High), whole.High));
                cell[variable] = Score(variable, lower) >= Score(variable, upper) ? lower : upper;
            }
        }

        return double.IsFinite(Score(0, cell[0])) ? Array.ConvertAll(cell, static side => 0.5 * (side.Low + side.High)) : null;
    }

    private LineMesh Mesh(int axis)
    {
        (double low, double high) = (Range(axis).Low, Range(axis).High);
        IEnumerable<(double, Joint)> seeds = (_model as Models.RestartedModel)?.Seeds(axis)
            .Select(static place => (place, Joint.Free)) ?? [];
        List<(double Place, Joint Joint)> nodes = [(low, Joint.Break), (high, Joint.Break)];
        foreach ((double place, Joint joint) in _nodes[axis].OrderByDescending(static node => node.Joint).Concat(seeds))
        {
            double closest = (joint == Joint.Break ? 1e-9 : 1e-6) * (high - low);
            if (place > low && place < high && !nodes.Exists(node => Math.Abs(node.Place - place) <= closest))
            {
                nodes.Insert(nodes.FindIndex(node => node.Place > place), (place, joint));
            }
        }

        // Beside a narrow element, a wide one would not see the feature's tail.
        for (int i = 0; i + 1 < nodes.Count; i++)
        {
            double width = nodes[i + 1].Place - nodes[i].Place;
            double before = nodes[i].Joint == Joint.Break ? width : nodes[i].Place - nodes[i - 1].Place;
            double after = nodes[i + 1].Joint == Joint.Break ? width : nodes[i + 2].Place - nodes[i + 1].Place;
            if (width > 8 * Math.Min(before, after))
            {
                nodes.Insert(i + 1, before < after
                    ? (nodes[i].Place + (4 * before), nodes[i].Joint) : (nodes[i + 1].Place - (4 * after), nodes[i + 1].Joint));
                i = Math.Max(i - 2, -1);
            }
        }

        // No gap between the first points is so wide that a feature which the scans pass over could hide in it.
        return new([.. nodes.Zip(nodes.Skip(1), (left, right) =>
            new Piece(left.Place, right.Place, right.Place - left.Place > 0.3 * (high - low) ? 12 : 8, left.Joint))]);
    }
}
