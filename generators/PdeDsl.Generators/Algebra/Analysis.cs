namespace PdeDsl.Generators.Algebra;

/// <summary>Works out what is known of a new node from what is known of its arguments.</summary>
internal static class Analysis
{
    public static bool IsComplex(Expr node) => node.Op switch
    {
        Op.ImaginaryUnit => true,
        Op.Parameter => ((Parameter)node.Symbol!).IsComplex,
        Op.Slot or Op.SlotAt or Op.ReadAt => node.Reading.Unknown.IsComplex,
        Op.Abs or Op.Re or Op.Im => false,
        _ => node.Args.Any(arg => arg.IsComplex),
    };

    public static Traits TraitsOf(Expr node)
    {
        Traits inner = node.Args.Aggregate(node.IsComplex ? Traits.Complex : Traits.None, (traits, arg) => traits | arg.Traits);
        Traits When(Traits cause, Traits effect) => (inner & cause) != 0 ? effect : Traits.None;
        Traits opaque = When(Traits.Unknown, Traits.NotPolynomial | Traits.NotAlgebraic);
        if (node.Op == Op.Local || MemoryAlgebra.IsTerm(node))
        {
            return MemoryAlgebra.TraitsOf(node, inner);
        }

        return inner | node.Op switch
        {
            Op.Space => Traits.Space,
            Op.Time => Traits.Time,
            Op.Normal => Traits.Normal,
            Op.Slot => node.Reading.Unknown.IsField ? Traits.Unknown | Traits.Field : Traits.Unknown,
            Op.SlotAt => Traits.Unknown | Traits.SlotAt,
            Op.SpaceDerivative => Traits.PendingSpaceDerivative,
            Op.TimeDerivative => Traits.PendingTimeDerivative,
            Op.Number => IsFinite(node.Value) ? Traits.None : Traits.NotFinite,
            Op.Sum => node.Weights.All(IsFinite) ? Traits.None : Traits.NotFinite,
            Op.Product => node.Weighted.Any(factor => factor.Weight < 0 && factor.Arg.Has(Traits.Unknown))
                ? Traits.NotPolynomial : Traits.None,
            Op.Power or Op.GuardedPower when !node.Args[1].Has(Traits.Unknown) => When(Traits.Unknown, Traits.NotPolynomial),
            Op.Less or Op.LessOrEqual or Op.Sign => opaque | When(Traits.VariesInSpace, Traits.JumpInSpace)
                | When(Traits.VariesInTime, Traits.JumpInTime) | When(Traits.Unknown, Traits.SwitchOnUnknown),
            Op.Abs or Op.Min or Op.Max => When(Traits.Unknown, Traits.NotPolynomial) | When(Traits.VariesInSpace, Traits.KinkInSpace),
            Op.External when !node.Callee.IsBuiltIn => opaque | When(Traits.VariesInSpace, Traits.CallInSpace),
            _ => opaque,
        };
    }

    public static Positivity PositivityOf(Expr node) => node.Op switch
    {
        Op.Number => node.Value > 0 ? Positivity.Positive : node.Value == 0 ? Positivity.NonNegative : Positivity.Unknown,
        Op.Exp or Op.Cosh or Op.Erfc => Positivity.Positive,
        Op.Abs => node.Args[0].Positivity == Positivity.Positive ? Positivity.Positive : Positivity.NonNegative,
        Op.Max => node.Args.Max(arg => arg.Positivity),
        Op.Min => node.Args.Min(arg => arg.Positivity),
        Op.Choose => node.Args.Skip(1).Min(arg => arg.Positivity),
        Op.Power => node.Args[0].Positivity,
        Op.GuardedPower when node.Value == 0 => node.Args[0].Positivity,
        Op.Sum when node.Weighted.All(term => term.Weight > 0 && term.Arg.Positivity != Positivity.Unknown) =>
            node.Args.Any(arg => arg.Positivity == Positivity.Positive) ? Positivity.Positive : node.Args.Min(arg => arg.Positivity),
        Op.Product => node.Weighted.Min(factor =>
            factor.Weight % 2 == 0 && factor.Arg.Positivity < Positivity.Squares ? Positivity.Squares : factor.Arg.Positivity),
        _ => Positivity.Unknown,
    };

    public static int OrderOf(Expr node) => node.Symbol is Reading reading
        ? reading.SpaceOrder + reading.TimeOrder
        : node.Args.Aggregate(0, (order, arg) => Math.Max(order, arg.Order)) + (node.Op is Op.SpaceDerivative or Op.TimeDerivative ? 1 : 0);

    private static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);
}
