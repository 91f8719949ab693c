namespace PdeDsl.Regions.Geometry;

/// <summary>A place or a direction in unit coordinates, in which the domains span the square from 0 to 1.</summary>
internal readonly record struct Point(double X, double Y)
{
    /// <summary>Places closer than this count as one.</summary>
    public const double Snap = 1e-11;

    public double Length => Math.Sqrt(Dot(this));

    public Point Unit => 1 / Length * this;

    /// <summary>A quarter turn clockwise: the outward normal of an edge that runs this way with the region on its left.</summary>
    public Point Right => new(Y, -X);

    public double this[int axis] => axis == 0 ? X : Y;

    public static Point operator +(Point left, Point right) => new(left.X + right.X, left.Y + right.Y);

    public static Point operator -(Point left, Point right) => new(left.X - right.X, left.Y - right.Y);

    public static Point operator *(double factor, Point point) => new(factor * point.X, factor * point.Y);

    public static Point On(int axis, double along, double across) => axis == 0 ? new(along, across) : new(across, along);

    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    public Point Toward(Point other, double share) => this + (share * (other - this));
}

/// <summary>A rectangle with its sides along the axes.</summary>
internal readonly record struct Rectangle(Point Low, Point High)
{
    public Point Extent => High - Low;

    public Point Centre => Low.Toward(High, 0.5);

    public double Size => Math.Max(Extent.X, Extent.Y);

    public static Rectangle Around(IReadOnlyCollection<Point> points) => new(
        new(points.Min(static point => point.X), points.Min(static point => point.Y)),
        new(points.Max(static point => point.X), points.Max(static point => point.Y)));

    public Point At(double xShare, double yShare) => Low + new Point(xShare * Extent.X, yShare * Extent.Y);

    public bool Touches(Rectangle other, double margin) =>
        Low.X <= other.High.X + margin && other.Low.X <= High.X + margin && Low.Y <= other.High.Y + margin
            && other.Low.Y <= High.Y + margin;

    public bool Touches(Point point, double margin) => Touches(new Rectangle(point, point), margin);
}
