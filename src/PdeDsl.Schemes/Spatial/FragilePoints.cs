using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using PdeDsl.CompilerServices;
using PdeDsl.Regions;
using static System.FormattableString;
using Place = PdeDsl.Regions.Geometry.Point;

namespace PdeDsl.Schemes;

/// <summary>
/// The fragile points method: one value at each point, a least-squares slope in its Voronoi cell, and the symmetric interior penalty form
/// with one point on each face. Order 2. Haghighi, Abbasbandy and Shivanian (2023), Applying the meshless Fragile Points method to solve
/// the two-dimensional linear Schrodinger equation on arbitrary domains.
/// </summary>
/// <remarks>
/// For every linear <c>r</c> on a cell, <c>(u_ab, r) = -(u_b, r_a) + sum over faces of length*(g_b*n_a*r + r_a*n_b*(u - U))</c>. Between
/// cells, <c>U</c> is the mean of both values and <c>g</c> the mean slope less the penalty times the jump. On the boundary <c>U</c> is a
/// coefficient, <c>g = grad(u) - penalty*(u - U)*n</c>, and the condition holds for those two.
/// </remarks>
internal sealed class FragilePoints(int intervals, Coordinate[]? given, double penalty) : WeakPart
{
    public override string ToString() =>
        given is null ? Invariant($"fragile points, {intervals} intervals a side") : Invariant($"fragile points, {given.Length} given");

    protected override SpatialScheme Lay(Model model, SolveLimits limits)
    {
        RequirePlane(model.Shape);
        if (Array.Exists(model.Shape.Axes, static axis => axis.IsPeriodic))
        {
            throw new UnsuitableMethodException(
                $"The space part ({this}) cannot join the ends of a coordinate. Choose HDG or lumped simplices.");
        }

        Require.Room(model.Shape, 20 * (given?.Length ?? Math.Pow(intervals + 1, 2)), limits);
        (Place low, Place extent) = (new(model.EndOf(0, 0), model.EndOf(1, 0)),
            new(model.EndOf(0, 1) - model.EndOf(0, 0), model.EndOf(1, 1) - model.EndOf(1, 0)));
        double spacing = Math.Max(extent.X, extent.Y) / intervals;
        spacing = given is null ? spacing : Math.Sqrt(new RegionPolygon(model, spacing).Area.Area / given.Length);
        RegionPolygon polygon = new(model, spacing);
        IndexedPointInAreaLocator locator = new(polygon.Area);
        if (given?.FirstOrDefault(point => !Solutions.RegionTest.Contains(model, [point.X, point.Y]) || !InBox(point)) is { } stray)
        {
            throw new UnsuitableMethodException(Invariant($"The given point ({stray.X}, {stray.Y}) is outside the domain. Leave it out."));
        }

        (int columns, int rows) = ((int)Math.Max(Math.Round(extent.X / spacing), 2), (int)Math.Max(Math.Round(extent.Y / spacing), 2));
        IEnumerable<Coordinate> points = given ?? Enumerable.Range(0, columns * rows).Select(index =>
            new Coordinate(low.X + (extent.X * (index % columns) / columns), low.Y + (extent.Y * (index / columns) / rows)));
        points = points.Where(point => locator.Locate(point) == Location.Interior && polygon.GroupNear(point, 0.4 * spacing) is null);
        return new Cells(model, new(polygon, points, spacing), penalty);

        bool InBox(Coordinate point) =>
            point.X >= low.X && point.Y >= low.Y && point.X <= model.EndOf(0, 1) && point.Y <= model.EndOf(1, 1);
    }

    private sealed class Cells : SpatialScheme
    {
        private readonly VoronoiCells _mesh;
        private readonly List<VoronoiCell> _cells;
        private readonly double _penalty;
        private readonly Term[][][] _slopes;
        private readonly List<(int Cell, CellFace Face)> _border;
        private readonly Dictionary<(int Cell, CellFace Face), int> _borderNumbers;
        private readonly List<(int Cell, Place Place, CellFace? Face)> _sites = [];
        private readonly List<(Sample Sample, double Weight)>[] _tests;
        private readonly Sample[] _borderSamples;

