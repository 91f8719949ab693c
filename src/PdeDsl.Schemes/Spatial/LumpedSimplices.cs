using PdeDsl.CompilerServices;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// Linear elements on a box whose cells are cut into simplices along their main diagonals, integrated at the vertices. Order 2. For the
/// Laplacian the inner rows are the five- and seven-point formulas. Hashim and Harfash (2024), Finite element analysis for microscale
/// heat equation with Neumann boundary conditions.
/// </summary>
/// <remarks>
/// With the hat <c>p</c> of a node and its integral <c>m</c>, <c>m*u_ab = -integral(p_a*u_b) + boundary integral(p*n_a*u_b)</c>. Unless the
/// node's value is fixed, the outward slope in that last term is a coefficient of its own, which the face's condition determines.
/// </remarks>
internal sealed class LumpedSimplices(int intervals) : WeakPart
{
    public override string ToString() => Invariant($"lumped linear elements on simplices, {intervals} intervals a side");

    protected override SpatialScheme Lay(Model model, SolveLimits limits)
    {
        Require.Box(this, model.Shape);
        Require.Room(model.Shape, Math.Pow(intervals + 1, model.Shape.Axes.Length), limits);
        return new Hats(model, Lattice.Equal(model, intervals));
    }

    private sealed class Hats : SpatialScheme
    {
        private readonly Lattice _lattice;
        private readonly int[][] _orders;
        private readonly List<int[]> _siteNodes = [];
        private readonly Dictionary<(int Node, int Axis), Sample> _samples = [];
        private readonly Dictionary<(int Field, int Node, int Axis), int> _outwardSlopes = [];

