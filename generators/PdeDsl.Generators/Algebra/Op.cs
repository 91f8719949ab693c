namespace PdeDsl.Generators.Algebra;

/// <summary>What an expression node computes.</summary>
internal enum Op
{
    Number,
    Parameter,
    ImaginaryUnit,
    Space,
    Time,

    /// <summary>The outward direction at an end: -1 or 1.</summary>
    Normal,

    /// <summary>A reading of an unknown where the equation is evaluated.</summary>
    Slot,

    /// <summary>A reading of a field at the fixed place that is its argument.</summary>
    SlotAt,

    /// <summary>The variable of an integral, or a stand-in for a value that the runtime supplies.</summary>
    Local,

    /// <summary>A reading at the place and, if the problem has time, the time that are its arguments.</summary>
    ReadAt,

    /// <summary>An integrand, a lower limit and an upper limit.</summary>
    Integral,

    /// <summary>A fractional derivative or integral in time.</summary>
    Fractional,

    /// <summary>The time at which the solve starts.</summary>
    StartTime,

    /// <summary>Arguments times weights. With one argument it is a plain multiple.</summary>
    Sum,

    /// <summary>Arguments to whole powers, which are the weights.</summary>
    Product,

    /// <summary>A power whose exponent is not a known whole number.</summary>
    Power,

    /// <summary>A derivative in space that is not yet worked out, since it may be a flux.</summary>
    SpaceDerivative,

    /// <summary>A derivative in time that is not yet worked out.</summary>
    TimeDerivative,

    /// <summary>A call of a function that is known only by its values.</summary>
    External,

    /// <summary>A power that is extended below zero, or a derivative of it by its base.</summary>
    GuardedPower,

    /// <summary>A logarithm that is extended below zero, or its first derivative.</summary>
    GuardedLog,

    /// <summary>What lifts a vanishing diffusivity, or a derivative of that.</summary>
    ExtraDiffusivity,
    Less,
    LessOrEqual,

    /// <summary>The condition that a constant is a whole number.</summary>
    IsWhole,
    Both,
    Either,
    Choose,
    Abs,
    Sign,
    Min,
    Max,
    Re,
    Im,
    Conj,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Tanh,
    Asin,
    Acos,
    Atan,
    Atan2,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
    Gamma,
}