        public Cells(Model model, VoronoiCells mesh, double penalty)
            : base(model)
        {
            (_mesh, _cells, _penalty) = (mesh, mesh.Cells, penalty);
            _slopes = [.. Enumerable.Range(0, _cells.Count).Select(LeastSquares)];
            _border = [.. _cells.SelectMany((cell, index) => cell.Faces.Where(static face => face.Neighbour < 0)
                .Select(face => (index, face)))];
            _borderNumbers = _border.Index().ToDictionary(static pair => pair.Item, pair => _cells.Count + pair.Index);
            _tests = [.. _cells.Select(static _ => new List<(Sample, double)>())];
            foreach ((int index, VoronoiCell cell) in _cells.Index())
            {
                foreach (Place place in cell.Rule().Points)
                {
                    Sample sample = Site(index, place, null);
                    Array.ForEach(Value(index, place).Merged(), test =>
                        _tests[test.Coefficient].Add((sample, test.Weight * cell.Area / (3 * _cells[test.Coefficient].Area))));
                }
            }

            _borderSamples = [.. _border.Select(side => Site(side.Cell, side.Face.Middle, side.Face))];
        }

        public override int Elements => _cells.Count;

        public override IEnumerable<(double[] Place, double Weight)> Rule =>
            _cells.Select(static cell => (Coordinates(cell.Centroid), cell.Area));

        public override IReadOnlyList<Coefficient> CoefficientsOf(int field) =>
        [
            .. _cells.Select((cell, index) => new Coefficient(Coordinates(cell.Point), 0, field, [.. _tests[index]])),
            .. (HasBorder(field) ? _border : []).Select((side, index) => ConditionIn(side.Face.Group, field) is (int group, int equation)
                ? new Coefficient(Coordinates(side.Face.Middle), group, equation, [(_borderSamples[index], 1)])
                : throw MissingCondition(side.Face.Middle)),
        ];

        public override IEnumerable<Term> Read(Slot slot, int site) => (_sites[site], slot.SpaceOrder) switch
        {
            ((int cell, _, CellFace face), 0) when HasBorder(slot.Unknown) => [new(_borderNumbers[(cell, face)], 1)],
            ((int cell, _, CellFace face), 1) when HasBorder(slot.Unknown) => Flux(cell, face, slot.YOrder).Merged(),
            ((int cell, Place place, _), _) => Read(slot, cell, place),
        };

        /// <summary>A second derivative means something only as a mean over a cell.</summary>
        public override IEnumerable<Term> Read(Slot slot, double[] place) => _mesh.Locate(new(place[0], place[1])) is var cell
            ? Read(slot, cell, slot.SpaceOrder == 2 ? _cells[cell].Centroid : new(place[0], place[1])) : [];

        public override double[] Fit(int field, Func<double[], double> value) =>
        [
            .. _cells.Select(cell => value(Coordinates(cell.Point))),
            .. (HasBorder(field) ? _border : []).Select(side => value(Coordinates(_cells[side.Cell].Point))),
        ];

        private static double[] Coordinates(Place place) => [place.X, place.Y];

        private SolveException MissingCondition(Place place)
        {
            Regions.Geometry.Levels levels = new(Model);
            return RegionFailures.MissingCondition(levels, levels.ToUnit(Coordinates(place)), 0, 1);
        }

        private bool HasBorder(int field) => Shape.Unknowns[field].SpaceOrder > 0;

        private Sample Site(int cell, Place place, CellFace? face)
        {
            _sites.Add((cell, place, face));
            return AddSite(Coordinates(place), face is { Normal: var normal } ? Coordinates(normal) : null);
        }

