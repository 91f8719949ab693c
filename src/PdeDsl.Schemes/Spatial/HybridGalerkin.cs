using MathNet.Numerics.LinearAlgebra;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Regions.Geometry;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Hybridised discontinuous Galerkin on a box whose cells are cut from upper left to lower right. Order <c>degree + 1</c>. Each triangle
/// has a polynomial of its own and each edge a trace, and the flux is continuous across an edge. Baharlouei, Mokhtari and Chegini (2023),
/// Solving two-dimensional coupled Burgers equations via a stable hybridized discontinuous Galerkin method.
/// </summary>
internal sealed class HybridGalerkin(int intervals, int degree, double? stabilization, bool rawSlopes) : WeakPart
{
    internal override LinearSolver OwnSolver => new StaticCondensation();

    public override string ToString() => Invariant($"HDG of degree {degree} on {2L * intervals * intervals} triangles");

    protected override SpatialScheme Lay(Model model, SolveLimits limits)
    {
        RequirePlane(model.Shape);
        Require.Box(this, model.Shape);
        Require.Room(model.Shape, 40.0 * degree * intervals * intervals, limits);
        double side = Math.Min(model.EndOf(0, 1) - model.EndOf(0, 0), model.EndOf(1, 1) - model.EndOf(1, 0));
        return new Triangles(model, Lattice.Equal(model, intervals), degree, stabilization ?? (10 / side), rawSlopes);
    }

    /// <summary>A triangle: its shape, the corner of its cell, and its edges' numbers.</summary>
    private sealed record Triangle(HybridTriangle Shape, Point Origin, int[] Edges)
    {
        public double[] PlaceOf(Point local) => [Origin.X + local.X, Origin.Y + local.Y];
    }

    private sealed class Triangles : SpatialScheme
    {
        private readonly Lattice _lattice;
        private readonly int _degree;
        private readonly bool _rawSlopes;
        private readonly List<Triangle> _triangles = [];
        private readonly List<List<(int Triangle, int Edge)>> _edges = [];
        private readonly List<(int Triangle, int Edge, Point Place, double Share)> _sites = [];
        private readonly Dictionary<(int Triangle, int Edge), (Sample Sample, double Weight)[]> _rules = [];
        private readonly Dictionary<(HybridTriangle, int, Point, double, int, int, bool), Vector<double>> _readings = [];

        public Triangles(Model model, Lattice lattice, int degree, double stabilization, bool rawSlopes)
            : base(model)
        {
            (_lattice, _degree, _rawSlopes) = (lattice, degree, rawSlopes);
            (Point right, Point up) = (new(lattice.Spacing(0), 0), new(0, lattice.Spacing(1)));
            HybridTriangle lower = new([(default, right), (default, up), (up, right)], degree, stabilization);
            HybridTriangle upper = new([(up, up + right), (right, up + right), (up, right)], degree, stabilization);
            Dictionary<(int Node, int Direction), int> numbers = [];
            foreach (int[] cell in lattice.Cells)
            {
                Add(lower, cell, [cell, cell, cell]);
                Add(upper, cell, [Lattice.Moved(cell, 1, 1), Lattice.Moved(cell, 0, 1), cell]);
            }

            void Add(HybridTriangle shape, int[] cell, int[][] starts)
            {
                int[] edges = new int[3];
                for (int edge = 0; edge < 3; edge++)
                {
                    if (numbers.TryAdd((lattice.NumberOf(starts[edge]), edge), _edges.Count))
                    {
                        _edges.Add([]);
                    }

                    _edges[edges[edge] = numbers[(lattice.NumberOf(starts[edge]), edge)]].Add((_triangles.Count, edge));
                }

                _triangles.Add(new(shape, new(lattice.Meshes[0][cell[0]], lattice.Meshes[1][cell[1]]), edges));
            }
        }

        public override int Elements => _triangles.Count;

        public override IReadOnlyList<double> Nodes => _lattice.Meshes[0];

        public override IEnumerable<(double[] Place, double Weight)> Rule => _triangles.SelectMany(triangle =>
            triangle.Shape.Rule(_degree + 3).Select(point => (triangle.PlaceOf(point.Place), point.Weight * triangle.Shape.Area)));

        private int Inner => _triangles[0].Shape.Inner;

        public override IReadOnlyList<Coefficient> CoefficientsOf(int field) =>
        [
            .. _triangles.SelectMany((triangle, index) => Enumerable.Range(0, Inner).Select(test => new Coefficient(
                triangle.PlaceOf(triangle.Shape.Centre), 0, field, Tested(index, -1, site => triangle.Shape.Tests(site.Place)[test]))
            {
                Owner = index,
            })),
            .. (HasTraces(field) ? _edges : [])
            .SelectMany(sides => Enumerable.Range(0, _degree + 1).Select(test => Trace(field, sides, test))),
        ];

        public override IEnumerable<Term> Read(Slot slot, int site)
        {
            (int triangle, int edge, Point place, double share) = _sites[site];
            (HybridTriangle shape, int xOrder, int yOrder) = (_triangles[triangle].Shape, slot.Along(0), slot.Along(1));
            edge = HasTraces(slot.Unknown) ? edge : -1;
            bool isRaw = _rawSlopes || !HasTraces(slot.Unknown);
            if (!_readings.TryGetValue((shape, edge, place, share, xOrder, yOrder, isRaw), out Vector<double>? local))
            {
                _readings[(shape, edge, place, share, xOrder, yOrder, isRaw)] = local =
                    edge < 0 ? shape.Inside(place, xOrder, yOrder, isRaw) : shape.OnEdge(edge, share, xOrder, yOrder);
            }

            return Spread(triangle, local);
        }

