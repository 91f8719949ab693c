using System.Globalization;
using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Lowering;

namespace PdeDsl.Generators.Emit;

/// <summary>Breaks expressions into single operations: on doubles where they are constant, else on the kernel's number type.</summary>
internal sealed partial class CodeBuilder
{
    private readonly Dictionary<string, Code> _made = [];
    private readonly Dictionary<Expr, Code> _inputs = [];
    private readonly Dictionary<Guard, int> _floors;
    private readonly Func<Callee, string> _functionName;
    private readonly Fold<Code> _smoothed;
    private readonly Fold<Code> _plain;

    public CodeBuilder(IReadOnlyList<Guard> guards, Func<Callee, string> functionName)
    {
        _floors = guards.Indices();
        _functionName = functionName;
        _smoothed = new(_ => true, (node, done) => Named(node, Build(node, done, usesFloors: true)));
        _plain = new(_ => true, (node, done) => Named(node, Build(node, done, usesFloors: false)));
    }

    public Code Of(Expr node, bool usesFloors = false) => (usesFloors ? _smoothed : _plain)[node];

    private static Code Named(Expr node, Code code)
    {
        code.Name ??= node.Name;
        return code;
    }

    private Code Build(Expr node, Fold<Code> done, bool usesFloors) => node.Op switch
    {
        Op.Number => Literal(node.Value),
        Op.Parameter or Op.Space or Op.Time or Op.Slot or Op.Local => Input(node),
        Op.Sum => Sum(node, done),
        Op.Product => Product(1, node, done),
        _ => Function(node, done, usesFloors),
    };

    private Code Sum(Expr sum, Fold<Code> done)
    {
        Code? total = null;
        foreach ((Expr term, double weight) in sum.Weighted)
        {
            // The first term keeps its sign in its factor, which costs nothing unless that is -1.
            double factor = total is null && (weight != -1 || term.IsNumber) ? weight : Math.Abs(weight);
            Code part = factor == 1 ? done[term] : term.IsNumber ? Literal(factor) : Product(factor, term, done);
            total = total is null ? (factor.Equals(weight) ? part : Make("-{0}", Precedence.Unary, part))
                : Make(weight < 0 ? "{0} - {1}" : "{0} + {1}", Precedence.Additive, total, part);
        }

        return total!;
    }

    // The constant factors are gathered, so that a kernel multiplies by them once.
    private Code Product(double scale, Expr node, Fold<Code> done)
    {
        List<(Expr Arg, double Weight)> factors = node.Op == Op.Product && (scale == 1 || node.Name is null)
            ? [.. node.Weighted] : [(node, 1)];
        Code? Gather(Code? start, bool constant)
        {
            foreach ((Expr factor, double exponent) in factors
                .Where(factor => factor.Arg.IsConstant == constant)
                .OrderBy(factor => factor.Weight < 0))
            {
                Code power = WholePower(done[factor], (int)Math.Abs(exponent));
                start = exponent < 0
                    ? Make("{0} / {1}", Precedence.Multiplicative, start ?? Literal(1), power)
                    : start is null ? power : Times(start, power);
            }

            return start;
        }

        Code? constants = Gather(scale == 1 ? null : Literal(scale), constant: true);
        return constants is null || !factors.Exists(factor => !factor.Arg.IsConstant && factor.Weight > 0)
            ? Gather(constants, constant: false)!
            : Times(constants, Gather(null, constant: false)!);
    }

    private Code WholePower(Code @base, int exponent)
    {
        if (exponent == 1)
        {
            return @base;
        }

        Code half = WholePower(@base, exponent / 2);
        Code square = half.IsConstant ? Times(half, half) : Call("T.Square", half);
        return exponent % 2 == 0 ? square : Times(square, @base);
    }

    private Code Times(Code left, Code right) => Make("{0} * {1}", Precedence.Multiplicative, left, right);

    private Code Input(Expr node)
    {
        if (!_inputs.TryGetValue(node, out Code input))
        {
            _inputs.Add(node, input = new Code("", Precedence.Primary, [], node.IsConstant) { Id = -1 - _inputs.Count, Input = node });
        }

        return input;
    }

    private Code Literal(double value)
    {
        // The short form does not survive a round trip on every platform that the compiler runs on.
        string text = value.ToString("R", CultureInfo.InvariantCulture);
        text = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double back) && back == value
            ? text
            : value.ToString("G17", CultureInfo.InvariantCulture);
        return Make(
            value switch
            {
                double.NaN => "double.NaN",
                double.PositiveInfinity => "double.PositiveInfinity",
                double.NegativeInfinity => "double.NegativeInfinity",
                _ => text.Contains('.') || text.Contains('E') ? text : text + ".0",
            },
            value < 0 ? Precedence.Unary : Precedence.Primary);
    }

    private Code Call(string function, params Code[] operands) =>
        Make($"{function}({Placeholders(operands.Length)})", Precedence.Primary, operands);

    private static string Placeholders(int count) => string.Join(", ", Enumerable.Range(0, count).Select(index => $"{{{index}}}"));

    private Code Make(string template, Precedence precedence, params Code[] operands) =>
        Make(template, precedence, takesDoubles: false, operands);

    private Code Make(string template, Precedence precedence, bool takesDoubles, params Code[] operands)
    {
        string key = $"{template}|{string.Join(",", operands.Select(operand => operand.Id))}";
        if (!_made.TryGetValue(key, out Code code))
        {
            bool isConstant = operands.All(operand => operand.IsConstant);
            code = new Code(template, precedence, operands, isConstant) { Id = _made.Count, TakesDoubles = takesDoubles };
            _made.Add(key, code);
        }

        return code;
    }
}
