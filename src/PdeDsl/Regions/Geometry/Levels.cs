using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.Numbers;

namespace PdeDsl.Regions.Geometry;

/// <summary>
/// A region's level functions in unit coordinates: first the box's four faces, then the inequalities. Threads may share it.
/// </summary>
internal sealed unsafe class Levels(Model model)
{
    public const int Faces = 4;

    private readonly KernelRunner _runner = new(model);
    private readonly RegionInfo _region = model.Shape.Region!;
    private readonly Point _origin = new(model.EndOf(0, 0), model.EndOf(1, 0));

    public Model Model { get; } = model;

    public int Count => Faces + _region.EdgeGroups.Length;

    /// <summary>The lengths of the domains.</summary>
    public Point Lengths { get; } = new(model.EndOf(0, 1) - model.EndOf(0, 0), model.EndOf(1, 1) - model.EndOf(1, 0));

    public Point ToPhysical(Point point) => _origin + new Point(point.X * Lengths.X, point.Y * Lengths.Y);

    public Point ToUnit(ReadOnlySpan<double> place) => new((place[0] - _origin.X) / Lengths.X, (place[1] - _origin.Y) / Lengths.Y);

    public Point PhysicalNormal(Point normal) => new Point(normal.X / Lengths.X, normal.Y / Lengths.Y).Unit;

    public double[] Coordinates(Point point) => [ToPhysical(point).X, ToPhysical(point).Y];

    /// <summary>The places of a batch that covers a rectangle.</summary>
    public Interval[] Ranges(Rectangle area) =>
        [new(ToPhysical(area.Low).X, ToPhysical(area.High).X), new(ToPhysical(area.Low).Y, ToPhysical(area.High).Y)];

    /// <summary>The group of conditions on the edge where a level is zero, or -1.</summary>
    public int GroupOn(int level) => level < Faces ? Model.Shape.Axes[level / 2].GroupOn(level % 2) : _region.EdgeGroups[level - Faces];

    /// <summary>Whether a level is a face that is joined to the opposite one.</summary>
    public bool IsSeam(int level) => level < Faces && Model.Shape.Axes[level / 2].IsPeriodic;

    public bool Contains(Point point)
    {
        Span<double> values = stackalloc double[Count];
        Values(point, values);
        return !values[..Faces].ContainsAnyExceptInRange(double.NegativeInfinity, 0)
            && values[Faces + _region.Root.Deciding(values[Faces..])] <= 0;
    }

    /// <summary>Writes every level. An inequality does not hold where it is not a number.</summary>
    public void Values(Point point, Span<double> values)
    {
        Run(Kernel.Levels, point, values[Faces..]);
        for (int level = 0; level < Count; level++)
        {
            values[level] = level < Faces ? Face(level, point) : double.IsNaN(values[level]) ? 1 : Math.Clamp(values[level], -1e150, 1e150);
        }
    }

    public double Value(int level, Point point)
    {
        Span<double> values = stackalloc double[Count];
        Values(point, values);
        return values[level];
    }

    public void Slopes(Point point, Span<Point> slopes)
    {
        Span<double> rows = stackalloc double[2 * Count];
        Run(Kernel.LevelSlopes, point, rows[(2 * Faces)..]);
        for (int level = 0; level < Count; level++)
        {
            slopes[level] = level < Faces
                ? Point.On(level / 2, (2 * (level % 2)) - 1, 0)
                : new(rows[2 * level] * Lengths.X, rows[(2 * level) + 1] * Lengths.Y);
        }
    }

    public Point Slope(int level, Point point)
    {
        Span<Point> slopes = stackalloc Point[Count];
        Slopes(point, slopes);
        return slopes[level];
    }

    /// <summary>
    /// Whether some level may be zero in a rectangle, and whether each such one keeps its direction to within a quarter turn.
    /// </summary>
    public (bool MayBeCut, bool IsSimple) Survey(Rectangle area)
    {
        int count = Count - Faces;
        Span<Interval> values = stackalloc Interval[count];
        Span<Interval> slopes = stackalloc Interval[2 * count];
        Interval[] ranges = Ranges(area);
        Model.Levels(new Batch<Interval>(ranges, [0], [], values, _runner.Floors));
        (bool cut, bool simple) = (false, true);
        for (int level = 0; level < count; level++)
        {
            if (values[level].Contains(0))
            {
                if (!cut)
                {
                    Model.LevelSlopes(new Batch<Interval>(ranges, [0], [], slopes, _runner.Floors));
                }

                (Interval x, Interval y) = (Lengths.X * slopes[2 * level], Lengths.Y * slopes[(2 * level) + 1]);
                (cut, simple) = (true, simple && ((x * x) + (y * y)).Low > 0);
            }
        }

        return (cut || area.Low.X < 0 || area.Low.Y < 0 || area.High.X > 1 || area.High.Y > 1, simple);
    }

    /// <summary>The last point at which a level is not positive, on the line between two; null if it has one sign at both.</summary>
    public Point? Crossing(int level, Point first, Point second)
    {
        (double inner, double outer) = (Value(level, first), Value(level, second));
        if (inner <= 0 == outer <= 0)
        {
            return null;
        }

        (first, second, inner, outer) = inner <= 0 ? (first, second, inner, outer) : (second, first, outer, inner);
        (double low, double high, double least, int side) = (0, 1, 2e-16 / Math.Min((second - first).Length, 1), 0);

        // False position with the Illinois rule, and a bisection now and then for a level that jumps.
        for (int iteration = 1; high - low > 3 * least && inner < 0; iteration++)
        {
            double share = iteration % 4 == 0 ? 0.5 : inner / (inner - outer);
            double middle = Math.Clamp(low + (share * (high - low)), low + least, high - least);
            double value = Value(level, first.Toward(second, middle));
            (low, inner, high, outer, side) = value <= 0
                ? (middle, value, high, side < 0 ? outer / 2 : outer, -1)
                : (low, side > 0 ? inner / 2 : inner, middle, value, 1);
        }

        return first.Toward(second, low);
    }

    private static double Face(int level, Point point) => level % 2 == 0 ? -point[level / 2] : point[level / 2] - 1;

    private void Run(Kernel kernel, Point point, Span<double> results)
    {
        Point place = ToPhysical(point);
        double* rows = stackalloc double[] { place.X, place.Y, 0, 0, 0 };
        fixed (double* written = results)
        {
            _runner.Run(kernel, 0, new(rows, rows + 4, null, 0, written, results.Length, 1));
        }
    }
}
