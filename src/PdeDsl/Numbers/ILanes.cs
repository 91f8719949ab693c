using PdeDsl.CompilerServices;

namespace PdeDsl.Numbers;

/// <summary>What <see cref="LaneMath"/> needs of a vector of doubles. A condition has all the bits of a lane set, or none.</summary>
internal interface ILanes<T> : IKernelNumber<T> where T : unmanaged, ILanes<T>
{
    /// <summary>Whether a condition holds in every lane.</summary>
    static abstract bool All(T condition);

    /// <summary>Moves each lane's lowest twelve bits up to its sign and exponent.</summary>
    static abstract T ShiftBitsLeft(T x);

    /// <summary>Moves each lane's sign and exponent down to its lowest twelve bits.</summary>
    static abstract T ShiftBitsRight(T x);
}
