using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>What a kernel's result may vary with.</summary>
[Flags]
internal enum Inputs
{
    None = 0,
    Time = 1,
    Values = 2,
    Rates = 4,
    Unknowns = Values | Rates,
}

/// <summary>
/// A number that holds no value, only the inputs that went into it. One run of a kernel shows what need not be computed again.
/// </summary>
internal readonly record struct Dependence(Inputs On) : IKernelNumber<Dependence>
{
    public static implicit operator Dependence(double value) => default;

    public static Dependence operator +(Dependence left, Dependence right) => new(left.On | right.On);

    public static Dependence operator -(Dependence left, Dependence right) => left + right;

    public static Dependence operator *(Dependence left, Dependence right) => left + right;

    public static Dependence operator /(Dependence left, Dependence right) => left + right;

    public static Dependence operator -(Dependence value) => value;

    public static Dependence Square(Dependence x) => x;

    public static Dependence Sqrt(Dependence x) => x;

    public static Dependence Exp(Dependence x) => x;

    public static Dependence Log(Dependence x) => x;

    public static Dependence Sin(Dependence x) => x;

    public static Dependence Cos(Dependence x) => x;

    public static Dependence Abs(Dependence x) => x;

    public static Dependence Min(Dependence x, Dependence y) => x + y;

    public static Dependence Max(Dependence x, Dependence y) => x + y;

    public static Dependence Pow(Dependence x, double exponent) => exponent == 0 ? default : x;

    public static Dependence Pow(Dependence x, Dependence exponent) => x + exponent;

    public static Dependence Atan2(Dependence y, Dependence x) => x + y;

    public static Dependence Apply(BuiltInFunction kind, Dependence x) => x;

    public static Dependence Invoke(ExternalFunction callee, params ReadOnlySpan<Dependence> arguments)
    {
        Dependence all = default;
        foreach (Dependence argument in arguments)
        {
            all += argument;
        }

        return all;
    }

    public static Dependence Less(Dependence x, Dependence y) => x + y;

    public static Dependence LessOrEqual(Dependence x, Dependence y) => x + y;

    public static Dependence Both(Dependence first, Dependence second) => first + second;

    public static Dependence Either(Dependence first, Dependence second) => first + second;

    public static Dependence Choose(Dependence condition, Dependence whenTrue, Dependence whenFalse) => condition + whenTrue + whenFalse;
}
