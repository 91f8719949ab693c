using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>
/// Replaces <c>diff(F, x)</c> by <c>q_x</c> and adds the equation <c>q = F</c> where <c>F</c> is rough. All terms of an equation
/// that share an outer factor go into one flux, because only their sum stays continuous.
/// </summary>
internal sealed class FluxSplitter(Problem problem)
{
    private const Traits MayBeRough = Traits.JumpInSpace | Traits.KinkInSpace | Traits.CallInSpace;

    private readonly Pool _pool = problem.Pool;
    private readonly Partials _partials = new();
    private readonly List<Relation> _relations = [.. problem.Relations];
    private readonly List<(Unknown Unknown, Expr Value)> _added = [];
    private readonly Dictionary<Expr, Unknown> _fluxes = [];
    private readonly Fold<Expr> _expand = Rewrite.Expanding();
    private readonly HashSet<Unknown> _kinked = [];

    public Problem Split()
    {
        // A field whose slope jumps makes rough every other flux that holds that slope.
        _kinked.UnionWith(Graph.Nodes(problem.Interior.Select(equation => equation.Residual))
            .Where(node => node.Op == Op.SpaceDerivative && IsRough(node.Args[0], depth: 1))
            .SelectMany(node =>
                Graph.Readings(_expand[node.Args[0]]).Where(reading => reading.SpaceOrder == 1).Select(reading => reading.Unknown)));
        for (int index = 0; index < _relations.Count; index++)
        {
            if (_relations[index] is { IsInterior: true } equation && equation.Residual.Has(Traits.PendingSpaceDerivative)
                && (_kinked.Count > 0 || equation.Residual.Has(MayBeRough)))
            {
                Expr residual = Split(equation);
                _relations[index] = equation with { Residual = residual };
            }
        }

        return problem.WithUnknowns(_added) with { Relations = _relations };
    }

    private Expr Split(Relation equation)
    {
        // Each outermost derivative gets a slot to stand in for it, so that its factor can be found.
        Dictionary<Expr, Expr> standIns = Graph
            .PostOrder([equation.Residual], node => node.Op == Op.SpaceDerivative || !node.Has(Traits.PendingSpaceDerivative)
            ? [] : node.Args)
            .Where(node => node.Op == Op.SpaceDerivative)
            .ToDictionary(node => node, _ => _pool.Slot(new Reading(new Unknown("", isField: true))));
        Expr residual = Rewrite.Replacing(Traits.PendingSpaceDerivative, standIns)[equation.Residual];
        Dictionary<Expr, Expr> meanings = standIns.ToDictionary(pair => pair.Value, pair => pair.Key);
        List<Term> terms = [.. standIns.Select(pair => Peel(pair.Key, pair.Value, residual, meanings))];
        HashSet<Term> settled = [];
        foreach (Term seed in terms.Where(term => !settled.Contains(term)
            && (IsRough(term.Flux, term.Depth) || HoldsKinkedSlope(term.Flux))))
        {
            List<Term> merged = seed.Outer is null
                ? [seed] : [.. terms.Where(term => term.Depth == seed.Depth && term.Outer == seed.Outer)];
            merged.AddRange(seed.Outer is null ? [] : PlainTerms(residual, seed, meanings));
            settled.UnionWith(merged);
            Expr total = merged.Count == 1 ? seed.Flux : _pool.Sum(merged.Select(term => term.Factor * term.Flux));
            if (!total.Has(Traits.Field) || !(total.Has(Traits.JumpInSpace) || OrderOf(total) > 0))
            {
                continue;
            }

            Expr derivative = _pool.Slot(new Reading(Name(total, equation), seed.Depth));
            residual = merged.Count == 1
                ? Rewrite.Replacing(seed.Slot, derivative)[residual]
                : Rewrite.Replacing(Traits.Field, merged.ToDictionary(term => term.Slot, _ => _pool.Zero))[residual]
                    + (seed.Outer! * derivative);
        }

        return Rewrite.Replacing(Traits.Field, meanings)[residual];
    }

