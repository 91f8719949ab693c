using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Algebra;

/// <summary>Makes the expressions of one problem, each once and in its simplest safe form.</summary>
internal sealed partial class Pool
{
    // Repeated derivatives can grow faster than their text; this bounds the generator's time and memory.
    private const int MaxNodes = 1_500_000;

    private readonly Dictionary<Expr, Expr> _nodes = new(new SameStructure());
    private readonly CancellationToken _cancellation;

    public Pool(CancellationToken cancellation)
    {
        _cancellation = cancellation;
        Zero = Number(0);
        One = Number(1);
        Space = Make(Op.Space, []);
        Time = Make(Op.Time, []);
        Normal = Make(Op.Normal, []);
        ImaginaryUnit = Make(Op.ImaginaryUnit, []);
        BySpace = Derivative.Along(Space);
        ByTime = Derivative.Along(Time);
    }

    public Expr Zero { get; }

    public Expr One { get; }

    public Expr Space { get; }

    public Expr Time { get; }

    public Expr Normal { get; }

    public Expr ImaginaryUnit { get; }

    /// <summary>The total derivative in space, wherever it exists: a jump adds nothing to it.</summary>
    public Fold<Expr> BySpace { get; }

    /// <summary>The total derivative in time, wherever it exists.</summary>
    public Fold<Expr> ByTime { get; }

    public Expr Number(double value) => Make(Op.Number, [], value: value == 0 ? 0 : value);

    public Expr Parameter(Parameter parameter) => Make(Op.Parameter, [], symbol: parameter);

    public Expr Slot(Reading reading) => Make(Op.Slot, [], symbol: reading);

    public Expr SlotAt(Reading reading, Expr place) => Make(Op.SlotAt, [place], symbol: reading);

    public Expr External(Callee callee, params Expr[] args) => Make(Op.External, args, symbol: callee);

    public Expr ExtraDiffusivity(Expr diffusivity, double order) => Make(Op.ExtraDiffusivity, [diffusivity], value: order);

    public Expr GuardedLog(Expr argument, double order) =>
        argument.Has(Traits.Unknown) ? Make(Op.GuardedLog, [argument], value: order) : order == 0 ? argument.Apply(Op.Log) : One / argument;

    public Expr GuardedPower(Expr @base, Expr exponent, double order) =>
        @base.Has(Traits.Unknown) ? Make(Op.GuardedPower, [@base, exponent], value: order) : PowerDerivative(@base, exponent, (int)order);

    /// <summary>A derivative of a plain power by its base.</summary>
    public Expr PowerDerivative(Expr @base, Expr exponent, int order) =>
        Product([.. Enumerable.Range(0, order).Select(step => (exponent - step, 1)), (Power(@base, exponent - order), 1)]);

    /// <summary>A derivative by <see cref="Space"/> or <see cref="Time"/>, left pending unless it is trivial.</summary>
    public Expr Pending(Expr operand, Expr variable)
    {
        bool inSpace = variable.Op == Op.Space;
        if (operand.Args.Length == 0 || !operand.Has(inSpace ? Traits.VariesInSpace : Traits.VariesInTime))
        {
            return (inSpace ? By(variable.Axis) : ByTime)[operand];
        }

        return Make(inSpace ? Op.SpaceDerivative : Op.TimeDerivative, [operand], value: variable.Value);
    }

    /// <summary>The same operation on other arguments. It keeps the user's text and name.</summary>
    public Expr Rebuild(Expr node, Expr[] args)
    {
        if (args.SequenceEqual(node.Args))
        {
            return node;
        }

        Expr rebuilt = node.Op switch
        {
            Op.ReadAt or Op.Integral or Op.Fractional => RebuildMemory(node, args),
            Op.Sum => Sum(args.Select((arg, index) => (arg, node.Weights[index]))),
            Op.Product => Product(args.Select((arg, index) => (arg, (int)node.Weights[index]))),
            Op.Power => Power(args[0], args[1]),
            Op.SpaceDerivative => Pending(args[0], Coordinate(node.Axis)),
            Op.TimeDerivative => Pending(args[0], Time),
            Op.GuardedPower => GuardedPower(args[0], args[1], node.Value),
            Op.GuardedLog => GuardedLog(args[0], node.Value),
            Op.SlotAt or Op.External or Op.ExtraDiffusivity => Make(node.Op, args, value: node.Value, symbol: node.Symbol),
            _ => Call(node.Op, args),
        };
        if (rebuilt.Op == node.Op)
        {
            rebuilt.Text ??= node.Text;
            rebuilt.Name ??= node.Name;
        }

        return rebuilt;
    }

    private Expr Make(Op op, Expr[] args, double[]? weights = null, double value = 0, object? symbol = null)
    {
        var node = new Expr(this, op, args, weights ?? [], value, symbol);
        if (_nodes.TryGetValue(node, out Expr known))
        {
            return known;
        }

        _cancellation.ThrowIfCancellationRequested();
        if (_nodes.Count == MaxNodes)
        {
            throw new MistakeException(Mistake.TooLarge, Site.Class,
                "The equations and their derivatives have too many terms. Give a repeatedly differentiated part an unknown of its own.");
        }

        node.Admit(_nodes.Count);
        _nodes.Add(node, node);
        return node;
    }

    private sealed class SameStructure : IEqualityComparer<Expr>
    {
        public bool Equals(Expr x, Expr y) =>
            x.Op == y.Op && x.Value.Equals(y.Value) && Equals(x.Symbol, y.Symbol) && x.Args.SequenceEqual(y.Args)
                && x.Weights.SequenceEqual(y.Weights);

        public int GetHashCode(Expr node)
        {
            int hash = Mix(Mix((int)node.Op, node.Value.GetHashCode()), node.Symbol?.GetHashCode() ?? 0);
            foreach (Expr arg in node.Args)
            {
                hash = Mix(hash, arg.Id);
            }

            foreach (double weight in node.Weights)
            {
                hash = Mix(hash, weight.GetHashCode());
            }

            return hash;
        }

        private static int Mix(int hash, int value) => unchecked(((hash ^ (hash >> 15)) * -1521134295) + value);
    }
}
