using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Lowering;

namespace PdeDsl.Generators.Emit;

// A constant condition is the double 1 or 0.
internal sealed partial class CodeBuilder
{
    private const double SmallestLogArgument = 1e-300;
    private const int LargestRootMultiple = 16;

    private Code Function(Expr node, Fold<Code> done, bool usesFloors)
    {
        Code[] args = done.OfArgs(node);
        bool constant = args.All(arg => arg.IsConstant);
        string floor = usesFloors && Guard.Of(node) is { } guard && _floors.TryGetValue(guard, out int index)
            ? $"batch.Floors[{index}]"
            : "0.0";
        return node.Op switch
        {
            Op.Power => Power(args[0], node.Args[1], args[1]),
            Op.GuardedPower when IsPlain(node) => done[node.Pool.PowerDerivative(node.Args[0], node.Args[1], (int)node.Value)],
            Op.GuardedPower =>
                Make($"KernelMath.Power({{0}}, {{1}}, {floor}, {(int)node.Value})", Precedence.Primary, takesDoubles: true, args),
            Op.ExtraDiffusivity => Make(
                $"KernelMath.ExtraDiffusivity({{0}}, {floor}, {floor.Replace("Floors", "Exponents")}, {(int)node.Value})",
                    Precedence.Primary, args),
            Op.GuardedLog => GuardedLog(args[0], node.Value),
            Op.External when constant => Call($"{_functionName(node.Callee)}.At", args),
            Op.External => Make($"T.Invoke({_functionName(node.Callee)}, {Placeholders(args.Length)})", Precedence.Primary, args),
            Op.IsWhole => Make("(double.IsInteger({0}) ? 1.0 : 0.0)", Precedence.Primary, args),
            Op.Less or Op.LessOrEqual when constant =>
                Make($"({{0}} {(node.Op == Op.Less ? "<" : "<=")} {{1}} ? 1.0 : 0.0)", Precedence.Primary, args),
            Op.Both or Op.Either when constant => Call(node.Op == Op.Both ? "Math.Min" : "Math.Max", args),
            Op.Both or Op.Either => Call($"T.{node.Op}", Condition(args[0]), Condition(args[1])),
            Op.Choose when constant => Make("({0} > 0 ? {1} : {2})", Precedence.Primary, args),
            Op.Choose => Call("T.Choose", Condition(args[0]), args[1], args[2]),
            Op.Less or Op.LessOrEqual or Op.Abs or Op.Min or Op.Max or Op.Exp or Op.Log or Op.Sin or Op.Cos or Op.Atan2 =>
                Call($"{(constant ? "Math" : "T")}.{node.Op}", args),
            Op.Sign or >= Op.Tan =>
                Make($"{(constant ? "KernelMath" : "T")}.Apply(BuiltInFunction.{node.Op}, {{0}})", Precedence.Primary, args),
            _ => throw new InvalidOperationException($"{node.Op} is left after lowering."),
        };
    }

    // A positive power of a sum of squares needs no smoothing.
    private static bool IsPlain(Expr power) =>
        Guard.Of(power) is null && power.Args[1] is { IsNumber: true } exponent && exponent.Value > power.Value;

    private Code Power(Code @base, Expr exponent, Code exponentCode)
    {
        if (exponent.IsNumber && Math.Abs(exponent.Value) is < LargestRootMultiple and var size && size % 1 == 0.5)
        {
            Code root = Call(@base.IsConstant ? "Math.Sqrt" : "T.Sqrt", @base);
            Code power = size < 1 ? root : Times(WholePower(@base, (int)size), root);
            return exponent.Value > 0 ? power : Make("{0} / {1}", Precedence.Multiplicative, Literal(1), power);
        }

        return Make(
            $"{(@base.IsConstant && exponent.IsConstant ? "Math" : "T")}.Pow({{0}}, {{1}})",
            Precedence.Primary,
            exponent.IsConstant,
            @base,
            exponentCode);
    }

    private Code GuardedLog(Code argument, double order)
    {
        (Code size, Code least) = (Call("T.Abs", argument), Literal(SmallestLogArgument));
        return order == 0
            ? Call("T.Log", Call("T.Max", size, least))
            : Call("T.Choose", Call("T.Less", size, least), Literal(0), Make("{0} / {1}", Precedence.Multiplicative, Literal(1), argument));
    }

    private Code Condition(Code condition)
    {
        if (!condition.IsConstant)
        {
            return condition;
        }

        string key = $"condition|{condition.Id}";
        if (!_made.TryGetValue(key, out Code code))
        {
            _made.Add(key, code = new Code("T.Less(0.0, {0})", Precedence.Primary, [condition], isConstant: false) { Id = _made.Count });
        }

        return code;
    }
}
