using static PdeDsl.Schemes.Require;

namespace PdeDsl.Schemes;

/// <summary>The discretisations in space.</summary>
public static class Space
{
    /// <summary>Cubic B-splines, collocated at equally spaced knots. Order 2.</summary>
    /// <param name="intervals">The number of intervals; at least 3.</param>
    /// <param name="ends">What closes the spline at an end with a Dirichlet condition.</param>
    public static SpacePart CubicSpline(int intervals, SplineEnds ends = SplineEnds.Collocated) =>
        new CubicSpline(AtLeast(3, intervals), ends);

    /// <summary>Cubic B-splines whose second derivative at the knots is corrected. Order 4.</summary>
    /// <param name="intervals">The number of intervals; at least 3.</param>
    /// <param name="ends">
    /// What closes the spline at an end with a Dirichlet condition; not natural, which would undo the correction.
    /// </param>
    public static SpacePart CorrectedSpline(int intervals, SplineEnds ends = SplineEnds.Collocated) => ends == SplineEnds.Natural
        ? throw new UnsuitableMethodException(
            "Natural ends are of order 2, which would undo the correction. Choose collocated or not-a-knot ends.")
        : new CorrectedSpline(AtLeast(3, intervals), ends);

    /// <summary>Cubic trigonometric B-splines, collocated at equally spaced knots. Order 2.</summary>
    /// <inheritdoc cref="CubicSpline" path="/param"/>
    public static SpacePart TrigonometricSpline(int intervals, SplineEnds ends = SplineEnds.Collocated) =>
        new TrigonometricSpline(AtLeast(3, intervals), ends);

    /// <summary>Cubic Hermite collocation at two Gauss points in each of some equal elements. Order 4.</summary>
    /// <param name="elements">The number of elements.</param>
    public static SpacePart CubicHermite(int elements) => new HermiteCollocation(Grid.Equal(AtLeast(1, elements)), 2);

    /// <summary>Cubic Hermite collocation on a given mesh.</summary>
    /// <param name="nodes">The elements' ends, rising from one end of the domain to the other.</param>
    public static SpacePart CubicHermite(IEnumerable<double> nodes) => new HermiteCollocation(Grid.Given(nodes, 1), 2);

    /// <summary>Quintic Hermite collocation at four Gauss points in each of some equal elements. Order 6.</summary>
    /// <param name="elements">The number of elements.</param>
    public static SpacePart QuinticHermite(int elements) => new HermiteCollocation(Grid.Equal(AtLeast(1, elements)), 4);

    /// <summary>Quintic Hermite collocation on a given mesh.</summary>
    /// <param name="nodes">The elements' ends, rising from one end of the domain to the other.</param>
    public static SpacePart QuinticHermite(IEnumerable<double> nodes) => new HermiteCollocation(Grid.Given(nodes, 1), 4);

    /// <summary>
    /// One polynomial, collocated at the Chebyshev-Lobatto points. It converges faster than any order on smooth solutions.
    /// </summary>
    /// <param name="degree">The degree, which is one less than the number of points.</param>
    public static SpacePart Chebyshev(int degree) => new PolynomialCollocation("Chebyshev collocation", Grid.Chebyshev(AtLeast(2, degree)));

    /// <summary>One polynomial, collocated at equally spaced points.</summary>
    /// <param name="points">The number of points, ends included: from 3 to 25, past which rounding and the Runge effect take over.</param>
    public static SpacePart DifferentialQuadrature(int points) => points > 25
        ? throw new UnsuitableMethodException(
        "A polynomial through more than 25 equally spaced points magnifies errors too much. Use Chebyshev points.")
        : new PolynomialCollocation("differential quadrature", Grid.Equal(AtLeast(3, points) - 1));

    /// <summary>One polynomial, collocated at given points.</summary>
    /// <param name="points">The points, rising from one end of the domain to the other.</param>
    public static SpacePart DifferentialQuadrature(IEnumerable<double> points) =>
        new PolynomialCollocation("differential quadrature", Grid.Given(points, 2));

    /// <summary>Three-point central differences on equally spaced nodes. Order 2.</summary>
    /// <param name="intervals">The number of intervals; at least 3.</param>
    public static SpacePart CentralDifferences(int intervals) => new CentralDifferences(AtLeast(3, intervals));

    /// <summary>Galerkin's method on equal linear elements. Order 2.</summary>
    /// <param name="elements">The number of elements; at least 3.</param>
    /// <param name="lumped">Whether to integrate by the trapezoidal rule, which makes the mass matrix diagonal.</param>
    public static SpacePart LinearElements(int elements, bool lumped = false) =>
        new LinearElements(Grid.Equal(AtLeast(3, elements)), lumped);

    /// <summary>Galerkin's method on a given mesh of linear elements.</summary>
    /// <param name="nodes">The elements' ends, rising from one end of the domain to the other.</param>
    /// <param name="lumped">Whether to integrate by the trapezoidal rule, which makes the mass matrix diagonal.</param>
    public static SpacePart LinearElements(IEnumerable<double> nodes, bool lumped = false) =>
        new LinearElements(Grid.Given(nodes, 3), lumped);

    /// <summary>Extended cubic B-splines, which have a shape parameter, collocated at equally spaced knots. Order 2.</summary>
    /// <param name="intervals">The number of intervals; at least 3.</param>
    /// <param name="mu">The shape: above -2, where interpolation becomes singular, and at most 1. Zero gives cubic B-splines.</param>
    /// <param name="ends">What closes the spline at an end with a Dirichlet condition.</param>
    public static SpacePart ExtendedSpline(int intervals, double mu, SplineEnds ends = SplineEnds.Collocated) => mu is > -2 and <= 1
        ? new ExtendedSpline(AtLeast(3, intervals), mu, ends)
        : throw new ArgumentOutOfRangeException(nameof(mu), mu, "It must be above -2 and at most 1.");

