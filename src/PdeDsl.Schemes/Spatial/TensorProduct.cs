using PdeDsl.CompilerServices;

namespace PdeDsl.Schemes;

/// <summary>
/// Collocation at the nodes of a product of one-dimensional parts, with their orders. A node on a face has its condition in place of the
/// equation; where faces meet, a condition on the value comes first. Ali, Haq, Nisar and Baleanu (2021), An efficient numerical scheme
/// based on Lucas polynomials for the study of multidimensional Burgers-type equations.
/// </summary>
internal sealed class TensorProduct(SpacePart[] parts) : SpacePart
{
    public override Basis Discretize(Field field) => throw WrongCount(1);

    public override string ToString() => string.Join(" by ", parts.Select(static part => part.ToString()));

    /// <summary>One part along every coordinate.</summary>
    internal static SpatialScheme Of(SpacePart part, Model model, SolveLimits limits) =>
        new TensorProduct([.. model.Shape.Axes.Select(_ => part)]).Cover(model, limits);

    internal override SpatialScheme Cover(Model model, SolveLimits limits)
    {
        Require.Box(this, model.Shape);
        Basis[] bases = parts.Length == model.Shape.Axes.Length
            ? [.. parts.Select((part, axis) => part.Discretize(Lattice.Along(model, axis)))]
            : throw WrongCount(model.Shape.Axes.Length);
        Require.Room(model.Shape, bases.Aggregate(1.0, static (product, basis) => product * basis.Nodes.Count), limits);
        return new Collocated(model, bases);
    }

    private UnsuitableMethodException WrongCount(int axes) =>
        new($"The product has {parts.Length} parts, and the problem {axes} space coordinate{(axes == 1 ? "" : "s")}. Give one for each.");

    private sealed class Collocated(Model model, Basis[] bases) : SpatialScheme(model)
    {
        private readonly Lattice _lattice = new(model, Array.ConvertAll(bases, static basis => basis.Nodes.ToArray()));
        private readonly Dictionary<(int Node, int Face), Sample> _samples = [];

        public override int Elements => _lattice.CellCount;

        public override IReadOnlyList<double> Nodes => bases[0].Nodes;

        public override IEnumerable<(double[] Place, double Weight)> Rule => _lattice.Rule();

        public override IReadOnlyList<Coefficient> CoefficientsOf(int field) => [.. _lattice.Nodes.Select(node => At(node, field))];

        public override IEnumerable<Term> Read(Slot slot, int site) => Read(slot, SiteOf(new(0, site)));

        public override IEnumerable<Term> Read(Slot slot, double[] place)
        {
            (Term[] product, int stride) = ([new(0, 1)], 1);
            for (int axis = 0; axis < bases.Length; axis++)
            {
                product = [.. bases[axis].Read(place[axis], slot.Along(axis)).Where(static term => term.Weight != 0).SelectMany(outer =>
                    product.Select(inner => new Term(inner.Coefficient + (stride * outer.Coefficient), inner.Weight * outer.Weight)))];
                stride *= bases[axis].Nodes.Count - (_lattice.IsPeriodic[axis] ? 1 : 0);
            }

            return product;
        }

        public override double[] Fit(int field, Func<double[], double> value) =>
            [.. _lattice.Nodes.Select(node => value(_lattice.PlaceOf(node)))];

        private Coefficient At(int[] node, int field)
        {
            (int face, (int Group, int Equation) row) = (-1, (0, field));
            foreach ((int axis, int side) in _lattice.FacesAt(node))
            {
                if (ConditionIn(Shape.Axes[axis].GroupOn(side), field) is { } condition && (face < 0 || !FixesValue(row)))
                {
                    (face, row) = ((2 * axis) + side, condition);
                }
            }

            (double[] place, (int, int) key) = (_lattice.PlaceOf(node), (_lattice.NumberOf(node), face));
            if (!_samples.TryGetValue(key, out Sample sample))
            {
                _samples[key] = sample = AddSite(place, face < 0 ? null : NormalOf(face / 2, face % 2));
            }

            return new(place, row.Group, row.Equation, [(sample, 1)]);
        }
    }
}
