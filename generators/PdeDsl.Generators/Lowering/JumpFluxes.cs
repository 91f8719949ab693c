using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>
/// Works out all pending derivatives in two or three dimensions. The product rule holds between the planes on which a
/// coefficient jumps; for those planes it adds the fluxes that are continuous.
/// </summary>
internal sealed class JumpFluxes(Problem problem, int axis)
{
    private readonly Pool _pool = problem.Pool;
    private readonly Fold<Expr> _expand = Rewrite.Expanding();
    private readonly Partials _partials = new();

    public static Problem Add(Problem problem)
    {
        Fold<Expr> expand = Rewrite.Expanding();
        List<Relation> fluxes = [.. problem.Box!.Domains.SelectMany((_, axis) => new JumpFluxes(problem, axis).Find())];
        fluxes.ForEach(flux => BoxLowerer.CheckTimeOrder(problem, flux));
        return (problem with { Relations = [.. problem.Relations, .. fluxes] }).WithResiduals(relation => expand[relation.Residual]);
    }

    private List<Relation> Find()
    {
        List<(Relation Equation, Expr Node)> derivatives = [.. problem.Interior.SelectMany(equation =>
            Graph.Nodes([equation.Residual]).Where(IsAlongAxis).Select(node => (equation, node)))];
        List<(Relation Equation, Expr Node)> jumps = derivatives.FindAll(term => Jumps(term.Node, term.Equation));
        if (jumps.Count == 0 && !derivatives.Exists(term => term.Node.Has(Traits.CallInSpace)))
        {
            return [];
        }

        List<Relation> equations = [.. problem.Interior.Where(equation => Curved(_expand[equation.Residual]).Any())];
        List<Unknown> fields = [.. equations.SelectMany(equation => Curved(_expand[equation.Residual])).Distinct()];
        List<Expr?> fluxes = equations.ConvertAll(FluxOf);
        int[] matches = fluxes.Contains(null) || fields.Count != equations.Count ? [-1] : Matching.Find(fluxes.ConvertAll(flux =>
            Graph.Readings(flux!).Where(reading => reading.Along(axis) == 1 && fields.Contains(reading.Unknown))
                .Select(reading => (fields.IndexOf(reading.Unknown), 0)).ToList()));
        if (jumps.Find(term =>
            matches.Contains(-1) || !equations.Contains(term.Equation) || Within(term.Equation, term.Node)) is ({ } at, { } lost))
        {
            throw Lost(at, lost,
                "Write the term as diff(k*u_x, x), with the highest derivatives along that coordinate inside it, or smooth the jump with tanh.");
        }

        return matches.Contains(-1) ? [] : [.. fields.Select((field, index) =>
            new Relation(fluxes[matches[index]]!, $"the flux of {equations[matches[index]].Text}",
                equations[matches[index]].Site, _pool.Zero)
            {
                Border = new Border(BorderKind.Jump, axis),
                Field = field,
            })];
    }

    private bool IsAlongAxis(Expr node) => node.Op == Op.SpaceDerivative && node.Axis == axis;

    private IEnumerable<Unknown> Curved(Expr value) =>
        Graph.Readings(value).Where(reading => reading.Along(axis) == 2).Select(reading => reading.Unknown);

    private static bool Within(Relation equation, Expr derivative) =>
        Graph.Nodes([equation.Residual]).Exists(node => node.Op == Op.SpaceDerivative && Graph.Nodes(node.Args).Contains(derivative));

    /// <summary>Whether what is differentiated jumps on a plane across this coordinate. A jump on any other surface is a mistake.</summary>
    private bool Jumps(Expr derivative, Relation equation)
    {
        List<Expr> switches = Switches(_expand[derivative.Args[0]]);
        return switches.Exists(node => node.Has(Traits.VariesInTime) || Graph.Nodes([node]).Count(leaf => leaf.Op == Op.Space) > 1)
            ? throw Lost(equation, derivative,
                "In two or three dimensions it may jump only at a fixed value of one coordinate. Smooth the jump with tanh.")
            : switches.Count > 0;
    }

    private List<Expr> Switches(Expr value) => !value.Has(Traits.JumpInSpace) ? [] : Graph.Nodes([value]).FindAll(node =>
        node.Op is Op.Less or Op.LessOrEqual or Op.Sign
            && (node.Has(Traits.Field) || Graph.Nodes([node]).Contains(_pool.Coordinate(axis))));

    // The terms c*diff(F, x) have spikes at a jump, which cancel if the sum of c*F is continuous. A factor common to all is left out.
    private Expr? FluxOf(Relation equation)
    {
        Dictionary<Expr, Expr> standIns = Graph.PostOrder([equation.Residual], node => node.Op == Op.SpaceDerivative ? [] : node.Args)
            .Where(node => node.Op == Op.SpaceDerivative)
            .ToDictionary(node => node, _ => _pool.Slot(new Reading(new Unknown("", isField: true))));
        Expr residual = Rewrite.Replacing(Traits.PendingSpaceDerivative, standIns)[equation.Residual];
        List<(Expr? Factor, Expr Flux)> terms =
        [
            .. standIns
                .Where(pair => IsAlongAxis(pair.Key) && (Curved(_expand[pair.Key]).Any() || Switches(_expand[pair.Key.Args[0]]).Count > 0))
                .Select(pair => (_partials.Coefficient(residual, pair.Value), _expand[pair.Key.Args[0]])),
            .. Graph.Slots(residual).Where(slot => slot.Reading.Along(axis) == 2)
                .Select(slot => (_partials.Coefficient(residual, slot), _pool.Slot(slot.Reading.Raised(axis, -1)))),
        ];
        if (terms.Count == 0 || terms.Exists(term => term.Factor is null))
        {
            return null;
        }

        List<Expr> ratios = terms.ConvertAll(term => term.Factor == terms[0].Factor ? _pool.One : term.Factor! / terms[0].Factor!);
        return ratios.Exists(ratio => Switches(ratio).Count > 0 || Graph.Slots(ratio).Exists(standIns.ContainsValue))
            ? null
            : _pool.Sum(terms.Select((term, index) => ratios[index] * term.Flux));
    }

    private MistakeException Lost(Relation equation, Expr derivative, string advice) => new(Mistake.DerivativeOfJump, equation.Site,
        $"'{problem.Printer.Print(derivative)}' differentiates something that may jump, and the spike there would be lost. {advice}");
}