    // The flux is what lies inside a run of derivatives; but one with no derivative or jump of its own, such as max(u, 0)^2, is
    // differentiated first.
    private Term Peel(Expr derivative, Expr standIn, Expr residual, Dictionary<Expr, Expr> meanings)
    {
        (Expr flux, int depth) = (derivative, 0);
        while (flux.Op == Op.SpaceDerivative)
        {
            (flux, depth) = (flux.Args[0], depth + 1);
        }

        while (depth > 1 && !flux.Has(Traits.JumpInSpace) && OrderOf(flux) == 0)
        {
            (flux, depth) = (_pool.BySpace[_expand[flux]], depth - 1);
        }

        return MakeTerm(standIn, flux, depth, residual, meanings);
    }

    // u_xx is the derivative of the flux u_x.
    private IEnumerable<Term> PlainTerms(Expr residual, Term seed, Dictionary<Expr, Expr> meanings) => Graph.Slots(residual)
        .Where(slot => !meanings.ContainsKey(slot) && slot.Reading.Unknown.Role != UnknownRole.Flux
            && slot.Reading.SpaceOrder >= seed.Depth + Math.Min(OrderOf(seed.Flux), seed.Depth))
        .Select(slot =>
            MakeTerm(slot, _pool.Slot(slot.Reading with { SpaceOrder = slot.Reading.SpaceOrder - seed.Depth }), seed.Depth,
                residual, meanings))
        .Where(term => term.Outer == seed.Outer);

    private Term MakeTerm(Expr slot, Expr flux, int depth, Expr residual, Dictionary<Expr, Expr> meanings)
    {
        if (_partials.Coefficient(residual, slot) is not { } coefficient || Graph.Slots(coefficient).Exists(meanings.ContainsKey))
        {
            return new Term(slot, flux, depth, _pool.One, null);
        }

        Expr rest = coefficient.SplitScale().Core;
        IEnumerable<(Expr Arg, double Weight)> factors = rest.Op == Op.Product ? rest.Weighted : [(rest, 1)];
        Expr Part(bool varying) => _pool.Product(factors
            .Where(factor => factor.Arg.Has(Traits.VariesInSpace) == varying)
            .Select(factor => (factor.Arg, (int)factor.Weight)));
        return new Term(slot, flux, depth, coefficient.SplitScale().Scale * Part(varying: false), Part(varying: true));
    }

    private Unknown Name(Expr value, Relation origin)
    {
        if (!_fluxes.TryGetValue(value, out Unknown flux))
        {
            string text = problem.Printer.Print(value);
            flux = new Unknown(_fluxes.Count == 0 ? "flux" : $"flux{_fluxes.Count + 1}", isField: true) { Role = UnknownRole.Flux };
            _fluxes.Add(value, flux);
            _added.Add((flux, value));
            _relations.Add(new Relation(_pool.Slot(new Reading(flux)) - value, $"{flux.Name} = {text}", origin.Site) { Flux = flux });
        }

        return flux;
    }

    // A diffusivity such as max(u, 0)^m is continuous, and left in its equation it gets the floor that carries it through zero.
    private bool IsRough(Expr flux, int depth) => flux.Has(Traits.JumpInSpace | Traits.CallInSpace)
        || (flux.Has(Traits.KinkInSpace) && !(depth == 1 && DiffusivityVariesWithValues(_expand[flux])));

    private bool DiffusivityVariesWithValues(Expr flux) =>
        Graph.Slots(flux).FindAll(slot => slot.Reading.SpaceOrder > 0) is [{ Reading.SpaceOrder: 1 } slope]
        && _partials.Coefficient(flux, slope) is { } diffusivity && diffusivity.Has(Traits.Field);

    private bool HoldsKinkedSlope(Expr flux) =>
        Graph.Readings(_expand[flux]).Any(reading => reading.SpaceOrder > 0 && _kinked.Contains(reading.Unknown));

    private int OrderOf(Expr flux) => Graph.Slots(_expand[flux]).Select(slot => slot.Reading.SpaceOrder).DefaultIfEmpty().Max();

    /// <summary>
    /// The term <c>Outer*Factor*diff(Flux, x, Depth)</c>, whose factor does not vary in space. A nonlinear one has no outer factor.
    /// </summary>
    private sealed record Term(Expr Slot, Expr Flux, int Depth, Expr Factor, Expr? Outer);
}