        /// <summary>The slopes of the plane through a point that best fits its neighbours; with theirs, if they all lie one way.</summary>
        private Term[][] LeastSquares(int index)
        {
            int[] near = [index];
            for (int ring = 0; ring < 3; ring++)
            {
                near = [.. near.Concat(near.SelectMany(cell => _cells[cell].Faces.Select(static face => face.Neighbour)))
                    .Where(static cell => cell >= 0).Distinct()];
                Place[] offsets = Array.ConvertAll(near, cell => _cells[cell].Point - _cells[index].Point);
                (double xx, double xy, double yy) =
                    (offsets.Sum(static to => to.X * to.X), offsets.Sum(static to => to.X * to.Y), offsets.Sum(static to => to.Y * to.Y));
                double determinant = (xx * yy) - (xy * xy);
                if (determinant > 1e-3 * (xx + yy) * (xx + yy))
                {
                    return Array.ConvertAll<Place, Term[]>([new(yy, -xy), new(-xy, xx)], row => near.SelectMany((cell, i) =>
                        new Term[] { new(cell, 1), new(index, -1) }.Times(row.Dot(offsets[i]) / determinant)).Merged());
                }
            }

            throw new UnsuitableMethodException(
                Invariant($"The points near ({_cells[index].Point.X:G6}, {_cells[index].Point.Y:G6}) lie on a line, so they give no slope. Use more points."));
        }

        private IEnumerable<Term> Value(int cell, Place place) =>
            [new(cell, 1), .. _slopes[cell][0].Times(place.X - _cells[cell].Point.X),
                .. _slopes[cell][1].Times(place.Y - _cells[cell].Point.Y)];

        /// <summary>The value on a face less that beyond it.</summary>
        private IEnumerable<Term> Jump(int cell, CellFace face) => Value(cell, face.Middle)
            .Concat(face.Neighbour < 0 ? [new(_borderNumbers[(cell, face)], -1)] : Value(face.Neighbour, face.Middle).Times(-1));

        private IEnumerable<Term> Flux(int cell, CellFace face, int axis)
        {
            int other = face.Neighbour < 0 ? cell : face.Neighbour;
            double penalty = _penalty * Math.Max(_cells[cell].Shape.Length / _cells[cell].Area,
                _cells[other].Shape.Length / _cells[other].Area) / 4;
            return _slopes[cell][axis].Concat(_slopes[other][axis]).Times(0.5).Concat(Jump(cell, face).Times(-penalty * face.Normal[axis]));
        }

        private Term[] Read(Slot slot, int cell, Place place) => slot.SpaceOrder switch
        {
            0 => Value(cell, place).Merged(),
            1 => _slopes[cell][slot.YOrder],
            2 when HasBorder(slot.Unknown) => (slot.YOrder == 1
                ? Second(cell, place, 0, 1).Concat(Second(cell, place, 1, 0)).Times(0.5)
                : Second(cell, place, slot.YOrder / 2, slot.YOrder / 2)).Merged(),
            _ => [],
        };

        /// <summary>Tests with the linear function whose integral against any other is that one's value at the place.</summary>
        private IEnumerable<Term> Second(int index, Place place, int a, int b)
        {
            VoronoiCell cell = _cells[index];
            Func<Place, Place> whiten = cell.Rule().Whiten;
            Place white = whiten(place - cell.Centroid);
            double slope = white.Dot(whiten(Place.On(a, 1, 0))) / cell.Area;
            return _slopes[index][b].Times(-slope * cell.Area).Concat(cell.Faces.SelectMany(face =>
                Flux(index, face, b).Times(face.Length * face.Normal[a] * (1 + white.Dot(whiten(face.Middle - cell.Centroid))) / cell.Area)
                    .Concat(Jump(index, face).Times(face.Length * face.Normal[b] * slope * (face.Neighbour < 0 ? 1 : 0.5)))));
        }
    }
}
