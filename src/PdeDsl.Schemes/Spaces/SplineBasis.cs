namespace PdeDsl.Schemes;

/// <summary>
/// Twice differentiable B-splines on equally spaced knots, of which four are alive in each interval. A family supplies their shape.
/// </summary>
internal abstract class SplineBasis : NodalBasis
{
    private readonly Field _field;
    private readonly SplineEnds _ends;

    protected SplineBasis(SpacePart part, Field field, int intervals, SplineEnds ends)
        : base(part, field, Grid.Equal(intervals).Over(field), ends == SplineEnds.Collocated && !field.BesideLowerOrder)
    {
        (_field, _ends) = (field, ends);
        if (ends == SplineEnds.Natural && field is { BesideLowerOrder: true, IsPeriodic: false })
        {
            throw new UnsuitableMethodException(
                "Natural ends need every field to be of order 2 in space and 1 in time: any other has its equation " +
                "at the end knots, where the second derivative is then false. Choose not-a-knot ends.");
        }
    }

    public override IEnumerable<Term> Read(double x, int order)
    {
        (int interval, double share) = Grid.Locate(Places, x);
        return share == 1 && order <= 2 ? AtKnot(Last, order, 1) : Combine(interval, Shapes(share, order), 1);
    }

    /// <summary>
    /// Beside a natural end with given values, the end coefficient's rate comes from the equation at the end knot. So a multiple of
    /// that equation is taken off the row, to cancel the rate.
    /// </summary>
    internal override (Sample Sample, double Weight)[] Test(int row, double x)
    {
        int knot = FirstRow + row;
        int end = knot == 1 && _field.AtLeft == EndCondition.OnValue
            ? 0 : knot == Last - 1 && _field.AtRight == EndCondition.OnValue ? Last : -1;
        if (_ends != SplineEnds.Natural || IsPeriodic || end < 0)
        {
            return base.Test(row, x);
        }

        double[] values = Shapes(0, 0);
        return [(new(x), 1), (new(Places[end]), -values[0] / (values[1] + (values[0] * Closure()[0])))];
    }

    /// <summary>A derivative of the four B-splines of an interval, from the one that ends with it to the one that begins.</summary>
    protected abstract double[] Shapes(double share, int order);

    /// <summary>A multiple of the value, the slope or the second derivative at a knot.</summary>
    protected IEnumerable<Term> AtKnot(int knot, int order, double factor) => Combine(knot, Shapes(0, order)[..3], factor);

    private List<Term> Combine(int interval, double[] shapes, double factor)
    {
        List<Term> terms = new(shapes.Length);
        for (int j = 0; j < shapes.Length; j++)
        {
            int node = interval - 1 + j;
            int side = IsPeriodic ? 0 : node < 0 ? -1 : node > Last ? 1 : 0;
            if (side == 0 || HasOuter(side))
            {
                terms.Add(At(node, factor * shapes[j]));
            }
            else
            {
                double scale = factor * shapes[j];
                terms.AddRange(Closure().Select((weight, inward) => At(node - (side * (inward + 1)), scale * weight)));
            }
        }

        return terms;
    }

    /// <summary>The outer coefficient in terms of those within, from the end inward.</summary>
    private double[] Closure() =>
        _ends == SplineEnds.Natural && Shapes(0, 2) is var curvature ? [-curvature[1] / curvature[0], -1] : [4, -6, 4, -1];
}
