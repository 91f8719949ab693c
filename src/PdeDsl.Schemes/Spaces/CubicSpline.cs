using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Cubic B-spline collocation at equally spaced knots. Order 2. Its second derivative has eigenvalues down to <c>-12/h^2</c>.
/// With natural ends it is the space of Mahmood, Tahir and Jwamer (2023), Spline collocation methods for solving some types of
/// nonlinear parabolic partial differential equations.
/// </summary>
internal sealed class CubicSpline(int intervals, SplineEnds ends) : SpacePart
{
    public override Basis Discretize(Field field) => new CubicSplineBasis(this, field, intervals, ends);

    public override string ToString() => Invariant($"cubic splines on {intervals} intervals{Describe(ends)}");

    public static string Describe(SplineEnds ends) => ends switch
    {
        SplineEnds.Natural => " with natural ends",
        SplineEnds.NotAKnot => " with not-a-knot ends",
        _ => "",
    };
}

/// <summary>The polynomial B-splines, which take the values 1/6, 4/6 and 1/6 at their knots.</summary>
internal class CubicSplineBasis(SpacePart part, Field field, int intervals, SplineEnds ends) : SplineBasis(part, field, intervals, ends)
{
    protected sealed override double[] Shapes(double share, int order)
    {
        (double s, double r, double h) = (share, 1 - share, Spacing);
        return order switch
        {
            0 => [r * r * r / 6, (4 + (s * s * ((3 * s) - 6))) / 6, (4 + (r * r * ((3 * r) - 6))) / 6, s * s * s / 6],
            1 => [-r * r / (2 * h), s * ((3 * s) - 4) / (2 * h), r * (4 - (3 * r)) / (2 * h), s * s / (2 * h)],
            2 => [r / (h * h), ((3 * s) - 2) / (h * h), ((3 * r) - 2) / (h * h), s / (h * h)],
            3 => [-1 / (h * h * h), 3 / (h * h * h), -3 / (h * h * h), 1 / (h * h * h)],
            _ => [0, 0, 0, 0],
        };
    }
}