        /// <summary>The mean over the triangles that meet at the place.</summary>
        public override IEnumerable<Term> Read(Slot slot, double[] place)
        {
            (int columns, int rows) = (_lattice.Meshes[0].Length - 1, _lattice.Meshes[1].Length - 1);
            (int column, int row) = (Grid.Locate(_lattice.Meshes[0], place[0]).Interval,
                Grid.Locate(_lattice.Meshes[1], place[1]).Interval);
            int[] holders = [.. from j in Enumerable.Range(row - 1, 3)
                                from i in Enumerable.Range(column - 1, 3)
                                where i >= 0 && j >= 0 && i < columns && j < rows
                                from index in Enumerable.Range(2 * ((j * columns) + i), 2)
                                where _triangles[index].Shape.Holds(Local(index))
                                select index];
            bool isRaw = !HasTraces(slot.Unknown);
            return slot.SpaceOrder > 1 && isRaw ? [] : holders
                .SelectMany(index => Spread(index, _triangles[index].Shape.Inside(Local(index), slot.Along(0), slot.Along(1), isRaw)))
                .Times(1.0 / holders.Length);

            Point Local(int index) => new Point(place[0], place[1]) - _triangles[index].Origin;
        }

        /// <summary>The projection onto each triangle's polynomials, and onto each edge's.</summary>
        public override double[] Fit(int field, Func<double[], double> value) =>
        [
            .. _triangles.SelectMany(triangle => triangle.Shape.Rule(_degree + 2)
                .Select(point => point.Weight * value(triangle.PlaceOf(point.Place)) * triangle.Shape.Tests(point.Place))
                .Aggregate(static (sum, term) => sum + term)),
            .. (HasTraces(field) ? _edges : []).SelectMany(sides => Enumerable.Range(0, _degree + 1).Select(test =>
                Gauss.Between(0, 1, _degree + 1).Sum(point =>
                    point.Weight * value(OnEdge(sides[0], point.Place)) * _triangles[0].Shape.TraceTests(point.Place)[test]))),
        ];

        private bool HasTraces(int field) => Shape.Unknowns[field].SpaceOrder > 0;

        private double[] OnEdge((int Triangle, int Edge) side, double share) => _triangles[side.Triangle] is var triangle
            ? triangle.PlaceOf(triangle.Shape.Edges[side.Edge].From.Toward(triangle.Shape.Edges[side.Edge].To, share)) : [];

        /// <summary>The row of a trace: its face's condition, or else that the fluxes from both sides cancel.</summary>
        private Coefficient Trace(int field, List<(int Triangle, int Edge)> sides, int test)
        {
            (HybridTriangle shape, double[] middle) = (_triangles[sides[0].Triangle].Shape, OnEdge(sides[0], 0.5));
            if (sides is [(int triangle, int edge)])
            {
                (int group, int equation) = ConditionIn(Shape.Axes[1 - edge].GroupOn(triangle % 2), field)!.Value;
                return new(middle, group, equation, Tested(triangle, edge, site => shape.TraceTests(site.Share)[test]));
            }

            IEnumerable<Term> fluxes =
                from side in sides
                let own = _triangles[side.Triangle].Shape
                from point in Gauss.Between(0, 1, _degree + 1)
                from axis in Enumerable.Range(0, 2)
                from term in Spread(side.Triangle, own.OnEdge(side.Edge, point.Place, 1 - axis, axis))
                select term with { Weight = term.Weight * own.NormalOf(side.Edge)[axis] * point.Weight * own.TraceTests(point.Place)[test] };
            return new(middle, 0, field, []) { Link = fluxes.Merged() };
        }

        /// <summary>The samples of a triangle, or of one of its edges, weighted by a test function.</summary>
        private (Sample, double)[] Tested(int index, int edge, Func<(int Triangle, int Edge, Point Place, double Share), double> test)
        {
            Triangle triangle = _triangles[index];
            if (!_rules.TryGetValue((index, edge), out (Sample Sample, double Weight)[]? rule))
            {
                _rules[(index, edge)] = rule = edge < 0
                    ? [.. triangle.Shape.Rule(_degree + 2).Select(point => (Site(point.Place, 0, null), point.Weight))]
                    : [.. Gauss.Between(0, 1, _degree + 2).Select(point => (Site(
                        triangle.Shape.Edges[edge].From.Toward(triangle.Shape.Edges[edge].To, point.Place), point.Place,
                            NormalOf(1 - edge, index % 2)),
                        point.Weight))];
            }

            return Array.ConvertAll(rule, point => (point.Sample, point.Weight * test(_sites[point.Sample.Variant])));

            Sample Site(Point place, double share, double[]? normal)
            {
                _sites.Add((index, edge, place, share));
                return AddSite(triangle.PlaceOf(place), normal);
            }
        }

        private Term[] Spread(int triangle, Vector<double> local) => local.Select((weight, index) => new Term(
            index < Inner ? (triangle * Inner) + index
                : (_triangles.Count * Inner) + (_triangles[triangle].Edges[(index - Inner) / (_degree + 1)] * (_degree + 1))
                    + ((index - Inner) % (_degree + 1)),
            weight)).Merged();
    }
}
