using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Explicit;

/// <summary>
/// Nodes on the interval from 0 to 1, with differences of high order. They are equally spaced but for the last few at each end, which
/// crowd together just enough to keep the one-sided formulas stable. Like a quadrature rule it holds nothing of a problem, so it is shared.
/// </summary>
internal sealed class DifferenceLine
{
    /// <summary>The second derivative's eigenvalues are within this over the square of <see cref="Spacing"/>.</summary>
    public const double SecondRadius = 10;

    /// <summary>The first derivative's are within this over <see cref="Spacing"/>.</summary>
    public const double FirstRadius = 2.2;

    private const int Crowded = 5;
    private const double Narrowest = 0.4;
    private const int MostKept = 64;

    private static readonly ConcurrentDictionary<(int Count, int Order, bool IsPeriodic), DifferenceLine> Known = [];

    private readonly ConcurrentDictionary<int, Stencils> _transfers = [];
    private readonly double[] _barycentric;

    private DifferenceLine(int count, int order, bool isPeriodic)
    {
        (Count, Order, IsPeriodic, Nodes) = (count, order, isPeriodic, new double[isPeriodic ? count + 1 : count]);
        for (int cell = 0; cell + 1 < Nodes.Length; cell++)
        {
            double closeness = isPeriodic ? 0 : Math.Max(1 - ((double)Math.Min(cell, count - 2 - cell) / Crowded), 0);
            Nodes[cell + 1] = Nodes[cell] + 1 - ((1 - Narrowest) * closeness * closeness);
        }

        Spacing = 1 / Nodes[^1];
        for (int node = 0; node < Nodes.Length; node++)
        {
            Nodes[node] /= Nodes[^1];
        }

        _barycentric = new double[count * Window];
        for (int i = 0; i < (isPeriodic ? 1 : count - Window + 1) * Window; i++)
        {
            _barycentric[i] = 1 / Product(i / Window, Window, At((i / Window) + (i % Window)), except: i % Window);
        }

        Derivatives = new(count, count, order + 1, (node, slope, curvature) =>
        {
            int first = First(node - (order / 2), order + 1);
            Differentiate(first, order + 1, At(node), 1, slope);
            Differentiate(first, order + 1, At(node), 2, curvature);
            return first;
        });
        Defects = new(count, count, Window, DefectRow);
    }

    public int Count { get; }

    public int Order { get; }

    public bool IsPeriodic { get; }

    /// <summary>The nodes, with both ends even where they are joined.</summary>
    public double[] Nodes { get; }

    /// <summary>The distance between inner nodes.</summary>
    public double Spacing { get; }

    /// <summary>How many nodes a value between them is read from.</summary>
    public int Window => Order + 2;

    /// <summary>The first derivative and the second.</summary>
    public Stencils Derivatives { get; }

    /// <summary>
    /// What the last node of a window adds to the interpolant in the middle of each cell, and the value that it is measured against.
    /// </summary>
    public Stencils Defects { get; }

    /// <summary>The weights of the inward slope at an end, from that end inward.</summary>
    public double[] EndSlope => field ??= Lagrange.Weights(Nodes.AsSpan(0, Order + 1), 0, 1);

    public static DifferenceLine Of(int count, int order, bool isPeriodic)
    {
        if (!Known.TryGetValue((count, order, isPeriodic), out DifferenceLine? line))
        {
            if (Known.Count >= MostKept)
            {
                Known.Clear();
            }

            Known[(count, order, isPeriodic)] = line = new(count, order, isPeriodic);
        }

        return line;
    }

    /// <summary>Writes the weights of a derivative at a place, and returns the first node of their window, which may wrap round.</summary>
    [MethodImpl(Jit.Hot)]
    public int Read(double place, int order, Span<double> weights)
    {
        int found = Array.BinarySearch(Nodes, place);
        int first = First((found >= 0 ? found : ~found - 1) - (Order / 2), Window);
        if (order > 0)
        {
            Differentiate(first, Window, place, order, weights);
            return first;
        }

        (double before, double after) = (1, 1);
        for (int k = 0; k < Window; k++)
        {
            (weights[k], before) = (before * _barycentric[(IsPeriodic ? 0 : first * Window) + k],
                before * (place - At(first + k)) / Spacing);
        }

        for (int k = Window - 1; k >= 0; k--)
        {
            (weights[k], after) = (weights[k] * after, after * (place - At(first + k)) / Spacing);
        }

        return first;
    }

    /// <summary>Interpolates from these nodes to those of another line.</summary>
    public Stencils To(DifferenceLine other) =>
        _transfers.GetOrAdd(other.Count, static (_, pair) => new(pair.To.Count, pair.From.Count, pair.From.Window,
            (node, values, _) => pair.From.Read(pair.To.Nodes[node], 0, values)), (From: this, To: other));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(int node) => IsPeriodic ? node * Spacing : Nodes[node];

    private int First(int wanted, int width) => IsPeriodic ? wanted : Math.Clamp(wanted, 0, Count - width);

    /// <summary>The product of the distances from a place to a window's nodes, in spacings.</summary>
    private double Product(int first, int width, double place, int except)
    {
        double product = 1;
        for (int k = 0; k < width; k++)
        {
            product *= k == except ? 1 : (place - At(first + k)) / Spacing;
        }

        return product;
    }

    private void Differentiate(int first, int width, double place, int order, Span<double> weights)
    {
        Span<double> points = stackalloc double[width];
        for (int k = 0; k < width; k++)
        {
            points[k] = At(first + k);
        }

        Lagrange.Weights(points, place, order).CopyTo(weights);
    }

    private int DefectRow(int node, double[] defect, double[] value)
    {
        int cell = IsPeriodic ? node : Math.Min(node, Count - 2);
        int first = First(cell - (Order / 2), Window);
        double factor = Product(first, Window, 0.5 * (At(cell) + At(cell + 1)), except: cell - first < Window / 2 ? Window - 1 : 0);
        for (int k = 0; k < Window; k++)
        {
            (defect[k], value[k]) = (factor * _barycentric[(IsPeriodic ? 0 : first * Window) + k], first + k == node ? 1 : 0);
        }

        return first;
    }
}
