using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Binding;

/// <summary>The functions of the language whose arguments are all plain values.</summary>
internal static class BuiltIns
{
    private static readonly Dictionary<string, BuiltIn> Table = new()
    {
        ["exp"] = Direct(Op.Exp, takesComplex: true),
        ["ln"] = Direct(Op.Log, takesComplex: true),
        ["log"] = Direct(Op.Log, takesComplex: true),
        ["log10"] = Unary(x => x.IsNumber ? x.Pool.Number(Math.Log10(x.Value)) : 1 / Math.Log(10) * x.Apply(Op.Log)),
        ["sqrt"] = Unary(x => x.Pow(0.5)),
        ["pow"] = new("a, b", true, args => args[0].Pool.Power(args[0], args[1])),
        ["abs"] = Direct(Op.Abs, takesComplex: true),
        ["sign"] = Direct(Op.Sign),
        ["heaviside"] = new("x", false, args => 0.5 * (1 + args[0].Apply(Op.Sign))),
        ["min"] = Repeated(Op.Min),
        ["max"] = Repeated(Op.Max),
        ["sin"] = Direct(Op.Sin, takesComplex: true),
        ["cos"] = Direct(Op.Cos, takesComplex: true),
        ["tan"] = Direct(Op.Tan, takesComplex: true),
        ["cot"] = Reciprocal(Op.Tan),
        ["sec"] = Reciprocal(Op.Cos),
        ["csc"] = Reciprocal(Op.Sin),
        ["sinh"] = Direct(Op.Sinh, takesComplex: true),
        ["cosh"] = Direct(Op.Cosh, takesComplex: true),
        ["tanh"] = Direct(Op.Tanh, takesComplex: true),
        ["coth"] = Reciprocal(Op.Tanh),
        ["sech"] = Reciprocal(Op.Cosh),
        ["csch"] = Reciprocal(Op.Sinh),
        ["asin"] = Direct(Op.Asin),
        ["acos"] = Direct(Op.Acos),
        ["atan"] = Direct(Op.Atan),
        ["atan2"] = new("y, x", false, args => args[0].Pool.Call(Op.Atan2, args)),
        ["asinh"] = Direct(Op.Asinh),
        ["acosh"] = Direct(Op.Acosh),
        ["atanh"] = Direct(Op.Atanh),
        ["erf"] = Direct(Op.Erf),
        ["erfc"] = Direct(Op.Erfc),
        ["gamma"] = Direct(Op.Gamma),
        ["besselj"] = new("n, x", false, args => args[0].Pool.External(Callee.BesselJ, args)),
        ["besseli"] = new("n, x", false, args => args[0].Pool.External(Callee.BesselI, args)),
        ["mittag_leffler"] = new("a, b, z", false, args => args[0].Pool.External(Callee.MittagLeffler, args)),
        ["re"] = Direct(Op.Re, takesComplex: true),
        ["im"] = Direct(Op.Im, takesComplex: true),
        ["conj"] = Direct(Op.Conj, takesComplex: true),
    };

    /// <summary>The names of all functions, with those that take a condition or a variable.</summary>
    public static IEnumerable<string> Names =>
        Table.Keys.Concat(["if", "diff", "laplacian", "dn", "integral", "caputo", "caputo_fabrizio", "fractal_fractional"]);

    /// <summary>Finds a function, also by the name that papers and NumPy give an inverse one.</summary>
    public static BuiltIn? Find(string key)
    {
        key = key switch
        {
            "Gamma" => "gamma",
            "sgn" => "sign",
            _ when key.StartsWith("arc", StringComparison.Ordinal) && key != "arcbs" => "a" + key.Substring(3),
            _ => key,
        };
        return Table.TryGetValue(key, out BuiltIn found) ? found : null;
    }

    private static BuiltIn Direct(Op op, bool takesComplex = false) => new("x", takesComplex, args => args[0].Apply(op));

    private static BuiltIn Unary(Func<Expr, Expr> build) => new("x", true, args => build(args[0]));

    private static BuiltIn Reciprocal(Op op) => Unary(x => x.Apply(op).Pow(-1));

    private static BuiltIn Repeated(Op op) =>
        new("a, b", false, args => args.Aggregate((a, b) => a.Pool.Call(op, a, b))) { TakesMore = true };
}

/// <summary>One built-in function.</summary>
/// <param name="Parameters">Its parameters, as a message shows them.</param>
/// <param name="TakesComplex">Whether its arguments may be complex.</param>
/// <param name="Build">Makes its value.</param>
internal sealed record BuiltIn(string Parameters, bool TakesComplex, Func<Expr[], Expr> Build)
{
    public int Arity => Parameters.Count(c => c == ',') + 1;

    public bool TakesMore { get; init; }
}
