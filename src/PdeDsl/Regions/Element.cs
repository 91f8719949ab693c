using PdeDsl.LinearAlgebra;
using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>What depends only on an element's shape and degree, and so outlasts a change of the mesh around it.</summary>
internal sealed unsafe class Element
{
    public Element(Levels levels, Switches switches, Piece[] pieces, int degree)
    {
        Pieces = pieces;
        (Strip Strip, List<Node>? Split)[] strips =
            [.. pieces.SelectMany(static piece => piece.Strips).Select(strip => (strip, switches.SplitRule(strip, degree + 2)))];
        Node[] rule = [.. strips.SelectMany(part => part.Split ?? part.Strip.Rule(degree + 2))];
        IsCrossed = Array.Exists(strips, static part => part.Split is not null);
        Inside = new(new(rule, degree), rule);
        Edges =
        [
            .. from edge in pieces.SelectMany(static piece => piece.Edges)
               where !levels.IsSeam(edge.Arc.Level)
               group edge by levels.GroupOn(edge.Arc.Level) into alike
               select (alike.Key, new Patch(Basis, [.. alike.SelectMany(edge => edge.Rule(degree + 4))])),
        ];
        Bounds = Rectangle.Around(Array.ConvertAll(rule, static node => node.Place));

        // The golden ratio scatters the samples over the rule.
        Samples =
        [
            rule[0].Place, rule[^1].Place, .. Enumerable.Range(1, 12).Select(i => rule[(int)(i * 0.6180339887 % 1 * rule.Length)].Place),
            .. Edges.SelectMany(static edge => edge.Points.Nodes.Where(static (_, i) => i % 5 == 1)).Select(static node => node.Place),
        ];
    }

    public Piece[] Pieces { get; }

    /// <summary>Whether the data may jump or kink within it.</summary>
    public bool IsCrossed { get; }

    public Patch Inside { get; }

    public Basis Basis => Inside.Basis;

    /// <summary>Its parts of the region's edge, each with its group of conditions or -1.</summary>
    public (int Group, Patch Points)[] Edges { get; }

    public Rectangle Bounds { get; }

    /// <summary>A few places at which to compare solutions.</summary>
    public Point[] Samples { get; }

    /// <summary>
    /// A penalty that makes the method stable whatever the shape: twice the largest ratio of a slope's square on the sides to that
    /// on the inside, by power iteration over the polynomials of lower degree.
    /// </summary>
    public double Penalty(IEnumerable<Patch> sides)
    {
        (Table mass, Table weighted, Table product) = (new(Basis.Count, Basis.Count), new(), new());
        foreach (Patch side in sides)
        {
            weighted.Reset(side.Count, Basis.Count).Add(side.Values, point => side.Nodes[point].Weight);
            mass.AddAt(0, 0, product.SetProduct(side.Values, weighted, transposeLeft: true));
        }

        double[] vector = [.. Enumerable.Range(0, Basis.LowerCount).Select(static i => Math.Sin(1 + (i * i)))];
        double largest = 0;
        for (int iteration = 0; iteration < 10; iteration++)
        {
            double[] image = [.. Enumerable.Range(0, vector.Length).Select(row => Basis.Dot(vector, mass[row]))];
            largest = Math.Sqrt(Basis.Dot(image, image));
            vector = Array.ConvertAll(image, value => value / largest);
        }

        return 2 * largest / Basis.Area;
    }

    /// <summary>Adds the coefficients of the best fit to values at the inner points, which are lost.</summary>
    public void Fit(double* values, double* coefficients)
    {
        for (int point = 0; point < Inside.Count; point++)
        {
            values[point] *= Inside.Nodes[point].Weight / Basis.Area;
        }

        Inside.Values.Multiply((Real*)values, (Real*)coefficients, transposed: true);
    }
}
