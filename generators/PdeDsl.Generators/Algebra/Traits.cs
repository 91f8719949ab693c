namespace PdeDsl.Generators.Algebra;

/// <summary>What an expression holds, anywhere within it. Knowing this at once lets a pass skip the rest.</summary>
[Flags]
internal enum Traits
{
    None = 0,
    Space = 1 << 0,
    Time = 1 << 1,
    Unknown = 1 << 2,
    Field = 1 << 3,
    Normal = 1 << 4,
    SlotAt = 1 << 5,

    /// <summary>A complex value, even if the whole is real.</summary>
    Complex = 1 << 6,
    PendingSpaceDerivative = 1 << 7,
    PendingTimeDerivative = 1 << 8,
    JumpInSpace = 1 << 9,
    JumpInTime = 1 << 10,
    KinkInSpace = 1 << 11,

    /// <summary>A call of the user's C# whose arguments vary in space.</summary>
    CallInSpace = 1 << 12,

    /// <summary>A comparison or sign of the unknowns, which no derivative shows.</summary>
    SwitchOnUnknown = 1 << 13,

    /// <summary>A quotient or a root of the unknowns.</summary>
    NotPolynomial = 1 << 14,

    /// <summary>Any other function of the unknowns.</summary>
    NotAlgebraic = 1 << 15,

    /// <summary>A number that is infinite, or is no number.</summary>
    NotFinite = 1 << 16,

    /// <summary>An integral, a fractional term, or a reading at a shifted place or time.</summary>
    Memory = 1 << 28,
    Fractional = 1 << 29,

    /// <summary>A stand-in, or the variable of an integral that is not within.</summary>
    Local = 1 << 30,

    VariesInSpace = Space | Field | Normal,
    VariesInTime = Time | Unknown,
    Varies = VariesInSpace | VariesInTime | Memory | Local,
    PendingDerivative = PendingSpaceDerivative | PendingTimeDerivative,
}

/// <summary>What can be proved of an expression's sign, from the weakest to the strongest.</summary>
internal enum Positivity
{
    Unknown,
    NonNegative,

    /// <summary>A sum of even powers, which no error can push below zero.</summary>
    Squares,
    Positive,
}
