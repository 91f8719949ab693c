using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>
/// Lowers one integrand. Its variable becomes an anchor, which is the nearest limit or switch, plus an offset: then <c>t - s</c> is
/// <c>(t - anchor) - offset</c>, which keeps its digits however close <c>s</c> comes to <c>t</c>.
/// </summary>
internal sealed class IntegrandBuilder(MemoryLowerer memory, Problem problem, Local variable)
{
    private readonly Pool _pool = problem.Pool;
    private readonly Expr _anchor = problem.Pool.Local(new Local($"{variable.Name} anchor"));
    private readonly Expr _offset = problem.Pool.Local(new Local($"{variable.Name} offset"));

    public Integrand Build(Expr integrand, List<Expr> captured)
    {
        var extractor = new TermExtractor(memory, problem);
        Expr value = extractor.Replace(integrand);
        bool IsMark(Expr mark) => Moves(mark) && mark.Locals.All(local => local == variable || captured.Contains(_pool.Local(local)));
        IEnumerable<Expr> inherited = Graph.Nodes([integrand, .. Reach.Data(integrand, memory.History)])
            .SelectMany(SwitchesOf).Where(mark => IsMark(mark) && !mark.Has(Traits.Memory));
        IEnumerable<Expr> onTerms = Graph.Nodes([value]).SelectMany(KinksOf)
            .Where(mark => extractor.Scope.StandIns.Any(term => mark.Locals.Contains(term.Variable)));
        IEnumerable<(Expr, Expr)> paths = Reach.Readings(integrand)
            .Where(read => read.At.Any(IsMark) && !read.At.Any(arg => arg.Has(Traits.Memory)))
            .Select(read => (read.At[0], read.At is [_, var time] ? time : _pool.Zero));
        IEnumerable<Expr> guards = Graph.PostOrder([value], node => node.Op == Op.Choose ? [] : node.Args).Select(Guard.Of).OfType<Guard>()
            .Select(guard => guard.Exponent is null ? guard.Subject
            : _pool.Choose(guard.Exponent.Apply(Op.IsWhole), _pool.One, guard.Subject));

        Fold<Expr> anchored = new(node => Moves(node) && !IsAnchored(node), (node, done) => !Moves(node) ? node
            : IsAnchored(node) && Split(node) is var (atAnchor, change) ? atAnchor + change
            : _pool.Rebuild(node, done.OfArgs(node)));
        List<Expr> Anchored(IEnumerable<Expr> rows) => [.. rows.Select(row => anchored[row])];
        var scope = new TermScope([.. extractor.Scope.Terms.Select(term => term with { Arguments = Anchored(term.Arguments) })]);
        return new Integrand([_anchor, _offset, .. captured], scope, anchored[value])
        {
            Guards = Anchored(guards.Distinct()),
            Switches = Anchored(inherited.Concat(onTerms).Distinct()),
            Paths = Anchored(paths.Distinct().SelectMany(path => new[] { path.Item1, path.Item2 })),
        };
    }

    private static IEnumerable<Expr> KinksOf(Expr node) => node.Op switch
    {
        Op.Less or Op.LessOrEqual or Op.Min or Op.Max => [Difference(node.Args[0], node.Args[1])],
        Op.Abs or Op.Sign => [node.Args[0]],
        _ => [],
    };

    private static Expr Difference(Expr first, Expr second) => first.Id < second.Id ? first - second : second - first;

    // Besides the kinks: the zero of a base or a denominator, and of what is squared, which is where a Gaussian peaks.
    private static IEnumerable<Expr> SwitchesOf(Expr node) => KinksOf(node).Concat(node.Op switch
    {
        Op.Power or Op.Log => [node.Args[0]],
        Op.Product => node.Weighted.Where(factor => factor.Weight < 0 || factor.Weight % 2 == 0).Select(factor => factor.Arg),
        Op.Cosh or Op.Tanh or Op.Erf or Op.Erfc or Op.Atan => [node.Args[0]],
        _ => [],
    }).Where(mark => mark.Positivity == Positivity.Unknown && mark.Op != Op.Power);

    private bool Moves(Expr node) => node.Locals.Contains(variable);

    private bool IsAnchored(Expr node) => node.Op is Op.Local or Op.Sum && Split(node) is not null;

    /// <summary>A value at the anchor and its change from there, where the change has a form that does not cancel.</summary>
    private (Expr AtAnchor, Expr Change)? Split(Expr node)
    {
        if (node.Op is Op.Local or not (Op.Sum or Op.Product))
        {
            return node.Op == Op.Local ? (_anchor, _offset) : null;
        }

        List<(Expr Arg, double Weight)> still = [.. node.Weighted.Where(part => !Moves(part.Arg))];
        List<((Expr AtAnchor, Expr Change)? Split, Expr Arg, double Weight)> moving =
            [.. node.Weighted.Where(part => Moves(part.Arg)).Select(part => (Split(part.Arg), part.Arg, part.Weight))];
        if (moving.Exists(part => part.Split is null))
        {
            return null;
        }

        if (node.Op == Op.Sum)
        {
            return (_pool.Sum(still.Concat(moving.Select(part => (part.Split!.Value.AtAnchor, part.Weight)))),
                _pool.Sum(moving.Select(part => (part.Split!.Value.Change, part.Weight))));
        }

        Expr factor = _pool.Product(still.Select(part => (part.Arg, (int)part.Weight)));
        return moving switch
        {
            [{ Weight: 1, Split: var (atAnchor, change) }] => (factor * atAnchor, factor * change),
            [{ Weight: 2, Arg.Op: Op.Local }] => (factor * _anchor.Pow(2), factor * _offset * ((2 * _anchor) + _offset)),
            _ => null,
        };
    }
}
