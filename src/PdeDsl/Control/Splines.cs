using PdeDsl.Numbers;
using PdeDsl.Parts;

namespace PdeDsl.Control;

/// <summary>A mesh along space or time, with the collocation rule of its elements on the interval from -1 to 1.</summary>
internal sealed record AxisMesh(double[] Nodes, double[] Points, double[] Weights)
{
    public int Count => Nodes.Length - 1;

    public static AxisMesh Gauss(double[] nodes, int points)
    {
        (double[] places, double[] weights) = Elements.Legendre.Gauss(points);
        return new(nodes, places, weights);
    }

    public double Width(int element) => Nodes[element + 1] - Nodes[element];

    public double At(int element, double local) => Nodes[element] + (0.5 * (1 + local) * Width(element));

    public int Locate(double place)
    {
        int found = Array.BinarySearch(Nodes, place);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Count - 1);
    }
}

/// <summary>Some neighbouring coefficients' weights.</summary>
internal readonly record struct Run(int First, double[] Weights);

/// <summary>
/// Piecewise polynomials for a variable of some order <c>r</c> with <c>k</c> collocation points in each element: of degree <c>k + r -
/// 1</c>, with <c>r - 1</c> continuous derivatives, as B-splines (de Boor, 1978, A Practical Guide to Splines). Of order 0 they are held as
/// their values at the points, on which bounds can act. Of order -1 they are one constant.
/// </summary>
internal sealed class Splines
{
    private readonly double[] _knots = [];

    public Splines(AxisMesh mesh, int order)
    {
        (Mesh, Order) = (mesh, order);
        Count = order < 0 ? 1 : (mesh.Count * mesh.Points.Length) + order;
        if (order > 0)
        {
            _knots = [.. mesh.Nodes.SelectMany((node, index) =>
                Enumerable.Repeat(node, index == 0 || index == mesh.Count ? Width : mesh.Points.Length))];
        }
    }

    public AxisMesh Mesh { get; }

    public int Order { get; }

    public int Count { get; }

    /// <summary>How many coefficients an element has.</summary>
    public int Width => Order < 0 ? 1 : Mesh.Points.Length + Order;

    /// <summary>Where each coefficient sits.</summary>
    public double[] Places => field ??= [.. Enumerable.Range(0, Count).Select(PlaceOf)];

    private double PlaceOf(int index) => Order < 0 ? Mesh.Nodes[^1]
        : Order == 0 ? Mesh.At(index / Width, Mesh.Points[index % Width])
        : _knots.Skip(index + 1).Take(Width - 1).Average();

    /// <summary>The integral of a coefficient's function.</summary>
    public double MassOf(int index) => Order < 0 ? 1
        : Order == 0 ? 0.5 * Mesh.Width(index / Width) * Mesh.Weights[index % Width]
        : (_knots[index + Width] - _knots[index]) / Width;

    public Run Read(double place, int derivative) => Read(Mesh.Locate(place), place, derivative);

    public Run Read(int element, double place, int derivative)
    {
        if (Order < 0)
        {
            return new(0, [derivative == 0 ? 1 : 0]);
        }

        int first = element * Mesh.Points.Length;
        if (Order == 0)
        {
            double local = (2 * (place - Mesh.Nodes[element]) / Mesh.Width(element)) - 1;
            int point = derivative > 0 ? -1 : Array.FindIndex(Mesh.Points, at => Mesh.At(element, at) == place);
            return point >= 0 ? new(first + point, [1])
                : new(first, Array.ConvertAll(Lagrange.Weights(Mesh.Points, local, derivative), weight =>
                    weight * Math.Pow(2 / Mesh.Width(element), derivative)));
        }

        // Each round raises the degree by one: by the recurrence for values, and in the last rounds by that for derivatives.
        double[] values = new double[Width];
        values[^1] = derivative < Width ? 1 : 0;
        for (int degree = 1; degree < Width; degree++)
        {
            for (int i = Width - degree; i < Width; i++)
            {
                (double low, double high) = (_knots[first + i], _knots[first + i + degree]);
                (double share, bool isSlope) = (values[i] / (high - low), degree >= Width - derivative);
                values[i - 1] += (isSlope ? -degree : high - place) * share;
                values[i] = (isSlope ? degree : place - low) * share;
            }
        }

        return new(first, values);
    }

    /// <summary>What turns values at the coefficients' places into the coefficients.</summary>
    public Factorization Interpolation()
    {
        Run[] rows = Array.ConvertAll(Places, place => Read(place, 0));
        SchemeMatrix matrix = new(new BandPattern(
            Count, rows.SelectMany((run, row) => new[] { (row, run.First), (row, run.First + run.Weights.Length - 1) }), long.MaxValue));
        foreach ((int row, Run run) in rows.Index())
        {
            run.Weights.CopyTo(matrix.Entries, matrix.Pattern.IndexOf(row, run.First));
        }

        Factorization factors = new BandedLu().For(matrix);
        factors.Factor();
        return factors;
    }
}
