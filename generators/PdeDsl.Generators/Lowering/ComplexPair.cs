using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Lowering;

/// <summary>A complex value as two real expressions.</summary>
internal readonly record struct ComplexPair(Expr Re, Expr Im)
{
    public Expr SquaredSize => Re.Pow(2) + Im.Pow(2);

    public ComplexPair Conjugate => new(Re, -Im);

    private Expr Angle => Re.Pool.Call(Op.Atan2, Im, Re);

    public static ComplexPair Real(Expr value) => new(value, value.Pool.Zero);

    public static ComplexPair operator *(ComplexPair a, ComplexPair b) => new((a.Re * b.Re) - (a.Im * b.Im), (a.Re * b.Im) + (a.Im * b.Re));

    public static ComplexPair operator /(ComplexPair a, ComplexPair b) =>
        b.Im.IsZero ? a.Map(part => part / b.Re) : (a * b.Conjugate).Map(part => part / b.SquaredSize);

    public ComplexPair Map(Func<Expr, Expr> change) => new(change(Re), change(Im));

    /// <summary>A power with a positive whole exponent.</summary>
    public ComplexPair Pow(int exponent)
    {
        if (exponent == 1 || Im.IsZero)
        {
            return new(Re.Pow(exponent), Im);
        }

        ComplexPair half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    /// <summary>The principal value of any other power.</summary>
    public ComplexPair Pow(ComplexPair exponent) =>
        exponent.Im.IsZero
            ? Polar(Re.Pool.Power(SquaredSize, 0.5 * exponent.Re), exponent.Re * Angle)
            : (exponent * Apply(Op.Log)).Apply(Op.Exp);

    public ComplexPair Apply(Op function) => function switch
    {
        Op.Re => Real(Re),
        Op.Im => Real(Im),
        Op.Conj => Conjugate,
        Op.Abs => Real(SquaredSize.Pow(0.5)),
        Op.Exp => Polar(Re.Apply(Op.Exp), Im),
        Op.Log => new(0.5 * SquaredSize.Apply(Op.Log), Angle),
        Op.Sin => new(Re.Apply(Op.Sin) * Im.Apply(Op.Cosh), Re.Apply(Op.Cos) * Im.Apply(Op.Sinh)),
        Op.Cos => new(Re.Apply(Op.Cos) * Im.Apply(Op.Cosh), -(Re.Apply(Op.Sin) * Im.Apply(Op.Sinh))),
        Op.Sinh => new(Re.Apply(Op.Sinh) * Im.Apply(Op.Cos), Re.Apply(Op.Cosh) * Im.Apply(Op.Sin)),
        Op.Cosh => new(Re.Apply(Op.Cosh) * Im.Apply(Op.Cos), Re.Apply(Op.Sinh) * Im.Apply(Op.Sin)),

        // sinh over cosh, both divided by the cosh of the real part so that neither overflows.
        Op.Tanh => new ComplexPair(Re.Apply(Op.Tanh) * Im.Apply(Op.Cos), Im.Apply(Op.Sin))
            / new ComplexPair(Im.Apply(Op.Cos), Re.Apply(Op.Tanh) * Im.Apply(Op.Sin)),
        Op.Tan => new ComplexPair(Re.Apply(Op.Sin), Im.Apply(Op.Tanh) * Re.Apply(Op.Cos))
            / new ComplexPair(Re.Apply(Op.Cos), -(Im.Apply(Op.Tanh) * Re.Apply(Op.Sin))),
        _ => throw new InvalidOperationException($"{function} takes no complex argument."),
    };

    private static ComplexPair Polar(Expr size, Expr angle) => new(size * angle.Apply(Op.Cos), size * angle.Apply(Op.Sin));
}
