namespace PdeDsl.Generators.Algebra;

/// <summary>
/// Differentiates along a direction in the space of a problem's inputs, which are its parameters and its C# functions. Each input gets
/// a partner that holds its rate of change, so the result is about as long as the expression however many inputs there are.
/// </summary>
internal sealed class Variation(Pool pool)
{
    private const double SmallestBase = 1e-300;

    /// <summary>The parameter that each partner is the rate of.</summary>
    public Dictionary<Parameter, Parameter> Numbers { get; } = [];

    /// <summary>The function that each partner is the rate of.</summary>
    public Dictionary<Callee, Callee> Functions { get; } = [];

    /// <summary>The derivative with the slots held fixed.</summary>
    /// <param name="velocity">How fast the point moves along each coordinate.</param>
    public Fold<Expr> Along(Func<int, Expr> velocity) => new(_ => true, (node, done) => node.Op switch
    {
        Op.Parameter => pool.Parameter(RateOf((Parameter)node.Symbol!)),
        Op.Space => velocity(node.Axis),
        Op.IsWhole => pool.Zero,
        Op.External when !node.Callee.IsBuiltIn => pool.External(RateOf(node.Callee), node.Args) + Chain(node, done.OfArgs(node)),
        Op.Power or Op.GuardedPower or Op.External or Op.Log or (>= Op.Asin and <= Op.Atanh) => Chain(node, done.OfArgs(node)),
        _ => Derivative.Chain(node, done.OfArgs(node)),
    });

    // These may have no finite slope by an argument, which must do no harm in a direction that leaves the argument alone.
    private Expr Chain(Expr node, Expr[] changes) => pool.Sum(changes.Select((change, index) => change.IsZero ? change
        : pool.Choose(pool.Call(Op.LessOrEqual, change.Apply(Op.Abs), pool.Zero), pool.Zero, Partial(node, index) * change)));

    private Expr Partial(Expr node, int index) => (node.Op, index) switch
    {
        (Op.Power, 1) => node * LogOf(node.Args[0]),
        (Op.GuardedPower, 1) => ByExponent(node.Args[0], node.Args[1], (int)node.Value),
        _ => Derivative.Chain(node, [.. node.Args.Select((_, other) => other == index ? pool.One : pool.Zero)]),
    };

    /// <summary>A derivative by the base of <c>b^p*ln(b)</c>, by Leibniz's rule.</summary>
    private Expr ByExponent(Expr @base, Expr exponent, int order)
    {
        Expr sum = pool.GuardedPower(@base, exponent, order) * LogOf(@base);
        double weight = -1;
        for (int j = 1; j <= order; j++)
        {
            weight *= -(order - j + 1);
            sum += weight / j * pool.GuardedPower(@base, exponent, order - j) * pool.GuardedLog(@base, 1).Pow(j);
        }

        return sum;
    }

    private Expr LogOf(Expr @base) => pool.Call(Op.Max, @base.Apply(Op.Abs), pool.Number(SmallestBase)).Apply(Op.Log);

    private Parameter RateOf(Parameter parameter)
    {
        var rate = new Parameter($"{parameter.Name}Rate", $"rate of {parameter.Access}");
        Numbers[rate] = parameter;
        return rate;
    }

    private Callee RateOf(Callee callee)
    {
        if (callee.Primitive is { } primitive)
        {
            return RateOf(primitive) with { Primitive = RateOf(primitive), By = callee.By };
        }

        var rate = new Callee($"{callee.Name}Rate", callee.Arity, $"rate of {callee.Access}");
        Functions[rate] = callee;
        return rate;
    }
}
