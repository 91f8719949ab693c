using System.Runtime.CompilerServices;
using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Turns the trees of one passage into expressions.</summary>
internal sealed partial class ExpressionBinder(Scope scope, Passage passage)
{
    private readonly Pool _pool = scope.Pool;

    public Expr Bind(Node node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Expr value = node switch
        {
            NumberNode number => _pool.Number(number.Value),
            NameNode name => BindName(name),
            CallNode call => BindCall(call),
            SumNode sum => _pool.Sum([.. sum.Terms.Select(term => (Bind(term.Term), (double)term.Sign))]),
            ProductNode product => _pool.Product([.. product.Factors.Select(factor => (Bind(factor.Factor), factor.Exponent))]),
            PowerNode power => _pool.Power(Bind(power.Base), Bind(power.Exponent)),
            BarsNode bars => Bind(bars.Inner).Apply(Op.Abs),
            PrimedNode primed => scope.Prime(Bind(primed.Inner), primed.Primes, primed.Site),
            _ => _pool.Choose(BindCondition(node), _pool.One, _pool.Zero),
        };
        if (value.Has(Traits.NotFinite))
        {
            scope.FirstNotFinite ??= new Finding(Mistake.NotFinite, node.Site,
                $"'{passage.Excerpt(node.Site)}' is not a finite number. Look for a division by zero, or a function outside its range.");
        }

        if (node is not NameNode)
        {
            // A number in front is kept apart from what it multiplies, and both are known by the same text.
            Expr core = node is SumNode ? value : value.SplitScale().Core;
            if (core.Args.Length > 0)
            {
                core.Text ??= passage.Excerpt(node.Site);
            }
        }

        return value;
    }

    public Expr BindReal(Node node, string role) => Bind(node) is { IsComplex: false } value
        ? value
        : throw new MistakeException(
            Mistake.NotReal, node.Site, $"'{passage.Excerpt(node.Site)}' is complex, but {role} must be real. Take re, im or abs of it.");

    /// <summary>Binds a real value that is the same at every place and time.</summary>
    public Expr BindConstant(Node node, string role) => BindReal(node, role) is { IsConstant: true } value
        ? value
        : throw new MistakeException(
            Mistake.NotAllowedHere,
            node.Site,
            $"'{passage.Excerpt(node.Site)}' varies, but {role} must be fixed. Use only numbers and parameters.");

    private Expr BindName(NameNode name)
    {
        Expr value = scope.Find(name) ?? throw NameMistakes.OfValue(scope, name);
        return name.Primes > 0 && value.Op == Op.Parameter
            ? throw new MistakeException(
                Mistake.BadDerivative,
                name.Site,
                $"'{name.Text}' is a parameter, so it has no derivative. If it is an unknown, list it in [Unknowns].")
            : scope.Prime(value, name.Primes, name.Site);
    }

    public Expr BindCondition(Node node)
    {
        const string role = "what is compared";
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return node switch
        {
            ComparisonNode test =>
                _pool.Call(test.OrEqual ? Op.LessOrEqual : Op.Less, BindReal(test.Smaller, role), BindReal(test.Larger, role)),
            LogicNode logic => logic.Operands.Select(BindCondition)
                .Aggregate((a, b) => _pool.Call(logic.IsAnd ? Op.Both : Op.Either, a, b)),
            _ => BindNamedCondition(node),
        };
    }

    // A [Let] that names a comparison has the value 1 or 0, and can be a condition again.
    private Expr BindNamedCondition(Node node) => Bind(node) switch
    {
        { Op: Op.Choose, Args: [var condition, var yes, { IsZero: true }] } when yes == _pool.One => condition,
        { IsNumber: true, Value: 0 or 1 } known when node is NameNode => known,
        _ => throw new MistakeException(
            Mistake.Syntax, node.Site, $"'{passage.Excerpt(node.Site)}' is not a condition. Compare two values with <, <=, > or >=."),
    };
}
