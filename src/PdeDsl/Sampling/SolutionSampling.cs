using MathNet.Numerics;
using PdeDsl.CompilerServices;
using PdeDsl.Sampling;
using PdeDsl.Solutions;

namespace PdeDsl;

/// <summary>A face of an interval or a box, by the end of each coordinate in the order of the <c>[Domain]</c>s.</summary>
public enum Side
{
    /// <summary>The lower end of the first coordinate.</summary>
    Left,

    /// <summary>Its upper end.</summary>
    Right,

    /// <summary>The lower end of the second.</summary>
    Bottom,

    /// <summary>Its upper end.</summary>
    Top,

    /// <summary>The lower end of the third.</summary>
    Back,

    /// <summary>Its upper end.</summary>
    Front,
}

/// <summary>The largest or the least value of a quantity.</summary>
/// <param name="Value">The value.</param>
/// <param name="At">The coordinates, then the time.</param>
public sealed record Extreme(double Value, IReadOnlyList<double> At)
{
    /// <summary>The value and its place.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Value} at ({string.Join(", ", At.Select(static at => FormattableString.Invariant($"{at:G6}")))})");
}

/// <summary>Grids, integrals, extremes and fluxes of a solution. A name is any that <see cref="Solution.Evaluate"/> takes.</summary>
public static class SolutionSampling
{
    /// <summary>Reads some quantities on a grid.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="names">The quantities; null for all unknowns.</param>
    /// <param name="axes">The places along each coordinate, and then the times. Those left out or null are spread evenly.</param>
    public static Samples Sample(this Solution solution, IEnumerable<string>? names = null, params IReadOnlyList<double>?[] axes)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(axes);
        Model model = solution.Data.Model;
        string[] variables = model.Shape.Variables, quantities = [.. (names ?? model.Shape.Quantities).Distinct()];
        if (axes.Length > variables.Length || quantities.Length == 0 || axes.Any(static axis => axis is []))
        {
            throw new ArgumentException(
                $"Give one name or more, and at most one list of places, not empty, for each of: {string.Join(", ", variables)}.",
                nameof(axes));
        }

        double[][] grid = [.. variables.Select((_, axis) => axes.ElementAtOrDefault(axis)?.ToArray() ?? Spread(solution, axis))];
        double count = grid.Aggregate(1.0, static (product, axis) => product * axis.Length);
        double[][] values = count <= Array.MaxLength ? Array.ConvertAll(quantities, _ => new double[(int)count])
            : throw new ArgumentException("The grid has more points than an array can hold. Sample fewer places or times at once.",
                nameof(axes));
        for (int point = 0; point < count; point++)
        {
            double[] at = Samples.PlaceOf(grid, point);
            bool isOutside = model.Shape.Region is not null && !RegionTest.Contains(model, at.AsSpan(0, 2));
            for (int quantity = 0; quantity < quantities.Length; quantity++)
            {
                values[quantity][point] = isOutside ? double.NaN : solution.Evaluate(quantities[quantity], at);
            }
        }

        return new(variables, grid, quantities, values, model.Shape.HasTime);
    }

    /// <summary>The integral of a quantity over the domain.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="name">The quantity. For a weight, such as the <c>r^2</c> of a sphere, name the product in a <c>[Let]</c>.</param>
    /// <param name="t">The time; null for the last.</param>
    public static double Integral(this Solution solution, string name, double? t = null) => new Integrator(solution, t).OverDomain(name);

    /// <summary>The integral of a quantity over all of the solution's time.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="name">The quantity.</param>
    /// <param name="place">The coordinates, if it has any.</param>
    public static double TimeIntegral(this Solution solution, string name, params double[] place) =>
        new Integrator(solution, null).OverTime(name, place);

    /// <summary>What diffuses out through the boundary: the integral there of <c>-diffusivity*du/dn</c>.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="unknown">The unknown <c>u</c>.</param>
    /// <param name="t">The time; null for the last.</param>
    /// <param name="side">One face of the interval or the box; null for the whole boundary.</param>
    /// <param name="diffusivity">The name of a <c>[Let]</c>; null for 1.</param>
    public static double Outflux(this Solution solution, string unknown, double? t = null, Side? side = null, string? diffusivity = null) =>
        new Integrator(solution, t).Outflux(unknown, side, diffusivity);

    /// <summary>The largest value of a quantity, and where it is.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="name">The quantity.</param>
    /// <param name="t">The time; null for all times.</param>
    public static Extreme Maximum(this Solution solution, string name, double? t = null) => new ExtremeSearch(solution, name, 1).Find(t);

    /// <summary>The least value of a quantity, and where it is.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="name">The quantity.</param>
    /// <param name="t">The time; null for all times.</param>
    public static Extreme Minimum(this Solution solution, string name, double? t = null) => new ExtremeSearch(solution, name, -1).Find(t);

    private static double[] Spread(Solution solution, int axis)
    {
        (Model model, int dimensions) = (solution.Data.Model, solution.Data.Model.Shape.Coordinates.Length);
        return axis < dimensions ? Generate.LinearSpaced(dimensions == 1 ? 201 : dimensions == 2
            ? 101 : 33, model.EndOf(axis, 0), model.EndOf(axis, 1))
            : solution.Data.Trajectory.HasGaps || solution.From == solution.Until ? [.. solution.Times.Distinct()]
            : Generate.LinearSpaced(dimensions == 0 ? 501 : dimensions == 1 ? 101 : 11, solution.From, solution.Until);
    }
}
