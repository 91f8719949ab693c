using MathNet.Numerics.LinearAlgebra;
using PdeDsl.Elements;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Schemes;

/// <summary>
/// The local operators of hybridised discontinuous Galerkin on one shape of triangle. Each is a matrix from the local coefficients, those
/// of the value <c>w</c> and then of the trace <c>W</c> on each edge, to the coefficients of a polynomial on the triangle.
/// </summary>
/// <remarks>
/// For every test polynomial <c>r</c>, the gradient has <c>(P_a, r) = (w_a, r) + boundary integral((W - w)*n_a*r)</c>, and the second
/// derivatives <c>(H_ab, r) = (diff(P_b, a), r) + boundary integral(stabilization*(W - w)*n_a*n_b*r)</c>.
/// </remarks>
internal sealed class HybridTriangle
{
    private readonly int _degree;
    private readonly double _stabilization;
    private readonly Point _extent;
    private readonly (int X, int Y)[] _powers;
    private readonly Matrix<double> _orthonormal;
    private readonly Matrix<double>[] _derivatives;
    private readonly Matrix<double>[] _gradients;
    private readonly Matrix<double>[] _seconds;
    private readonly Matrix<double> _value;

    /// <param name="edges">
    /// The edges, each running the way that its trace's polynomials do. The first two start at one corner, or end at one.
    /// </param>
    /// <param name="degree">The polynomials' degree.</param>
    /// <param name="stabilization">The factor of the jump in the flux.</param>
    public HybridTriangle((Point From, Point To)[] edges, int degree, double stabilization)
    {
        (Edges, _degree, _stabilization) = (edges, degree, stabilization);
        Corners = [.. edges.SelectMany(static edge => new[] { edge.From, edge.To }).Distinct()];
        (Centre, _extent) = (1 / 3.0 * (Corners[0] + Corners[1] + Corners[2]), Rectangle.Around(Corners).Extent);
        Area = 0.5 * Math.Abs((Corners[1] - Corners[0]).Right.Dot(Corners[2] - Corners[0]));
        _powers = [.. Enumerable.Range(0, degree + 1)
            .SelectMany(static total => Enumerable.Range(0, total + 1).Select(y => (total - y, y)))];
        Matrix<double> gram = Mean(place => Monomials(place, -1).OuterProduct(Monomials(place, -1)));
        _orthonormal = gram.Cholesky().Factor.Inverse();
        _value = Matrix<double>.Build.DenseIdentity(Inner, Inner + (3 * (degree + 1)));
        _derivatives = [.. Enumerable.Range(0, 2)
            .Select(axis => Mean(place => Tests(place).OuterProduct(_orthonormal * Monomials(place, axis))))];
        _gradients = [.. Enumerable.Range(0, 2).Select(axis => (_derivatives[axis] * _value) + LiftedJump(normal => normal[axis]))];
        _seconds = [Second(0, 0), 0.5 * (Second(0, 1) + Second(1, 0)), Second(1, 1)];

        Matrix<double> Second(int a, int b) =>
            (_derivatives[a] * _gradients[b]) + LiftedJump(normal => stabilization * normal[a] * normal[b]);
    }

    public (Point From, Point To)[] Edges { get; }

    public Point[] Corners { get; }

    public Point Centre { get; }

    public double Area { get; }

    /// <summary>The number of coefficients of a polynomial.</summary>
    public int Inner => _powers.Length;

    /// <summary>A rule whose weights add up to 1, exact up to the degree <c>2*count - 2</c>.</summary>
    public IEnumerable<(Point Place, double Weight)> Rule(int count) => Gauss.Between(0, 1, count).SelectMany(outer =>
        Gauss.Between(0, 1, count).Select(inner =>
            (Corners[0].Toward(Corners[1].Toward(Corners[2], inner.Place), outer.Place), 2 * outer.Place * outer.Weight * inner.Weight)));

    /// <summary>The polynomials at a place. The mean of the product of two is 1 or 0.</summary>
    public Vector<double> Tests(Point place) => _orthonormal * Monomials(place, -1);

    /// <summary>The same on an edge, at a share of its length.</summary>
    public double[] TraceTests(double share) =>
        [.. new[] { 1, Math.Sqrt(3) * ((2 * share) - 1), Math.Sqrt(5) * ((6 * share * (share - 1)) + 1) }.Take(_degree + 1)];

    public Point NormalOf(int edge) =>
        (Edges[edge].To - Edges[edge].From).Right.Unit is var right && right.Dot(Edges[edge].From - Centre) > 0
        ? right : -1 * right;

    public bool Holds(Point place) =>
        Enumerable.Range(0, 3).All(edge => NormalOf(edge).Dot(place - Edges[edge].From) <= 1e-9 * Math.Min(_extent.X, _extent.Y));

    /// <summary>
    /// A derivative at a place. A slope is that of the value's own polynomial if raw, and otherwise the better one, <c>P</c>.
    /// </summary>
    public Vector<double> Inside(Point place, int xOrder, int yOrder, bool isRaw) => Tests(place) * (xOrder + yOrder) switch
    {
        0 => _value,
        1 => isRaw ? _derivatives[yOrder] * _value : _gradients[yOrder],
        2 => _seconds[yOrder],
        _ => 0 * _value,
    };

    /// <summary>A derivative on an edge: the trace, or the flux <c>P + stabilization*(W - w)*n</c>.</summary>
    public Vector<double> OnEdge(int edge, double share, int xOrder, int yOrder)
    {
        Vector<double> inside = Inside(Edges[edge].From.Toward(Edges[edge].To, share), xOrder, yOrder, isRaw: false);
        return inside + ((xOrder + yOrder) switch { 0 => 1, 1 => _stabilization * NormalOf(edge)[yOrder], _ => 0 } * Jump(edge, share));
    }

    private Vector<double> Monomials(Point place, int derivative)
    {
        (double x, double y) = ((place.X - Centre.X) / _extent.X, (place.Y - Centre.Y) / _extent.Y);
        return Vector<double>.Build.DenseOfEnumerable(_powers.Select(power =>
            Power(x, power.X, derivative == 0, _extent.X) * Power(y, power.Y, derivative == 1, _extent.Y)));

        static double Power(double value, int power, bool isSlope, double unit) =>
            isSlope ? power * Math.Pow(value, Math.Max(power - 1, 0)) / unit : Math.Pow(value, power);
    }

    private Matrix<double> Mean(Func<Point, Matrix<double>> integrand) =>
        Rule(_degree + 1).Select(point => point.Weight * integrand(point.Place)).Aggregate(static (sum, term) => sum + term);

    /// <summary><c>W - w</c>.</summary>
    private Vector<double> Jump(int edge, double share)
    {
        Vector<double> jump = -(Tests(Edges[edge].From.Toward(Edges[edge].To, share)) * _value);
        TraceTests(share).CopyTo(jump.AsArray(), Inner + (edge * (_degree + 1)));
        return jump;
    }

    private Matrix<double> LiftedJump(Func<Point, double> factor) => Enumerable.Range(0, 3).SelectMany(edge =>
        Gauss.Between(0, 1, _degree + 1).Select(point =>
            point.Weight * (Edges[edge].To - Edges[edge].From).Length / Area * factor(NormalOf(edge))
            * Tests(Edges[edge].From.Toward(Edges[edge].To, point.Place)).OuterProduct(Jump(edge, point.Place))))
        .Aggregate(static (sum, term) => sum + term);
}
