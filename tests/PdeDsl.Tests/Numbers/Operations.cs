using PdeDsl.CompilerServices;

namespace PdeDsl.Tests.Numbers;

/// <summary>Every operation of a number type, as a function of two arguments.</summary>
internal static class Operations
{
    public static readonly double[] Exponents = [0, 1, 2, 3, 8, 9, 40, -1, -2, -3, 0.5, 1.5, 7.5, -0.5, -2.5, 0.3, -0.7, 2.3, 15.2];

    public static Dictionary<string, Func<T, T, T>> Of<T>() where T : struct, IKernelNumber<T>
    {
        Dictionary<string, Func<T, T, T>> all = new()
        {
            ["sum"] = (x, y) => x + y,
            ["difference"] = (x, y) => x - y,
            ["product"] = (x, y) => x * y,
            ["quotient"] = (x, y) => x / y,
            ["negative"] = (x, _) => -x,
            ["square"] = (x, _) => T.Square(x),
            ["sqrt"] = (x, _) => T.Sqrt(x),
            ["exp"] = (x, _) => T.Exp(x),
            ["log"] = (x, _) => T.Log(x),
            ["sin"] = (x, _) => T.Sin(x),
            ["cos"] = (x, _) => T.Cos(x),
            ["abs"] = (x, _) => T.Abs(x),
            ["min"] = T.Min,
            ["max"] = T.Max,
            ["pow"] = T.Pow,
            ["atan2"] = T.Atan2,
            ["less"] = (x, y) => T.Choose(T.Less(x, y), 3, T.Sqrt(x - y)),
            ["both"] = (x, y) => T.Choose(T.Both(T.LessOrEqual(x, y), T.Less(0, x)), x, 7),
            ["either"] = (x, y) => T.Choose(T.Either(T.LessOrEqual(x, y), T.Less(0, x)), -5, y),
            ["extra diffusivity"] = (x, _) => KernelMath.ExtraDiffusivity(x, 0.5, 2, 0),
            ["whole power"] = (x, _) => KernelMath.Power(x, 4, 0, 1),
            ["smoothed power"] = (x, _) => KernelMath.Power(x, 1.3, 0.01, 1),
        };
        foreach (BuiltInFunction kind in Enum.GetValues<BuiltInFunction>())
        {
            all[kind.ToString()] = (x, _) => T.Apply(kind, x);
        }

        foreach (double exponent in Exponents)
        {
            all[$"power {exponent}"] = (x, _) => T.Pow(x, exponent);
        }

        return all;
    }
}