    /// <summary>Fits a three-point scheme to a convection layer, so that it converges at the nodes however thin the layer is.</summary>
    /// <param name="space">Central differences, cubic splines or extended splines.</param>
    public static SpacePart ExponentiallyFitted(SpacePart space) =>
        space is Schemes.CentralDifferences or Schemes.CubicSpline or Schemes.ExtendedSpline
        ? new ExponentialFitting(space)
        : throw new UnsuitableMethodException(
            "Exponential fitting is derived for three equally spaced points. Choose central differences, cubic splines or extended splines.");

    /// <summary>Compact differences on equally spaced nodes. Order 4.</summary>
    /// <param name="intervals">The number of intervals; at least 5.</param>
    public static SpacePart CompactDifferences(int intervals) => new CompactDifferences(AtLeast(5, intervals));

    /// <summary>One Legendre series, collocated. At Gauss points it converges faster than any order on smooth solutions.</summary>
    /// <param name="degree">The degree: at most 200, or 24 on equally spaced points.</param>
    /// <param name="equallySpaced">Whether to collocate at equally spaced points, of which the conditions replace the leftmost.</param>
    /// <param name="extrapolate">Whether shifted terms read the series outside the domain too, in place of the history.</param>
    public static SpacePart LegendreCollocation(int degree, bool equallySpaced = false, bool extrapolate = false) =>
        new LegendreCollocation(Between(1, equallySpaced ? 24 : 200, degree), equallySpaced, extrapolate);

    /// <summary>Nystrom's method on one closed Newton-Cotes rule, for integral equations with smooth kernels.</summary>
    /// <param name="degree">
    /// The rule's degree, one less than the number of nodes: from 1 to 12, past which its weights magnify errors.
    /// </param>
    public static SpacePart NewtonCotes(int degree) => new NewtonCotesNystrom(Between(1, 12, degree));

    /// <summary>A part for each coordinate of a box. One of these parts alone serves all coordinates alike.</summary>
    /// <param name="parts">Chebyshev collocation, differential quadrature or central differences, in the order of the domains.</param>
    public static SpacePart Product(params IEnumerable<SpacePart> parts) =>
        parts.ToArray() is { Length: 2 or 3 } all && all.All(static part => part is PolynomialCollocation or Schemes.CentralDifferences)
            ? new TensorProduct(all)
            : throw new UnsuitableMethodException(
                "A product takes two or three parts: Chebyshev, differential quadrature or central differences.");

    /// <summary>Linear elements with lumped mass on triangles or tetrahedra, which fill a box. Order 2.</summary>
    /// <param name="intervals">The number of intervals along each coordinate; at least 3.</param>
    public static SpacePart LumpedSimplices(int intervals) => new LumpedSimplices(AtLeast(3, intervals));

    /// <summary>Hybridised discontinuous Galerkin on triangles, which fill a box in two dimensions. Order <c>degree + 1</c>.</summary>
    /// <param name="intervals">The number of intervals along each coordinate; at least 2.</param>
    /// <param name="degree">The polynomials' degree: 1 or 2.</param>
    /// <param name="stabilization">
    /// The usual <c>tau</c> over the diffusivity; by default 10 over the box's shorter side. Strong convection needs about the speed over
    /// the diffusivity.
    /// </param>
    /// <param name="rawSlopes">Whether first derivatives take no terms from the edges, as published. That limits the order to 2.</param>
    public static SpacePart Hdg(int intervals, int degree, double? stabilization = null, bool rawSlopes = false) => new HybridGalerkin(
        AtLeast(2, intervals), Between(1, 2, degree), stabilization is double given ? Positive(given, nameof(stabilization))
            : null, rawSlopes);

    /// <summary>
    /// The fragile points method on a grid of points, with more along the edge, on a box or a region in two dimensions. Order 2.
    /// </summary>
    /// <param name="intervals">The number of intervals along the box's longer side; at least 3.</param>
    /// <param name="penalty">The penalty on jumps, times the cells' width. Below about 2 the method may be unstable.</param>
    public static SpacePart FragilePoints(int intervals, double penalty = 4) =>
        new FragilePoints(AtLeast(3, intervals), null, Positive(penalty));

    /// <summary>
    /// The fragile points method on scattered points. Points are added along the edge, in place of given ones close to it.
    /// </summary>
    /// <param name="points">The points; at least 4.</param>
    /// <param name="penalty">The penalty on jumps, times the cells' width. Below about 2 the method may be unstable.</param>
    public static SpacePart FragilePoints(IEnumerable<(double X, double Y)> points, double penalty = 4) =>
        points.Select(static point => new NetTopologySuite.Geometries.Coordinate(point.X, point.Y)).ToArray() is { Length: >= 4 } given
            ? new FragilePoints(64, given, Positive(penalty))
            : throw new ArgumentException("Give at least 4 points.", nameof(points));
}

/// <summary>
/// What closes a spline at an end with a Dirichlet condition. Where a condition reads the slope, the equation holds at the end knot.
/// </summary>
public enum SplineEnds
{
    /// <summary>
    /// The equation holds at the end knot, beside the condition. That makes it a constraint, which only the theta method, from
    /// Crank-Nicolson to backward Euler, and the adaptive stepper can keep. A system with a field of order 0 or 1 in space, or
    /// of second order in time, gets not-a-knot ends instead.
    /// </summary>
    Collocated,

    /// <summary>The second derivative is zero at the end. It works with every stepper.</summary>
    Natural,

    /// <summary>
    /// The third derivative does not jump at the knot next to the end. It works with every stepper, and keeps the spline's order.
    /// </summary>
    NotAKnot,
}
