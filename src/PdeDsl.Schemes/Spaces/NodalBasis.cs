using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// What splines, differences and linear elements share: a coefficient and an equation at each node. Each end either keeps its
/// equation and has an outer coefficient for its condition to fix, or gives up its equation to the condition.
/// </summary>
internal abstract class NodalBasis : Basis
{
    private readonly bool _outerLeft;
    private readonly bool _outerRight;

    /// <param name="part">The part, for messages.</param>
    /// <param name="field">The field.</param>
    /// <param name="nodes">The nodes.</param>
    /// <param name="collocatesValueEnds">Whether an end with a Dirichlet condition keeps its equation too.</param>
    protected NodalBasis(SpacePart part, Field field, double[] nodes, bool collocatesValueEnds = false)
    {
        Refuse(part, field);
        (Places, IsPeriodic) = (nodes, field.IsPeriodic);
        (_outerLeft, _outerRight) = (HasOuter(field.AtLeft), HasOuter(field.AtRight));
        FirstRow = GivesUpRow(field.AtLeft) ? 1 : 0;
        CollocationPoints = nodes[FirstRow..^(IsPeriodic || GivesUpRow(field.AtRight) ? 1 : 0)];

        bool HasOuter(EndCondition end) =>
            field is { Order: 2, IsPeriodic: false }
                && (end == EndCondition.OnSlope || (end == EndCondition.OnValue && collocatesValueEnds));
        bool GivesUpRow(EndCondition end) =>
            !field.IsPeriodic && (field.Order == 2 ? !HasOuter(end) : field.Order == 1 && end != EndCondition.None);
    }

    public sealed override IReadOnlyList<double> Nodes => Places;

    public sealed override IReadOnlyList<double> CollocationPoints { get; }

    public sealed override IReadOnlyList<(double X, int Order)> Interpolation =>
    [
        .. Enumerable.Repeat((Places[0], 1), _outerLeft ? 1 : 0),
        .. Places.SkipLast(IsPeriodic ? 1 : 0).Select(static x => (x, 0)),
        .. Enumerable.Repeat((Places[^1], 1), _outerRight ? 1 : 0),
    ];

    protected double[] Places { get; }

    protected bool IsPeriodic { get; }

    /// <summary>The node of the first collocation point.</summary>
    protected int FirstRow { get; }

    /// <summary>The index of the last node.</summary>
    protected int Last => Places.Length - 1;

    protected double Spacing => (Places[^1] - Places[0]) / Last;

    /// <summary>Whether an end, -1 for the left and 1 for the right, has an outer coefficient.</summary>
    protected bool HasOuter(int side) => side < 0 ? _outerLeft : _outerRight;

    /// <summary>A multiple of the coefficient of a node, or of the outer one at -1 or <c>Last + 1</c>.</summary>
    protected Term At(int node, double weight) => new(IsPeriodic ? (node + Last) % Last : node + (_outerLeft ? 1 : 0), weight);

    /// <summary>A weighted sum of the coefficients of neighbouring nodes.</summary>
    protected IEnumerable<Term> Sum(int first, double[] weights, double factor = 1) =>
        weights.Select((weight, j) => At(first + j, factor * weight));

    private static void Refuse(SpacePart part, Field field)
    {
        string? reason = field switch
        {
            { Order: > 2 } => Invariant($"has no derivative above the second, and {field.Name} is of order {field.Order}"),
            { InFluxPair: true } => $"cannot keep the flux of {field.Name} continuous where a coefficient may jump",
            { Order: 1, IsPeriodic: false } when (field.AtLeft == EndCondition.None) == (field.AtRight == EndCondition.None) =>
                $"needs a field of order 1, such as {field.Name}, to appear in the conditions at exactly one end",
            _ => null,
        };
        if (reason is not null)
        {
            throw new UnsuitableMethodException($"The space part ({part}) {reason}. Hermite collocation has no such limit.");
        }
    }
}
