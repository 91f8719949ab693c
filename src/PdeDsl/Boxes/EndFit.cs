using PdeDsl.CompilerServices;

namespace PdeDsl.Boxes;

/// <summary>
/// Stands one relation in for the linearised conditions on each plane: <c>(1 - share)*u + share*slope</c>, with the slope scaled
/// so that the end's own value has the factor 1. At a jump, the slope on the other side takes the place of <c>u</c>.
/// </summary>
internal sealed unsafe class EndFit(BoxEquations equations)
{
    private readonly Grid _grid = equations.Grid;

    /// <summary>Fits one field along one coordinate, and writes the reciprocal scale of its rows on those planes.</summary>
    public LineEnds Fit(int field, int axis, JacobianSamples samples, double* scales, LineEnds? earlier)
    {
        Line line = _grid.Lines[axis];
        SegmentEnd[] ends = line.Mesh.Ends;
        double[] shares = new double[ends.Length];
        int[] lines = samples.Lines(axis);
        for (int end = 0; end < ends.Length; end++)
        {
            EndRule rule = equations.Rules[axis][field, end];
            (Coefficient Value, double Factor) own = default;
            (Coefficient Value, double Factor) other = default;
            if (rule.Row is null)
            {
                (Slot value, int point) = (new(field, 0, 0), ends[end].Point);
                own = (samples.Of(equations.Patches[rule.Patch], rule.Equation, value.Raised(axis)), line.Derivative(1)[point][point]);
                other = rule.Opposite < 0 ? (samples.Of(equations.Patches[rule.Patch], rule.Equation, value), 1)
                    : (samples.Of(equations.Patches[rule.Opposite], rule.Equation, value.Raised(axis)),
                        line.Derivative(1)[Opposite(rule)][Opposite(rule)]);
            }

            // The slope at an upper end has the opposite sign, and so has the flux there in the relation.
            double Diagonal(int at) => (own.Value[at] * own.Factor) + (other.Value[at] * (rule.Opposite < 0 ? 1 : -other.Factor));
            shares[end] = JacobianSamples.Median(lines, at => own.Value[at] * own.Factor / Diagonal(at), 0);
            for (int at = 0; at < _grid.Points / line.Mesh.Count; at++)
            {
                scales[_grid.Extent.PointOn(axis, at, ends[end].Point)] = 1 / Diagonal(at) is double scale && double.IsFinite(scale)
                    ? scale : 1;
            }
        }

        return earlier?.Resembles(shares) == true
            ? earlier : new(line.Mesh, [.. shares.Select((share, end) => Row(axis, field, end, share))], shares);
    }

    private int Opposite(EndRule rule) => equations.Patches[rule.Opposite].End.Point;

    private double[] Row(int axis, int field, int end, double share)
    {
        (Line line, EndRule rule) = (_grid.Lines[axis], equations.Rules[axis][field, end]);
        if (rule.Row is not null)
        {
            return rule.Row[0].ToArray();
        }

        (int here, int there) = (line.Mesh.Ends[end].Point, rule.Opposite < 0 ? line.Mesh.Ends[end].Point : Opposite(rule));
        (double[] slope, double[] rest) = (line.RowAt(here, 1), line.RowAt(there, rule.Opposite < 0 ? 0 : 1));
        return [.. slope.Select((entry, point) => (share * entry / slope[here]) + ((1 - share) * rest[point] / rest[there]))];
    }
}
