namespace PdeDsl.Generators.Algebra;

// A condition that is known is the number 1 or 0.
internal sealed partial class Pool
{
    public Expr Choose(Expr condition, Expr whenTrue, Expr whenFalse) => Call(Op.Choose, condition, whenTrue, whenFalse);

    public Expr Less(Expr smaller, Expr larger) => Call(Op.Less, smaller, larger);

    /// <summary>A built-in function, a comparison or a choice.</summary>
    public Expr Call(Op op, params Expr[] args)
    {
        Expr first = args[0];
        Expr last = args[args.Length - 1];
        if (args.All(arg => arg.IsNumber) && Evaluate(op, first.Value, last.Value) is { } value)
        {
            return Number(value);
        }

        return op switch
        {
            Op.Choose when first.IsNumber || args[1] == last => first.IsZero ? last : args[1],
            Op.Both when first.IsNumber || last.IsNumber => first.IsZero || last == One ? first : last,
            Op.Either when first.IsNumber || last.IsNumber => first == One || last.IsZero ? first : last,
            Op.Both or Op.Either or Op.Min or Op.Max when first == last => first,
            Op.Re or Op.Conj when !first.IsComplex => first,
            Op.Im when !first.IsComplex => Zero,
            Op.Abs when first.Positivity != Positivity.Unknown => first,
            _ => Make(op, args),
        };
    }

    // Functions that the generator's platform lacks are left for the model's constructor.
    private static double? Evaluate(Op op, double a, double b) => op switch
    {
        Op.Less => a < b ? 1 : 0,
        Op.LessOrEqual => a <= b ? 1 : 0,
        Op.IsWhole => a == Math.Round(a) ? 1 : 0,
        Op.Abs => Math.Abs(a),
        Op.Sign => double.IsNaN(a) ? a : Math.Sign(a),
        Op.Min => Math.Min(a, b),
        Op.Max => Math.Max(a, b),
        Op.Exp => Math.Exp(a),
        Op.Log => Math.Log(a),
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Tan => Math.Tan(a),
        Op.Sinh => Math.Sinh(a),
        Op.Cosh => Math.Cosh(a),
        Op.Tanh => Math.Tanh(a),
        Op.Asin => Math.Asin(a),
        Op.Acos => Math.Acos(a),
        Op.Atan => Math.Atan(a),
        Op.Atan2 => Math.Atan2(a, b),
        _ => null,
    };
}
