using MathNet.Numerics;
using PdeDsl.Elements;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// Generalised Legendre wavelets, which span the polynomials of some degree <c>M</c> in each cell. Order <c>M + 1</c> for an equation of
/// order 1 at Gauss points, where it is A-stable, and at least <c>M + 1 - r</c> for one of order <c>r</c>. El-Shazly and Ramadan (2024), A
/// numerical computation for solving delay and neutral differential equations based on a new modification to the Legendre wavelet method.
/// </summary>
/// <remarks>
/// The paper does not join its cells. Here each starts from the last one's value and first <c>r - 1</c> derivatives. The unknowns are the
/// highest derivatives at the collocation points, from which the rest is integrated exactly.
/// </remarks>
internal sealed class LegendreWavelets(TimeMesh cells, int degree, WaveletPoints points) : Stepper(cells, degree)
{
    private static readonly (double[] Points, double[] Weights) Gauss = Legendre.Gauss(16);

    internal override MemoryKinds Remembers => MemoryKinds.Values | MemoryKinds.Rates;

    internal override bool StepsInBlocks => true;

    public override TimeStep Begin(DiscreteSystem system)
    {
        int[][] chains = [.. Enumerable.Range(0, system.Size).Select(column => ChainOf(system.Layout, column))];
        int highest = chains.Max(static chain => chain.Length);
        int count = Order + 1 - highest;
        if (count < 1)
        {
            throw new UnsuitableMethodException(
                $"The equation is of order {highest} in time, so the wavelets' degree must be at least that.");
        }

        bool hasConstraints = system.Layout.Rows.Any(static row => !row.IsDifferential);
        if (points == WaveletPoints.Earliest && hasConstraints)
        {
            throw new UnsuitableMethodException(
                "At the earliest points the error of a constraint or a boundary condition grows from cell to cell. Choose Gauss points.");
        }

        DifferenceNewton.Check(this, system, count);
        double[] shares = GaussPoints.Between(0, 1, points == WaveletPoints.Gauss ? count : Order + 1)[..count];
        double[] stored = [.. Enumerable.Range(1, Order).Select(j => 0.5 - (0.5 * double.CosPi((double)j / Order)))];
        Cell cell = new(system, chains, shares, stored);
        return (from, to, values) =>
        {
            if (hasConstraints && from == system.Request.From)
            {
                system.Constrain(from, values);
            }

            cell.Advance(from, to, values);
        };
    }

    public override string ToString() =>
        $"Legendre wavelets of degree {Order}{(points == WaveletPoints.Earliest ? " at the earliest points" : "")} ({Times})";

    /// <summary>
    /// A column, and those of its time derivatives. A field's derivatives have bases of their own, so they are not chained.
    /// </summary>
    private static int[] ChainOf(Layout layout, int column) =>
        layout.Shape.Unknowns[layout.UnknownOf[column]] is { IsField: false, Rate: >= 0 } unknown
        ? [column, .. ChainOf(layout, layout.ColumnsOf(unknown.Rate)[0])]
        : [column];

    /// <summary>The weights of the repeated integral from 0 to a share, for the polynomial through the collocation points.</summary>
    private static double[] Integral(double[] shares, double upTo, int times)
    {
        double[] weights = new double[shares.Length];
        foreach ((double place, double weight) in Gauss.Points.Zip(Gauss.Weights))
        {
            double at = 0.5 * upTo * (1 + place);
            Spans.AddScaled(weights, 0.5 * upTo * weight * Math.Pow(upTo - at, times - 1) / SpecialFunctions.Factorial(times - 1),
                Lagrange.Weights(shares, at, 0));
        }

        return weights;
    }

    private sealed class Cell(DiscreteSystem system, int[][] chains, double[] shares, double[] stored)
    {
        private readonly DifferenceNewton _newton = new(system.Work);
        private readonly double[] _rates = new double[shares.Length * system.Size];
        private readonly Dictionary<(double Share, int Times), double[]> _integrals = [];

        public void Advance(double from, double to, Span<double> values)
        {
            (double[] start, double length, int size) = ([.. values], to - from, system.Size);
            double[] times = [.. stored[..^1].Select(share => from + (share * length)), to];
            double[][] levels = [];
            bool isSolved = _newton.Solve(_rates, [.. shares.SelectMany(_ => start.Select(value => Math.Abs(value) / length))],
                (rates, residual) =>
            {
                system.Request.CancellationToken.ThrowIfCancellationRequested();
                levels = Array.ConvertAll(stored, share => At(share, start, length));
                system.Assembler.Memory?.Past.Propose(times, levels);
                Array.Fill(residual, double.NaN);
                for (int point = 0; point < shares.Length
                    && (point == 0 || Spans.AllFinite(residual.AsSpan((point - 1) * size, size))); point++)
                {
                    system.Assembler.Read(from + (shares[point] * length), At(shares[point], start, length),
                        rates.AsSpan(point * size, size));
                    system.Assembler.Residual(residual.AsSpan(point * size, size));
                }
            });
            if (!isSolved)
            {
                throw DifferenceNewton.Failure(system, to);
            }

            for (int level = 0; level < levels.Length - 1; level++)
            {
                system.KeepInnerLevel!(times[level], levels[level]);
            }

            levels[^1].CopyTo(values);
        }

        private double[] At(double share, double[] start, double length) => Array.ConvertAll(chains, chain =>
        {
            if (!_integrals.TryGetValue((share, chain.Length), out double[]? weights))
            {
                _integrals[(share, chain.Length)] = weights = Integral(shares, share, chain.Length);
            }

            (double value, double taylor) = (0, 1);
            for (int point = 0; point < weights.Length; point++)
            {
                value += weights[point] * _rates[(point * start.Length) + chain[^1]];
            }

            value *= Math.Pow(length, chain.Length);
            for (int order = 0; order < chain.Length; taylor *= share * length / ++order)
            {
                value += taylor * start[chain[order]];
            }

            return value;
        });
    }
}
