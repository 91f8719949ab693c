using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

// Integrals, fractional derivatives, and unknowns at other places and times.
internal sealed partial class ExpressionBinder
{
    private Expr BindIntegral(CallNode call)
    {
        Expect(call, 4, 4, "u(s), s, a, b");
        IReadOnlyList<Node> args = call.Arguments;
        if (args[1] is not NameNode { Primes: 0 } name || scope.Outline.Find(name.Text) is not null)
        {
            throw new MistakeException(Mistake.WrongForm, args[1].Site,
                $"'{passage.Excerpt(args[1].Site)}' cannot be the variable of an integral. Use a new name, as in 'integral(u(s), s, a, b)'.");
        }

        Expr Limit(Node node) => Plain(BindReal(node, "a limit of an integral"), node);
        (Expr lower, Expr upper) = (Limit(args[2]), Limit(args[3]));
        var variable = new Local(name.Text);
        Expr integrand = BindVariable(name) is { } own ? OverOwnVariable(args[0], own, variable) : OverNewVariable(args[0], name, variable);
        return Placed(_pool.Integral(variable, integrand, lower, upper), call);
    }

    // In integral(u^2, x, 0, 1) all that varies with x moves with it.
    private Expr OverOwnVariable(Node node, Expr own, Local variable)
    {
        Expr integrand = Plain(Bind(node), node);
        return own == _pool.Time && integrand.Has(Traits.Fractional)
            ? throw NestedFraction(node)
            : _pool.Moved(integrand, own, _pool.Local(variable), scope.Outline.HasTime);
    }

    private Expr OverNewVariable(Node node, NameNode name, Local variable)
    {
        Expr integrand;
        scope.Variables.Add((name.Key, _pool.Local(variable)));
        try
        {
            integrand = Plain(Bind(node), node);
        }
        finally
        {
            scope.Variables.RemoveAt(scope.Variables.Count - 1);
        }

        if (Graph.Nodes([integrand]).Exists(part => part.Op == Op.Fractional && part.Locals.Contains(variable)))
        {
            throw NestedFraction(node);
        }

        return integrand.Locals.Contains(variable) || !integrand.Has(Traits.Unknown)
            ? integrand
            : throw new MistakeException(Mistake.NotAllowedHere, node.Site,
                $"'{passage.Excerpt(node.Site)}' does not vary with '{name.Text}'. Give each unknown its arguments, as in 'u({name.Text})'.");
    }

    private Expr BindFractional(CallNode call, FractionalKind kind)
    {
        bool hasTwoOrders = kind == FractionalKind.FractalFractional;
        Expect(call, hasTwoOrders ? 4 : 3, hasTwoOrders ? 4 : 3, hasTwoOrders ? "u, t, alpha, beta" : "u, t, alpha");
        IReadOnlyList<Node> args = call.Arguments;
        if (BindVariable(args[1]) != _pool.Time)
        {
            throw new MistakeException(Mistake.NotSupported, args[1].Site,
                $"'{call.Callee.Text}' by '{passage.Excerpt(args[1].Site)}' is not supported: it is a derivative by 't'. "
                + "In space, write it as an integral.");
        }

        Expr operand = Plain(Bind(args[0]), args[0]);
        if (operand.Has(Traits.Fractional))
        {
            throw NestedFraction(args[0]);
        }

        return operand.Has(Traits.JumpInTime)
            ? throw JumpInside(args[0])
            : Placed(_pool.Fractional(kind, [operand, .. args.Skip(2).Select(order => BindConstant(order, "a fractional order"))]), call);
    }

    private Expr BindMoved(CallNode call, Reading reading, Expr[] args)
    {
        IEnumerable<Expr> at = args.Select((arg, index) => Plain(arg, call.Arguments[index]));
        return Placed(_pool.ReadAt(reading, [.. reading.Unknown.IsField ? at : at.Prepend(_pool.Zero)]), call);
    }

    // No flux can be named within a term with memory, so derivatives there are worked out at once.
    private Expr Plain(Expr value, Node node) => Graph.Nodes([value]).Exists(part =>
        (part.Op == Op.SpaceDerivative && part.Has(Traits.JumpInSpace)) || (part.Op == Op.TimeDerivative && part.Has(Traits.JumpInTime)))
        ? throw JumpInside(node)
        : Rewrite.Expanding()[value];

    private Expr Placed(Expr value, CallNode call)
    {
        foreach (Expr term in Graph.Nodes([value]).Where(node => MemoryAlgebra.IsTerm(node) && !_pool.Sites.ContainsKey(node)))
        {
            _pool.Sites.Add(term, call.Site);
            term.Text ??= passage.Excerpt(call.Site);
        }

        return value;
    }

    private MistakeException NestedFraction(Node node) => new(Mistake.NotSupported, node.Site,
        $"The fractional derivative in '{passage.Excerpt(node.Site)}' is not supported there. Give it an unknown of its own.");

    private MistakeException JumpInside(Node node) => new(Mistake.DerivativeOfJump, node.Site,
        $"'{passage.Excerpt(node.Site)}' may jump where it is differentiated, and the spike there would be lost. "
        + "If it is continuous, write it with min, max or abs.");
}
