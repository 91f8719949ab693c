using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Lowering;

/// <summary>Replaces the terms with memory in one scope by stand-ins, and lists them.</summary>
internal sealed class TermExtractor
{
    private readonly List<MemoryTerm> _terms = [];
    private readonly Dictionary<Expr, Expr> _standIns = [];
    private readonly MemoryLowerer _memory;
    private readonly Problem _problem;
    private readonly Pool _pool;
    private readonly Fold<Expr> _replace;

    public TermExtractor(MemoryLowerer memory, Problem problem)
    {
        (_memory, _problem, _pool) = (memory, problem, problem.Pool);
        _replace = new(
            node => node.Has(Traits.Memory) && !MemoryAlgebra.IsTerm(node),
            (node, done) =>
                MemoryAlgebra.IsTerm(node) ? StandIn(node) : node.Has(Traits.Memory) ? _pool.Rebuild(node, done.OfArgs(node)) : node);
    }

    public TermScope Scope => new([.. _terms]);

    public Expr Replace(Expr value) => _replace[value];

    private Expr StandIn(Expr node)
    {
        if (_standIns.TryGetValue(node, out Expr known))
        {
            return known;
        }

        string text = _problem.Printer.Print(node);
        Expr standIn = _pool.Local(new Local(text, node.Traits & (Traits.Unknown | Traits.Field)));
        MemoryTerm term = node.Op switch
        {
            Op.ReadAt => new(TermKind.Reading, text, standIn,
                [Replace(node.Args[0]), node.Args is [_, var time] ? Replace(time) : _pool.Zero])
            {
                Reading = _memory.Stored(node.Reading),
                History = _memory.History.Find(node.Reading),
            },
            Op.Fractional =>
                new(TermKind.Fractional, text, standIn, [node.Args[1]]) { Reading = node.Args[0].Reading, Operand = node.Args[0] },
            Op.Integral => Integral(node, text, standIn),
            _ => new(TermKind.StartTime, "start", standIn, []),
        };
        _terms.Add(term with { UsesSpace = node.Has(Traits.VariesInSpace) });
        return _standIns[node] = standIn;
    }

    private MemoryTerm Integral(Expr node, string text, Expr standIn)
    {
        // What does not move with the variable is computed once, outside, unless the kernel can compute it from the coordinates.
        HashSet<Local> bound = [.. Graph.Nodes([node]).Where(part => part.Op == Op.Integral).Select(part => part.Variable)];
        bool Moves(Expr part) => part.Locals.Any(bound.Contains);
        Dictionary<Expr, Expr> captured = Graph.PostOrder([node.Args[0]], part => Moves(part) || IsCondition(part) ? part.Args : [])
            .Where(part => !Moves(part) && !IsCondition(part) && part.Has(Traits.Unknown | Traits.Memory | Traits.Local))
            .ToDictionary(part => part, part => _pool.Local(new Local(_problem.Printer.Print(part), part.Traits & Traits.Unknown)));
        Expr integrand = Rewrite.Replacing(Traits.Unknown | Traits.Memory | Traits.Local, captured)[node.Args[0]];
        return new MemoryTerm(TermKind.Integral, text, standIn, [.. node.Args.Skip(1).Concat(captured.Keys).Select(Replace)])
        {
            Integrand = new IntegrandBuilder(_memory, _problem, node.Variable).Build(integrand, [.. captured.Values]),
        };
    }

    // A condition is no number, so it cannot be passed in a row.
    private static bool IsCondition(Expr node) => node.Op is Op.Less or Op.LessOrEqual or Op.Both or Op.Either;
}