        public Hats(Model model, Lattice lattice)
            : base(model)
        {
            _lattice = lattice;
            _orders = Axes == 2 ? [[0, 1], [1, 0]] : [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        }

        public override int Elements => _lattice.CellCount * _orders.Length;

        public override IReadOnlyList<double> Nodes => _lattice.Meshes[0];

        public override IEnumerable<(double[] Place, double Weight)> Rule => _lattice.Rule();

        public override IReadOnlyList<Coefficient> CoefficientsOf(int field)
        {
            (List<Coefficient> values, List<Coefficient> slopes) = ([], []);
            foreach (int[] node in _lattice.Nodes)
            {
                List<(int Axis, (int Group, int Equation) Row)> conditions = [.. _lattice.FacesAt(node)
                    .Select(face => (face.Axis, Row: ConditionIn(Shape.Axes[face.Axis].GroupOn(face.Side), field)))
                    .Where(static face => face.Row is not null).Select(static face => (face.Axis, face.Row!.Value))];
                int fixing = conditions.FindIndex(face => FixesValue(face.Row));
                values.Add(fixing >= 0 ? At(node, conditions[fixing].Axis, conditions[fixing].Row) : At(node, -1, (0, field)));
                foreach ((int axis, (int, int) row) in fixing >= 0 ? [] : conditions)
                {
                    _outwardSlopes[(field, _lattice.NumberOf(node), axis)] = _lattice.Count + slopes.Count;
                    slopes.Add(At(node, axis, row));
                }
            }

            return [.. values, .. slopes];
        }

        public override IEnumerable<Term> Read(Slot slot, int site) => Read(slot, _siteNodes[site]);

        /// <summary>Derivatives too are interpolated between their values at the vertices.</summary>
        public override IEnumerable<Term> Read(Slot slot, double[] place)
        {
            (int Interval, double Share)[] cell = [.. place.Select((x, axis) => Grid.Locate(_lattice.Meshes[axis], x))];
            (int[] vertex, double before, List<Term> terms) = (Array.ConvertAll(cell, static along => along.Interval), 1, []);
            foreach (int axis in Enumerable.Range(0, Axes).OrderByDescending(axis => cell[axis].Share))
            {
                terms.AddRange(before > cell[axis].Share ? Read(slot, vertex).Times(before - cell[axis].Share) : []);
                (vertex, before) = (Lattice.Moved(vertex, axis, 1), cell[axis].Share);
            }

            return terms.Concat(before > 0 ? Read(slot, vertex).Times(before) : []);
        }

        public override double[] Fit(int field, Func<double[], double> value) =>
            [.. _lattice.Nodes.Select(node => value(_lattice.PlaceOf(node))),
                .. new double[_outwardSlopes.Keys.Count(key => key.Field == field)]];

        private Coefficient At(int[] node, int axis, (int Group, int Equation) row)
        {
            double[] place = _lattice.PlaceOf(node);
            if (!_samples.TryGetValue((_lattice.NumberOf(node), axis), out Sample sample))
            {
                _samples[(_lattice.NumberOf(node), axis)] = sample =
                    AddSite(place, axis < 0 ? null : NormalOf(axis, _lattice.SideOf(node, axis)));
                _siteNodes.Add(node);
            }

            return new(place, row.Group, row.Equation, [(sample, 1)]);
        }

        private Term[] Read(Slot slot, int[] node)
        {
            int[] along = [.. Enumerable.Range(0, Axes).SelectMany(axis => Enumerable.Repeat(axis, slot.Along(axis)))];
            bool isFixed = _lattice.FacesAt(node)
                .Any(face => !_outwardSlopes.ContainsKey((slot.Unknown, _lattice.NumberOf(node), face.Axis)));
            return along switch
            {
                [] => [new(_lattice.NumberOf(node), 1)],
                [int a] => Slope(slot.Unknown, node, a).Merged(),
                [int a, int b] when isFixed => (a == b ? Difference(node, a, 2) : Twist(node, a, b)).Merged(),
                [int a, int b] => Weak(slot.Unknown, node, a, b).Concat(Weak(slot.Unknown, node, b, a)).Times(0.5).Merged(),
                _ => [],
            };
        }

        private IEnumerable<Term> Slope(int field, int[] node, int axis) =>
            _outwardSlopes.TryGetValue((field, _lattice.NumberOf(node), axis), out int outward)
                ? [new(outward, ((2 * _lattice.SideOf(node, axis)) - 1) / _lattice.Spacing(axis))]
                : Difference(node, axis, 1);

        /// <summary>Central inside and one-sided on a face, where a fixed value leaves the weak form without a flux.</summary>
        private IEnumerable<Term> Difference(int[] node, int axis, int order) =>
            Stencil(node, axis, order).Select(point => new Term(_lattice.NumberOf(point.Node), point.Weight));

        private IEnumerable<Term> Twist(int[] node, int a, int b) =>
            Stencil(node, a, 1).SelectMany(point => Difference(point.Node, b, 1).Times(point.Weight));

        private IEnumerable<(int[] Node, double Weight)> Stencil(int[] node, int axis, int order)
        {
            int[] steps = _lattice.SideOf(node, axis) switch { 0 => [0, 1, 2, 3], 1 => [-3, -2, -1, 0], _ => [-1, 0, 1] };
            double[] weights = Lagrange.Weights(Array.ConvertAll(steps, step => step * _lattice.Spacing(axis)), 0, order);
            return steps.Select((step, i) => (Lattice.Moved(node, axis, step), weights[i]));
        }

        /// <summary>
        /// A simplex climbs from its cell's lowest corner to the highest, one coordinate at a time. Volumes are in simplices.
        /// </summary>
        private IEnumerable<Term> Weak(int field, int[] node, int a, int b)
        {
            (List<Term> terms, double mass, int side) = ([], 0, _lattice.SideOf(node, a));
            foreach ((int[] order, int rank) in _orders.SelectMany(order => Enumerable.Range(0, Axes + 1).Select(rank => (order, rank))))
            {
                int[] corner = order[..rank].Aggregate(node, static (index, axis) => Lattice.Moved(index, axis, -1));
                if (corner.Where((at, axis) => !_lattice.IsPeriodic[axis] && (at < 0 || at == _lattice.Meshes[axis].Length - 1)).Any())
                {
                    continue;
                }

                int[] low = order[..Array.IndexOf(order, b)].Aggregate(corner, static (index, axis) => Lattice.Moved(index, axis, 1));
                Term[] slope = [new(_lattice.NumberOf(low), -1 / _lattice.Spacing(b)),
                    new(_lattice.NumberOf(Lattice.Moved(low, b, 1)), 1 / _lattice.Spacing(b))];
                int climb = Array.IndexOf(order, a);
                terms.AddRange(slope.Times(((climb == rank ? 1 : 0) - (climb == rank - 1 ? 1 : 0)) / _lattice.Spacing(a)));
                mass += 1.0 / (Axes + 1);
                if (side >= 0 && climb == (side == 0 ? Axes - 1 : 0))
                {
                    // The simplex has a whole side on the face, and the hat's integral over that side is its volume over the spacing.
                    terms.AddRange((a == b ? Slope(field, node, a) : slope).Times(((2 * side) - 1) / _lattice.Spacing(a)));
                }
            }

            return terms.Times(1 / mass);
        }
    }
}
