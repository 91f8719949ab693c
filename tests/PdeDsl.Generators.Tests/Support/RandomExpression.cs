using System.Globalization;
using MathNet.Numerics;

namespace PdeDsl.Generators.Tests.Support;

/// <summary>A random expression, as text and as a function that is put together without the generator.</summary>
/// <param name="Text">Its text.</param>
/// <param name="Value">Its value for values of the names that it was made from.</param>
internal sealed record RandomExpression(string Text, Func<double[], double> Value)
{
    // Each form keeps its argument inside the function's range.
    private static readonly (string Form, Func<double, double> Value)[] Unary =
    [
        ("-#", a => -a), ("#^2", a => a * a), ("#^3", a => a * a * a), ("3*#/7", a => 3 * a / 7), ("|#|", Math.Abs),
        ("sign(#)", a => Math.Sign(a)), ("heaviside(#)", a => a > 0 ? 1 : a < 0 ? 0 : 0.5), ("sin(#)", Math.Sin), ("cos(#)", Math.Cos),
        ("tanh(#)", Math.Tanh), ("atan(#)", Math.Atan), ("asinh(#)", Math.Asinh), ("erf(#)", SpecialFunctions.Erf),
        ("erfc(#)", SpecialFunctions.Erfc), ("sech(#)", a => 1 / Math.Cosh(a)), ("exp(sin(#))", a => Math.Exp(Math.Sin(a))),
        ("sinh(cos(#))", a => Math.Sinh(Math.Cos(a))), ("tan(sin(#))", a => Math.Tan(Math.Sin(a))),
        ("sec(sin(#))", a => 1 / Math.Cos(Math.Sin(a))), ("csc(2 + sin(#)/2)", a => 1 / Math.Sin(2 + (Math.Sin(a) / 2))),
        ("cot(2 + sin(#)/2)", a => 1 / Math.Tan(2 + (Math.Sin(a) / 2))), ("coth(2 + sin(#))", a => 1 / Math.Tanh(2 + Math.Sin(a))),
        ("csch(2 + sin(#))", a => 1 / Math.Sinh(2 + Math.Sin(a))), ("asin(sin(#)/2)", a => Math.Asin(Math.Sin(a) / 2)),
        ("acos(sin(#)/2)", a => Math.Acos(Math.Sin(a) / 2)), ("atanh(sin(#)/2)", a => Math.Atanh(Math.Sin(a) / 2)),
        ("acosh(3 + sin(#))", a => Math.Acosh(3 + Math.Sin(a))), ("ln(2 + sin(#))", a => Math.Log(2 + Math.Sin(a))),
        ("log10(1 + #^2)", a => Math.Log10(1 + (a * a))), ("sqrt(2 + sin(#))", a => Math.Sqrt(2 + Math.Sin(a))),
        ("(1 + #^2)^-1.5", a => Math.Pow(1 + (a * a), -1.5)), ("(2 + cos(#))^-2", a => Math.Pow(2 + Math.Cos(a), -2)),
        ("(2 + cos(#))^p", a => Math.Pow(2 + Math.Cos(a), 1.7)), ("gamma(2 + sin(#))", a => SpecialFunctions.Gamma(2 + Math.Sin(a))),
        ("besselj(1, 2 + sin(#))", a => SpecialFunctions.BesselJ(1, 2 + Math.Sin(a))),
        ("besseli(0, 2 + sin(#))", a => SpecialFunctions.BesselI(0, 2 + Math.Sin(a))), ("2^sin(#)", a => Math.Pow(2, Math.Sin(a))),
    ];

    private static readonly (string Form, Func<double, double, double> Value)[] Binary =
    [
        ("# + $", (a, b) => a + b), ("# - $", (a, b) => a - b), ("#*$", (a, b) => a * b), ("#*$*#", (a, b) => a * b * a),
        ("2*# - $ - #", (a, b) => a - b), ("#/(2 + sin($))", (a, b) => a / (2 + Math.Sin(b))),
        ("#/p/(1 + $^2)", (a, b) => a / 1.7 / (1 + (b * b))), ("min(#, $)", Math.Min), ("max(#, $)", Math.Max),
        ("if(# < $ + 0.1, #, 2*$)", (a, b) => a < b + 0.1 ? a : 2 * b), ("atan2(#, 2 + sin($))", (a, b) => Math.Atan2(a, 2 + Math.Sin(b))),
        ("if(# >= 0.31 and p > 1 or $ > 0.93, $, -#)", (a, b) => a >= 0.31 || b > 0.93 ? b : -a),
        ("(2 + sin(#))^cos($)", (a, b) => Math.Pow(2 + Math.Sin(a), Math.Cos(b))),
        ("blend(sin(#), cos($))", (a, b) => Math.Sin(a) * Math.Exp(Math.Cos(b))),
    ];

    /// <summary>The members that the texts use.</summary>
    public static string Members => "public double p => 1.7; private static double Blend(double a, double b) => a * System.Math.Exp(b);";

    public static RandomExpression Make(Random random, string[] names, int depth)
    {
        if (depth == 0)
        {
            int index = random.Next(names.Length + 2) - 2;
            double number = random.Next(1, 40) / 16.0;
            return index switch
            {
                -2 => new(number.ToString(CultureInfo.InvariantCulture), _ => number),
                -1 => new("p", _ => 1.7),
                _ => new(names[index], values => values[index]),
            };
        }

        RandomExpression first = Make(random, names, depth - 1);
        if (random.Next(5) < 2)
        {
            (string form, Func<double, double> function) = Unary[random.Next(Unary.Length)];
            return new(form.Replace("#", $"({first.Text})"), values => function(first.Value(values)));
        }

        RandomExpression second = Make(random, names, random.Next(depth));
        (string text, Func<double, double, double> combine) = Binary[random.Next(Binary.Length)];
        return new(
            text.Replace("#", $"({first.Text})").Replace("$", $"({second.Text})"),
            values => combine(first.Value(values), second.Value(values)));
    }

    /// <summary>A central difference by one of the names.</summary>
    public double Slope(double[] values, int index)
    {
        const double step = 1e-6;
        double At(double shift) => Value([.. values.Select((value, i) => i == index ? value + shift : value)]);
        return (At(step) - At(-step)) / (2 * step);
    }
}
