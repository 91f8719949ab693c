using PdeDsl.CompilerServices;

namespace PdeDsl.Boxes;

/// <summary>
/// The factor of a reading in a linearised equation, at each point: that of the reading, plus a shift times that of its rate.
/// </summary>
internal readonly unsafe struct Coefficient(double* stiffness, double* mass, double shift, double massFactor = 1)
{
    public bool IsZero => stiffness is null && mass is null;

    public double this[int point] => Stiffness(point) + (shift * Mass(point));

    public double Stiffness(int point) => stiffness is null ? 0 : stiffness[point];

    public double Mass(int point) => mass is null ? 0 : massFactor * mass[point];

    /// <summary>Its size, in which the two parts do not cancel.</summary>
    public double Size(int point) => Math.Abs(Stiffness(point)) + (shift * Math.Abs(Mass(point)));
}

/// <summary>
/// Reads typical values from a grid's Jacobian. They are medians over a few Gauss points, spread evenly through the box, so that
/// neither a graded mesh nor a coefficient such as <c>1/r</c> draws them aside.
/// </summary>
internal sealed unsafe class JacobianSamples
{
    private static readonly double[] Shares = [0.11, 0.3, 0.52, 0.71, 0.9];

    private readonly BoxEquations _equations;
    private readonly int[][] _lines;

    public JacobianSamples(BoxEquations equations)
    {
        (_equations, TermShares) = (equations, new double[equations.Patches[0].Scope?.Terms.Length ?? 0]);
        Grid grid = equations.Grid;
        int[][] indices = Array.ConvertAll(grid.Meshes, static mesh => Array.ConvertAll(Shares, share => Nearest(mesh, share)));
        Points = Product(grid.Extent, -1);
        _lines = [.. Enumerable.Range(0, grid.Axes).Select(axis => Product(grid.Extent.With(axis, 1), axis))];

        int[] Product(Extent extent, int skipped)
        {
            int[] points = [0];
            foreach (int axis in Enumerable.Range(0, grid.Axes).Where(axis => axis != skipped))
            {
                points = [.. points.SelectMany(point => indices[axis].Select(index => point + (index * extent.Inner(axis))))];
            }

            return points;
        }
    }

    /// <summary>The size of the shift that multiplies the factors of rates.</summary>
    public double Shift { get; set; }

    /// <summary>For each fractional term, the size of its factor over that of the shift.</summary>
    public double[] TermShares { get; }

    public int[] Points { get; }

    /// <summary>The median of a quantity's finite values at some places.</summary>
    public static double Median(int[] places, Func<int, double> quantity, double otherwise)
    {
        Span<double> values = stackalloc double[places.Length];
        int count = 0;
        foreach (int place in places)
        {
            values[count] = quantity(place);
            count += double.IsFinite(values[count]) ? 1 : 0;
        }

        values[..count].Sort();
        return count == 0 ? otherwise : values[count / 2];
    }

    /// <summary>Some of the lines along an axis.</summary>
    public int[] Lines(int axis) => _lines[axis];

    /// <summary>A quantity's median over those lines, at each Gauss point along them.</summary>
    public double[] Profile(int axis, Func<int, double> quantity, double otherwise)
    {
        (Extent extent, LineMesh mesh) = (_equations.Grid.Extent, _equations.Grid.Meshes[axis]);
        int[] starts = Array.ConvertAll(_lines[axis], line => extent.PointOn(axis, line, 0));
        double[] profile = new double[mesh.Count];
        int offset = 0;
        Func<int, double> moved = start => quantity(start + offset);
        for (int index = 0; index < profile.Length; index++, offset += extent.Inner(axis))
        {
            profile[index] = mesh.Weights[index] > 0 ? Median(starts, moved, otherwise) : 0;
        }

        return profile;
    }

    /// <summary>The factor of a reading. Of its rate and its fractional derivatives, the largest stands for all.</summary>
    public Coefficient Of(Patch patch, int equation, Slot slot)
    {
        double* stiffness = patch.Entry(equation, slot);
        Coefficient largest = new(stiffness, patch.Entry(equation, slot with { TimeOrder = 1 }), Shift);
        for (int term = 0, middle = Points[Points.Length / 2]; patch.Axis < 0 && term < TermShares.Length; term++)
        {
            Coefficient other = new(stiffness, patch.Entry(equation, slot with { TimeOrder = Patch.FirstTerm + term }), Shift,
                TermShares[term]);
            largest = Math.Abs(other.Mass(middle)) > Math.Abs(largest.Mass(middle)) ? other : largest;
        }

        return largest;
    }

    /// <summary>The factor of a field's derivative along one coordinate, in an interior equation.</summary>
    public Coefficient Of(int equation, int field, int axis, int order) =>
        Of(_equations.Patches[0], equation, new Slot(field, 0, 0).Raised(axis, order));

    private static int Nearest(LineMesh mesh, double share)
    {
        int index = Array.FindIndex(mesh.Places, place => place >= mesh.Places[0] + (share * mesh.Length));
        return mesh.Weights[index] > 0 ? index : index + 1 < mesh.Count && mesh.Weights[index + 1] > 0 ? index + 1 : index - 1;
    }
}
