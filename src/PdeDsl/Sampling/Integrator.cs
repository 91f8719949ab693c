using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Regions;
using PdeDsl.Regions.Geometry;
using static System.FormattableString;

namespace PdeDsl.Sampling;

/// <summary>Integrates a solution by Gauss rules on its own mesh, refined until the result is as accurate as the solution.</summary>
internal sealed class Integrator
{
    private readonly Solution _solution;
    private readonly Model _model;
    private readonly string[] _coordinates;
    private readonly double _time;
    private readonly double _tolerance;

    public Integrator(Solution solution, double? time)
    {
        ArgumentNullException.ThrowIfNull(solution);
        (_solution, _model, _coordinates) = (solution, solution.Data.Model, solution.Data.Model.Shape.Coordinates);
        _time = solution.CheckedTime(time ?? solution.Until);
        _tolerance = _coordinates.Length > 1 ? Math.Max(solution.ErrorEstimate ?? 1e-4, 1e-9) : 1e-12;
    }

    public double OverDomain(string name)
    {
        RequireSpace();
        if (_model.Shape.Region is null)
        {
            return OverBox(place => At(name, place), -1, 0);
        }

        Outline outline = Outline.Trace(new(_model));
        return Settled(name, cells => DomainRule.OnRegion(outline, 4 * cells, 6).Select(point => point.Weight * At(name, point.Place)));
    }

    public double OverTime(string name, double[] place) => _model.Shape.HasTime && !_solution.Data.Trajectory.HasGaps
        ? Along(time => _solution.Evaluate(name, [.. place, time]), _solution.Times)
        : throw new InvalidOperationException(
            "This solution has no time, or only some times were kept. Add an unknown whose rate is the quantity.");

    public double Outflux(string unknown, Side? side, string? diffusivity)
    {
        RequireSpace();
        if (side < 0 || (int?)side >= 2 * _coordinates.Length)
        {
            throw new ArgumentOutOfRangeException(nameof(side),
                $"A domain with the coordinates {string.Join(", ", _coordinates)} has no side {side}.");
        }

        double Flux(int axis, double[] place) =>
            -At($"{unknown}_{_coordinates[axis]}", place) * (diffusivity is null ? 1 : At(diffusivity, place));
        if (_model.Shape.Region is null)
        {
            return Enumerable.Range(0, 2 * _coordinates.Length).Where(face => side is null || face == (int)side)
                .Sum(face => ((2 * (face % 2)) - 1) * OverBox(place => Flux(face / 2, place), face / 2, face % 2));
        }

        // The edge is traced in the unit square, where each part of the normal is stretched by the other coordinate's length.
        Outline outline = Outline.Trace(new(_model));
        Point lengths = outline.Levels.Lengths;
        return Settled($"the flux of {unknown}", pieces =>
            from arc in outline.Arcs
            where side is null || arc.Level == (int)side
            from piece in Enumerable.Range(0, pieces)
            let ends = (Point[])[.. Enumerable.Range(piece, 2)
                .Select(end => arc.At(arc.Along, arc.Start.Toward(arc.End, (double)end / pieces)[arc.Along]))]
            from node in new Stretch(arc, ends[0], ends[1]).Rule(8)
            let place = outline.Levels.Coordinates(node.Place)
            select Math.Abs(node.Weight) * ((node.Normal.X * lengths.Y * Flux(0, place)) + (node.Normal.Y * lengths.X * Flux(1, place))),
                1e3);
    }

    /// <summary>Bisects wherever two halves disagree with the whole, since a [Let] may be rougher than the unknowns.</summary>
    private static double Along(Func<double, double> function, IReadOnlyList<double> breaks)
    {
        (double Sum, double Size) Rule(double low, double high) =>
            Gauss.Between(low, high, 10).Select(node => node.Weight * function(node.Place))
            .Aggregate((Sum: 0.0, Size: 0.0), static (total, term) => (total.Sum + term, total.Size + Math.Abs(term)));
        (double Low, double High, (double Sum, double Size) Whole)[] pieces =
            [.. breaks.Zip(breaks.Skip(1), (low, high) => (low, high, Rule(low, high)))];
        (double allowed, int budget) = (1e-13 * pieces.Sum(static piece => piece.Whole.Size), 20_000 + (4 * pieces.Length));
        return pieces.Sum(piece => Refine(piece.Low, piece.High, piece.Whole.Sum, 0));

        double Refine(double low, double high, double whole, int depth)
        {
            double middle = 0.5 * (low + high);
            (double left, double right) = (Rule(low, middle).Sum, Rule(middle, high).Sum);
            return Math.Abs(left + right - whole) <= allowed || depth == 45 ? left + right
                : --budget > 0 ? Refine(low, middle, left, depth + 1) + Refine(middle, high, right, depth + 1)
                : throw new ArithmeticException("The integral does not settle: the quantity is too rough, or it is only rounding noise.");
        }
    }

    private double At(string name, double[] place) => _solution.Evaluate(name, _model.Shape.HasTime ? [.. place, _time] : place);

    private void RequireSpace()
    {
        if (_coordinates.Length == 0)
        {
            throw new InvalidOperationException($"{_model.Shape.Name} has no [Domain]. For an integral over time, use TimeIntegral.");
        }
    }

    private double[] Breaks(int axis) =>
        [.. _solution.Data.Trajectory.BreaksAt(axis, _time).Append(_model.EndOf(axis, 0)).Append(_model.EndOf(axis, 1)).Distinct().Order()];

    /// <summary>Over the box or, if an axis is held, over the face at one of its ends.</summary>
    private double OverBox(Func<double[], double> function, int held, int side)
    {
        if (_coordinates.Length == 1)
        {
            return held < 0 ? Along(x => function([x]), Breaks(0)) : function([_model.EndOf(0, side)]);
        }

        (double Place, double Weight)[] Rule(int axis, int parts) => axis == held ? [(_model.EndOf(axis, side), 1)] :
        [
            .. from element in Breaks(axis).Zip(Breaks(axis).Skip(1))
               from part in Enumerable.Range(0, parts)
               from node in Gauss.Between(double.Lerp(element.First, element.Second, (double)part / parts),
                   double.Lerp(element.First, element.Second, (part + 1.0) / parts), 8)
               select (node.Place, node.Weight),
        ];
        return Settled("the quantity", parts => Enumerable.Range(0, _coordinates.Length).Select(axis => Rule(axis, parts))
            .Aggregate((IEnumerable<(double[] Place, double Weight)>)[([], 1)], static (inner, rule) =>
                inner.SelectMany(point => rule.Select(node => ((double[])[.. point.Place, node.Place], point.Weight * node.Weight))))
            .Select(point => point.Weight * function(point.Place)), held < 0 ? 1 : 1e2);
    }

    /// <summary>Doubles a rule until two agree. A slope is less accurate than a value, which the slack allows for.</summary>
    private double Settled(string name, Func<int, IEnumerable<double>> terms, double slack = 1)
    {
        double last = double.NaN;
        for (int parts = 1; ; parts *= 2)
        {
            (double sum, double size, int count) = terms(parts).Aggregate((Sum: 0.0, Size: 0.0, Count: 0), static (total, term) =>
                (total.Sum + term, total.Size + Math.Abs(term), total.Count + 1));
            if (Math.Abs(sum - last) <= slack * _tolerance * Math.Max(size, 1e-6))
            {
                return sum;
            }

            last = parts == 1 || (count < 1_000_000 && parts < 4096) ? sum : throw new ArithmeticException(Invariant(
                $"The integral of {name} does not settle: two rules give {last} and {sum}. It may jump or be singular; sum it from Sample instead."));
        }
    }
}
