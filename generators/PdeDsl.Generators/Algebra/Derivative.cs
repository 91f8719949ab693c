namespace PdeDsl.Generators.Algebra;

/// <summary>Differentiates real expressions.</summary>
internal static class Derivative
{
    /// <summary>The total derivative by the space coordinate or by time, which raises the order of each slot.</summary>
    public static Fold<Expr> Along(Expr variable)
    {
        bool inSpace = variable.Op == Op.Space;
        Pool pool = variable.Pool;
        Traits varies = inSpace ? Traits.VariesInSpace : Traits.VariesInTime;
        Reading Raised(Reading reading) =>
            inSpace ? reading.Raised(variable.Axis) : reading with { TimeOrder = reading.TimeOrder + 1 };
        return new(node => node.Has(varies), (node, done) => node.Op switch
        {
            _ when node == variable => pool.One,
            _ when !node.Has(varies) || node.Op == Op.Normal => pool.Zero,
            Op.Slot => pool.Slot(Raised(node.Reading)),
            // With several coordinates, a reading at an earlier time names only the first as its place.
            Op.ReadAt when inSpace && variable.Axis > 0 => pool.ReadAt(Raised(node.Reading), node.Args),
            Op.SlotAt => pool.SlotAt(Raised(node.Reading), node.Args[0]),
            _ => Chain(node, done.OfArgs(node)),
        });
    }

    /// <summary>The derivative of a node, given those of its arguments.</summary>
    public static Expr Chain(Expr node, Expr[] d)
    {
        Pool pool = node.Pool;
        if (d.All(change => change.IsZero))
        {
            return pool.Zero;
        }

        Expr[] a = node.Args;
        return node.Op switch
        {
            Op.Sum => pool.Sum(d.Select((change, index) => (change, node.Weights[index]))),
            Op.Product => pool.Sum(d.Select((change, index) => change.IsZero ? change : OfFactor(node, index, change))),
            Op.SpaceDerivative => pool.Pending(d[0], pool.Coordinate(node.Axis)),
            Op.TimeDerivative => pool.Pending(d[0], pool.Time),
            Op.Less or Op.LessOrEqual or Op.Both or Op.Either or Op.Sign => pool.Zero,
            Op.ReadAt or Op.Integral or Op.Fractional => MemoryAlgebra.Chain(node, d),
            Op.Choose => pool.Choose(a[0], d[1], d[2]),
            Op.Abs => pool.Choose(pool.Less(a[0], pool.Zero), -d[0], d[0]),
            Op.Min => pool.Choose(pool.Less(a[1], a[0]), d[1], d[0]),
            Op.Max => pool.Choose(pool.Less(a[0], a[1]), d[1], d[0]),
            _ => pool.Sum(d.Select((change, index) => change.IsZero ? change : Times(Partial(node, index), change))),
        };
    }

    // Where an argument stands still, as max(x, 0) does below zero, an infinite slope of the function has no effect.
    private static Expr Times(Expr slope, Expr change) => change switch
    {
        { Op: Op.Choose, Args: [var condition, { IsZero: true } zero, var moving] } => slope.Pool.Choose(condition, zero, slope * moving),
        { Op: Op.Choose, Args: [var condition, var moving, { IsZero: true } zero] } => slope.Pool.Choose(condition, slope * moving, zero),
        _ => slope * change,
    };

    // A denominator b gives n*(b'/b)*product, which squares nothing that might overflow.
    private static Expr OfFactor(Expr product, int index, Expr change)
    {
        double exponent = product.Weights[index];
        return exponent * (exponent < 0
            ? change / product.Args[index] * product
            : product.Pool.Product(
                [.. product.Weighted.Select((factor, i) => (factor.Arg, (int)factor.Weight - (i == index ? 1 : 0))), (change, 1)]));
    }

    private static Expr Partial(Expr node, int index)
    {
        Pool pool = node.Pool;
        Expr a = node.Args[0];
        return node.Op switch
        {
            Op.Power => index == 0 ? pool.PowerDerivative(a, node.Args[1], 1) : node * a.Apply(Op.Log),
            Op.GuardedPower => pool.GuardedPower(a, node.Args[1], node.Value + 1),
            Op.GuardedLog => node.Value == 0 ? pool.GuardedLog(a, 1) : -node.Pow(2),
            Op.ExtraDiffusivity => pool.ExtraDiffusivity(a, node.Value + 1),
            Op.External => OfExternal(node, index),
            Op.Exp => node,
            Op.Log => pool.One / a,
            Op.Sin => a.Apply(Op.Cos),
            Op.Cos => -a.Apply(Op.Sin),
            Op.Tan => 1 + node.Pow(2),
            Op.Sinh => a.Apply(Op.Cosh),
            Op.Cosh => a.Apply(Op.Sinh),
            Op.Tanh => 1 - node.Pow(2),
            Op.Asin => (1 - a.Pow(2)).Pow(-0.5),
            Op.Acos => -(1 - a.Pow(2)).Pow(-0.5),
            Op.Atan => pool.One / (1 + a.Pow(2)),
            Op.Atan2 => OfAngle(a, node.Args[1], index),
            Op.Asinh => (1 + a.Pow(2)).Pow(-0.5),
            Op.Acosh => (a.Pow(2) - 1).Pow(-0.5),
            Op.Atanh => pool.One / (1 - a.Pow(2)),
            Op.Erf => 2 / Math.Sqrt(Math.PI) * (-a.Pow(2)).Apply(Op.Exp),
            Op.Erfc => -2 / Math.Sqrt(Math.PI) * (-a.Pow(2)).Apply(Op.Exp),
            Op.Gamma => node * pool.External(Callee.Digamma, a),
            _ => throw new InvalidOperationException($"{node.Op} has no derivative."),
        };
    }

    // The tiny term makes the slope zero at the origin, where complex unknowns often start.
    private static Expr OfAngle(Expr y, Expr x, int index) => (index == 0 ? x : -y) / (1e-300 + (x.Pow(2) + y.Pow(2)));

    private static Expr OfExternal(Expr node, int index)
    {
        Pool pool = node.Pool;
        Callee callee = node.Callee;
        if (index == 1 && (callee == Callee.BesselJ || callee == Callee.BesselI))
        {
            Expr lower = pool.External(callee, node.Args[0] - 1, node.Args[1]);
            Expr higher = pool.External(callee, 1 + node.Args[0], node.Args[1]);
            return 0.5 * (callee == Callee.BesselJ ? lower - higher : lower + higher);
        }

        return pool.External(callee with { Primitive = callee, By = index }, node.Args);
    }
}
