using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>What the weak forms in two and three dimensions share: the equations that they suit, and a sparse solver.</summary>
internal abstract class WeakPart : SpacePart
{
    internal override LinearSolver OwnSolver => new SparseLu();

    public sealed override Basis Discretize(Field field) => throw new UnsuitableMethodException(
        $"The space part ({this}) is for more than one space coordinate. Choose linear elements or another one-dimensional part.");

    internal sealed override SpatialScheme Cover(Model model, SolveLimits limits)
    {
        CheckOrders(model.Shape);
        CheckQuasilinear(model);
        return Lay(model, limits);
    }

    protected abstract SpatialScheme Lay(Model model, SolveLimits limits);

    protected void RequirePlane(ModelShape shape)
    {
        if (shape.Axes.Length != 2)
        {
            throw new UnsuitableMethodException($"The space part ({this}) works in two dimensions. In three, choose lumped simplices.");
        }
    }

    private void CheckOrders(ModelShape shape)
    {
        foreach (IGrouping<int, Slot> reads in shape.Groups[0].Slots.Where(static slot => slot.SpaceOrder > 0)
            .GroupBy(static slot => slot.Unknown))
        {
            if (Enumerable.Range(0, shape.Axes.Length)
                .FirstOrDefault(axis => !reads.Any(slot => slot.Along(axis) == 2), -1) is >= 0 and int lacking)
            {
                throw new UnsuitableMethodException(
                    $"The space part ({this}) needs a field that is differentiated in space to be of order 2 along every coordinate, and " +
                    $"{shape.Unknowns[reads.Key].Name} is not along {shape.Axes[lacking].Name}. Add diffusion, or choose a tensor product.");
            }
        }
    }

    /// <summary>Second derivatives exist only under a test function, so no equation may multiply them together.</summary>
    private void CheckQuasilinear(Model model)
    {
        EquationGroup interior = model.Shape.Groups[0];
        Dependence[] slots = Array.ConvertAll(interior.Slots, static slot =>
            new Dependence(slot.SpaceOrder == 2 ? Inputs.Values : Inputs.None));
        Dependence[] entries = new Dependence[interior.Entries.Length];
        model.Jacobian(0, new Batch<Dependence>(new Dependence[6], [default], slots, entries, new double[2 * model.Shape.Guards.Length]));
        foreach ((int index, JacobianEntry entry) in interior.Entries.Index())
        {
            if (interior.Slots[entry.Slot].SpaceOrder == 2 && entries[index].On != Inputs.None)
            {
                throw new UnsuitableMethodException(
                    $"The space part ({this}) is a weak form, and \"{interior.Equations[entry.Equation]}\" " +
                    "is not linear in its second derivatives. Choose a tensor product.");
            }
        }
    }
}
